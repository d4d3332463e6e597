package io.groupcast.cli.delivery;

import io.groupcast.delivery.Fleet;
import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.Unpacker;
import io.groupcast.delivery.internal.work.ScratchFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** An imagined fleet with real files. Its receivers come to life one at a time, in a scratch folder. */
final class Simulation implements Closeable {
    private final Path library;
    private final ScratchFolder scratch = new ScratchFolder("simulate");
    private final List<Hand> hands = new ArrayList<>();

    /** The files that a receiver was dealt. */
    record Hand(String name, List<String> wants, List<String> has) {}

    Simulation(Path library) throws IOException {
        this.library = library;
    }

    /** Gives each receiver each file with chance {@code held}, and has it want each other one with chance {@code wanted}. */
    Fleet deal(List<String> files, int receivers, double held, double wanted, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Fleet.Builder fleet = Fleet.builder(library);
        for (int number = 1; number <= receivers; number++) {
            Hand hand = new Hand("receiver-" + number, new ArrayList<>(), new ArrayList<>());
            for (String file : files) {
                if (random.nextDouble() < held) {
                    hand.has.add(file);
                } else if (random.nextDouble() < wanted) {
                    hand.wants.add(file);
                }
            }
            hands.add(hand);
            fleet.receiver(hand.name, hand.wants, hand.has);
        }
        return fleet.build().withVersion(2);
    }

    List<Hand> hands() {
        return hands;
    }

    Path stream() {
        return scratch.path().resolve("stream");
    }

    /** Unpacks the stream beside copies of what a receiver holds, and returns the bytes that then match the library. */
    long deliver(Hand hand, Progress progress) throws IOException {
        Path folder = scratch.path().resolve(hand.name);
        for (String file : hand.has) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.copy(library.resolve(file), folder.resolve(file));
        }
        try (FileChannel in = FileChannel.open(stream())) {
            Receipt receipt = Unpacker.unpack(in, hand.name, folder, progress);
            if (!receipt.isComplete()) {
                Receipt.Failure failure = receipt.failures().get(0);
                throw new IOException(hand.name + ": " + failure.path() + ": not delivered: " + failure.reason());
            }
        }
        long bytes = 0;
        for (String file : hand.wants) {
            if (Files.mismatch(folder.resolve(file), library.resolve(file)) >= 0) {
                throw new IOException(hand.name + ": " + file + ": differs from the library's");
            }
            bytes += Files.size(folder.resolve(file));
        }
        scratch.remove(hand.name);
        return bytes;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}
