package io.groupcast.cli.live;

import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import io.groupcast.cli.console.Console;
import io.groupcast.core.BadInputException;
import io.groupcast.multicast.FleetKey;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that both ends of a link have. */
final class LinkOptions {
    @Option(names = "--key", paramLabel = "KEY", description = "The fleet's key, from keygen, or - for standard input.")
    @Nullable
    Path keyFile;

    @Option(names = "--insecure", description = "Use no key: anyone on the network can read, join or forge.")
    boolean insecure;

    @Option(names = "--one-way", description = "For a link with no way back.")
    boolean oneWay;

    @Option(
            names = "--group",
            paramLabel = "ADDRESS:PORT",
            converter = Converters.Endpoint.class,
            description = "The multicast group, IPv4 or [IPv6]. A two-way receiver learns it from the sender.")
    @Nullable
    InetSocketAddress group;

    @Option(
            names = "--interface",
            paramLabel = "NAME",
            converter = Converters.Interface.class,
            description =
                    "The interface for multicast. Default: that of the connection, or one-way of the group's route.")
    @Nullable
    NetworkInterface network;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long the other end may be silent. Default: 10s.")
    @Nullable
    Duration timeout;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    FleetKey key(Console console) throws IOException {
        if (keyFile == null && insecure) {
            console.warn("--insecure: anyone on the network can read this transfer, join it or forge one");
            return FleetKey.INSECURE;
        } else if (keyFile == null) {
            throw new BadInputException("give --key, from 'groupcast keygen', or --insecure to do without");
        } else if (insecure) {
            throw new BadInputException("give --key or --insecure, not both");
        }
        FleetKey key =
                FleetKey.parse(Console.nameOf(keyFile), console.read(keyFile).content());
        PosixFileAttributeView view = Files.getFileAttributeView(keyFile, PosixFileAttributeView.class);
        if (Files.isRegularFile(keyFile)
                && view != null
                && view.readAttributes().permissions().contains(OTHERS_READ)) {
            console.warn(keyFile + ": every user of this host can read it; chmod 600 makes it private");
        }
        return key;
    }

    static InetSocketAddress required(@Nullable InetSocketAddress address, String usage) {
        if (address == null) {
            throw new BadInputException("give " + usage);
        }
        return address;
    }
}
