package io.groupcast.cli.delivery;

import io.groupcast.cli.console.Console;
import io.groupcast.core.BadInputException;
import io.groupcast.delivery.UnpackOptions;
import io.groupcast.delivery.UnpackReport;
import io.groupcast.delivery.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code groupcast unpack}. */
@Command(
        name = "unpack",
        description = "Rebuild one receiver's files from a stream and what its folder holds.",
        footer = {
            "",
            "Examples:",
            "  groupcast unpack update.gcast --into /opt/app --delete",
            "  groupcast unpack update.gcast --name edge-1 --into /srv/cache"
        })
public final class UnpackCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "STREAM", description = "What pack wrote, or - for standard input.")
    Path stream;

    @Mixin
    InstallOptions install;

    @Option(
            names = "--into",
            required = true,
            paramLabel = "DIR",
            description = "This receiver's folder, or its single file.")
    Path folder;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description = "Also read held data from here, and never write here: builds one slot from another.")
    @Nullable
    Path from;

    UnpackCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        UnpackOptions options = install.read(from);
        UnpackReport report;
        try (InputStream in = console.open(stream);
                ReadableByteChannel channel = isFile() ? FileChannel.open(stream) : Channels.newChannel(in);
                Watch watch = new Watch(console)) {
            report = unpack(channel, options, watch);
        }
        report.receipt().streamFault().ifPresent(fault -> console.warn(Console.nameOf(stream) + ": " + fault));
        return UnpackText.print(report, report.receipt(), options.isDryRun(), console);
    }

    /** A file's own channel reads a frame in one call, where a stream's takes it 8 KiB at a time. */
    private boolean isFile() {
        return !Console.isStandard(stream) && Files.isRegularFile(stream);
    }

    private UnpackReport unpack(ReadableByteChannel channel, UnpackOptions options, Watch watch) throws IOException {
        try {
            return Unpacker.unpack(channel, folder, options, watch);
        } catch (BadInputException e) {
            boolean ofFolder = e.getCause() instanceof FileSystemException;
            throw ofFolder ? e : new BadInputException(Console.nameOf(stream) + ": " + e.getMessage(), e);
        }
    }
}
