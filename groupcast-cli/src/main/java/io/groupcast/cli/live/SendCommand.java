package io.groupcast.cli.live;

import io.groupcast.cli.console.Console;
import io.groupcast.cli.console.Errors;
import io.groupcast.cli.console.Units;
import io.groupcast.cli.delivery.FleetOptions;
import io.groupcast.core.BadInputException;
import io.groupcast.multicast.FleetKey;
import io.groupcast.multicast.MulticastSender;
import io.groupcast.multicast.SendReport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code groupcast send}. */
@Command(
        name = "send",
        description = "Deliver a fleet's files live, over IP multicast.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  groupcast send fleet.json --key fleet.key --listen :7700 --group 239.77.0.1:7701",
            "  groupcast send fleet.json --key fleet.key --one-way --group 239.77.0.1:7701 --rate 50M",
            "  groupcast send --library v3 --from v2 --key fleet.key --one-way --group 239.77.0.1:7701 --repeat 5",
            "",
            "Exits 0 only if every receiver confirmed its files, or one-way once all is sent."
        })
public final class SendCommand implements Callable<Integer> {
    /** Covers a random loss of about 5% with a wide margin, for a stream that is little longer. */
    private static final double DEFAULT_REDUNDANCY = 0.15;
    /** Time for a receiver to restart, and short because those present wait too. */
    private static final Duration DEFAULT_WAIT = Duration.ofSeconds(60);

    @Mixin
    FleetOptions fleet = new FleetOptions();

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = Converters.Endpoint.class,
            description = "Where receivers join, over TCP. Without a host, on every address.")
    @Nullable
    InetSocketAddress listen;

    @Mixin
    LinkOptions link = new LinkOptions();

    @Option(
            names = "--rate",
            paramLabel = "BITS",
            converter = Converters.RateLimit.class,
            description = "The most bits a second, or unlimited. Default: 200M.")
    @Nullable
    Long rate;

    @Option(
            names = "--min-rate",
            paramLabel = "BITS",
            converter = Converters.Rate.class,
            description =
                    "Drop a receiver that holds the others below this. Default: a tenth of the rate, at most 20M.")
    @Nullable
    Long minRate;

    @Option(
            names = "--redundancy",
            paramLabel = "SHARE",
            converter = Units.Percent.class,
            description = "One-way: how much repair to add. Default: 15%%.")
    @Nullable
    Double redundancy;

    @Option(
            names = "--repeat",
            paramLabel = "N|forever",
            converter = Converters.Passes.class,
            description = "One-way: send a carousel of so many passes, which receivers may join at any moment.")
    @Nullable
    Long passes;

    @Option(
            names = "--ttl",
            paramLabel = "N",
            description = "The datagrams' time to live. Default: 1, this network only.")
    @Nullable
    Integer ttl;

    @Option(
            names = "--mtu",
            paramLabel = "BYTES",
            description = "The largest IP packet. Default: the least of the interfaces', and one-way at most 1500.")
    @Nullable
    Integer mtu;

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description =
                    "How long to wait for missing receivers, before the first round and after each. Default: 60s.")
    Duration wait = DEFAULT_WAIT;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "The most time to spend on a plan. Default: 3s.")
    @Nullable
    Duration timeLimit;

    private final Console console;

    SendCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        MulticastSender sender = sender();
        SendReport report;
        try (LiveWatch watch = new LiveWatch(console)) {
            report = link.oneWay
                    ? sendOneWay(sender, watch)
                    : sender.send(LinkOptions.required(listen, "--listen HOST:PORT, or --one-way"), wait, watch);
        }
        ClosingReports.print(report, link.json, console);
        return link.oneWay || report.isConfirmed() ? Errors.DONE : Errors.FAILED;
    }

    private SendReport sendOneWay(MulticastSender sender, LiveWatch watch) throws IOException {
        double share = Objects.requireNonNullElse(redundancy, DEFAULT_REDUNDANCY);
        return passes == null ? sender.sendOneWay(share, watch) : sender.sendCarousel(passes, share, watch);
    }

    private MulticastSender sender() throws IOException {
        if (redundancy != null && !link.oneWay) {
            throw new BadInputException("--redundancy needs --one-way; a two-way sender repairs what is lost");
        } else if (passes != null && !link.oneWay) {
            throw new BadInputException(
                    "--repeat needs --one-way; a two-way sender serves latecomers in further rounds");
        } else if (listen != null && link.oneWay) {
            console.warn("--listen is not used with --one-way");
        }
        InetSocketAddress group = LinkOptions.required(link.group, "--group ADDRESS:PORT, such as 239.77.0.1:7701");
        FleetKey key = link.key(console);
        MulticastSender sender = new MulticastSender(fleet.read(console), key, group);
        Optional.ofNullable(link.network).ifPresent(sender::networkInterface);
        Optional.ofNullable(link.timeout).ifPresent(sender::timeout);
        Optional.ofNullable(rate).ifPresent(sender::rate);
        Optional.ofNullable(minRate).ifPresent(sender::minRate);
        Optional.ofNullable(ttl).ifPresent(sender::ttl);
        Optional.ofNullable(mtu).ifPresent(sender::mtu);
        Optional.ofNullable(timeLimit).ifPresent(sender::timeLimit);
        return sender;
    }
}
