package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.folder.SparseOutput;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.patch.internal.Applier;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.FileContents;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.Patch;
import io.groupcast.patch.internal.format.PatchLimits;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * One run of a {@link Replay}. Steps are read in batches, and those of a batch that do not wait for each other run at
 * the same time. A step that fails spoils only the versions that are made from it.
 */
final class ReplayRun implements Closeable {
    private static final int MIN_BUFFER_BYTES = 1 << 13;
    private static final int MAX_BUFFER_BYTES = 1 << 18;

    // A batch's patches are in memory together, and its scratch files on the disk.
    private static final int BATCH_STEPS = 64;
    private static final long BATCH_BYTES = 8 << 20;

    /** A step may inflate a third of this, and hold its copies twice. */
    private static final long HEAP_PER_THREAD = 3L * PatchLimits.EXPANDED_BYTES;

    private static final int THREADS =
            (int) Math.max(1, Math.min(Parallel.threads(), Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD));

    private final BitSet available;
    private final BitSet needed;
    private final Replay.Store store;
    private final Meter meter;

    /** How many more times each version will be read. */
    private final Map<Integer, Integer> reads = new HashMap<>();

    private final Map<Integer, Path> made = new ConcurrentHashMap<>();
    private final Map<Integer, String> failures = new ConcurrentHashMap<>();
    private final List<Task> batch = new ArrayList<>();

    private record Task(Step step, Patch patch) {}

    ReplayRun(List<Step> steps, BitSet available, BitSet needed, Replay.Store store, Meter meter) {
        this.available = available;
        this.needed = needed;
        this.store = store;
        this.meter = meter;
        steps.forEach(step -> Arrays.stream(step.inputs()).forEach(input -> reads.merge(input, 1, Integer::sum)));
    }

    /** Runs the steps at some places of a bundle. */
    void run(int bundle, List<Step> steps, BitSet places) throws IOException {
        int place = 0;
        String reason = "its patch was lost";
        try {
            Optional<Path> file = store.bundle(bundle);
            if (file.isPresent()) {
                for (BundleReader reader = BundleReader.of(file.get()); place < places.length(); place++) {
                    Patch patch = reader.next(steps.get(place).inputs().length);
                    if (places.get(place)) {
                        add(new Task(steps.get(place), patch));
                    }
                }
            }
        } catch (BadPatchException malformed) {
            reason = "its patch is malformed: " + malformed.getMessage();
        }
        runBatch();
        for (place = places.nextSetBit(place); place >= 0; place = places.nextSetBit(place + 1)) {
            failures.put(steps.get(place).output(), reason);
            finish(steps.get(place));
        }
    }

    Map<Integer, String> failures() {
        Map<Integer, String> ofNeeded = new TreeMap<>(failures);
        ofNeeded.keySet().removeIf(version -> !needed.get(version));
        return ofNeeded;
    }

    @Override
    public void close() throws IOException {
        for (int version : List.copyOf(made.keySet())) {
            deleteIfScratch(version);
        }
    }

    private void add(Task task) throws IOException {
        batch.add(task);
        if (batch.size() == BATCH_STEPS
                || batch.stream().mapToLong(each -> each.patch.memoryBytes()).sum() > BATCH_BYTES) {
            runBatch();
        }
    }

    private void runBatch() throws IOException {
        while (!batch.isEmpty()) {
            Set<Integer> awaited = batch.stream()
                    .map(task -> task.step.output())
                    .filter(output -> !available.get(output))
                    .collect(Collectors.toSet());
            List<Task> ready = batch.stream()
                    .filter(task -> Arrays.stream(task.step.inputs()).noneMatch(awaited::contains))
                    .toList();
            Parallel.forEach(ready.size(), THREADS, i -> run(ready.get(i).step, ready.get(i).patch));
            batch.removeAll(ready);
        }
    }

    private void run(Step step, Patch patch) throws IOException {
        Optional<String> failure = Arrays.stream(step.inputs())
                .filter(input -> !available.get(input))
                .mapToObj(failures::get)
                .filter(Objects::nonNull)
                .findFirst();
        (failure.isPresent() ? failure : make(step, patch)).ifPresent(reason -> failures.put(step.output(), reason));
        finish(step);
    }

    /** Returns why it failed, if it did. Trouble with writing is no fault of the step, and is thrown. */
    private Optional<String> make(Step step, Patch patch) throws IOException {
        try (FileContents files = new FileContents()) {
            List<Content> inputs = new ArrayList<>();
            for (int input : step.inputs()) {
                try {
                    inputs.add(files.open(pathToRead(input)));
                } catch (IOException unreadable) {
                    return Optional.of("the base of its patch cannot be read");
                }
            }
            Path file = pathToWrite(step.output());
            try (FileChannel out = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
                OutputStream watched = new Watched(new SparseOutput(out));
                Applier.apply(patch, inputs, new BufferedOutputStream(watched, bufferBytes(patch, inputs)));
                return Optional.empty();
            } catch (BadPatchException | EOFException unfit) {
                Files.deleteIfExists(file);
                return Optional.of("its patch failed: " + unfit.getMessage());
            }
        }
    }

    /** Guesses at the output's size, since clearing a full buffer takes longer than making a small file. */
    private static int bufferBytes(Patch patch, List<Content> inputs) {
        long likely = patch.literals().remaining()
                + inputs.stream().mapToLong(Content::size).sum();
        return (int) Math.max(MIN_BUFFER_BYTES, Math.min(MAX_BUFFER_BYTES, likely));
    }

    // The store is asked by one thread at a time.

    private synchronized Path pathToRead(int version) throws IOException {
        return available.get(version) ? store.available(version) : Objects.requireNonNull(made.get(version));
    }

    private synchronized Path pathToWrite(int version) throws IOException {
        Path file = needed.get(version) ? store.output(version) : store.scratch(version);
        made.put(version, file);
        return file;
    }

    private synchronized void finish(Step step) throws IOException {
        for (int input : step.inputs()) {
            if (reads.merge(input, -1, Integer::sum) == 0) {
                deleteIfScratch(input);
            }
        }
        meter.advance(1);
    }

    private void deleteIfScratch(int version) throws IOException {
        Path file = needed.get(version) ? null : made.remove(version);
        if (file != null) {
            Files.deleteIfExists(file);
        }
    }

    /** Lets a long step be cancelled. */
    private final class Watched extends FilterOutputStream {
        Watched(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            meter.advance(0);
        }
    }
}
