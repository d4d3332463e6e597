package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.patch.internal.Differ;
import io.groupcast.patch.internal.archive.Archives;
import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.FileContents;
import io.groupcast.patch.internal.format.EncodedPatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;

/** Makes patches on every core, as many at once as the heap has room for, and keeps their bytes out of the heap. */
final class Workshop {
    private static final int MEBIBYTE_BITS = 20;

    /** The rest is the planner's, and the collector's. */
    private static final int ROOM_MEBIBYTES =
            (int) Math.min(1 << 20, (Runtime.getRuntime().maxMemory() / 2) >> MEBIBYTE_BITS);

    private final List<FileVersion> versions;
    private final Runnable heartbeat;
    private final Spill store = new Spill();
    private final Semaphore room = new Semaphore(ROOM_MEBIBYTES, true);

    /** Work that needs much of the heap. */
    interface Job<T> {
        T run() throws IOException;
    }

    /** Work on the files of a step. */
    interface StepJob<T> {
        T run(List<Content> inputs, Content output) throws IOException;
    }

    Workshop(List<FileVersion> versions, Runnable heartbeat) {
        this.versions = versions;
        this.heartbeat = heartbeat;
    }

    /** Returns a patch for each step, in order, or nothing for one that would break a limit of the format. */
    List<Optional<TrialPatch>> make(List<Step> steps) throws IOException {
        // The largest first, so that no core is left alone with one at the end.
        List<Integer> order = IntStream.range(0, steps.size())
                .boxed()
                .sorted(Comparator.comparingLong(
                        i -> -versions.get(steps.get(i).output()).size()))
                .toList();
        List<Optional<TrialPatch>> trials = new ArrayList<>(Collections.nCopies(steps.size(), Optional.empty()));
        Parallel.forEach(steps.size(), i -> trials.set(order.get(i), make(steps.get(order.get(i)))));
        return trials;
    }

    Runnable heartbeat() {
        return heartbeat;
    }

    /** Waits until so many bytes of the heap are free of other jobs. */
    <T> T withRoom(long bytes, Job<T> job) throws IOException {
        int permits = (int) Math.min(ROOM_MEBIBYTES, bytes >> MEBIBYTE_BITS);
        room.acquireUninterruptibly(permits);
        try {
            return job.run();
        } finally {
            room.release(permits);
        }
    }

    Content keep(byte[] bytes) throws IOException {
        return new Stored(store, store.add(out -> out.write(bytes)));
    }

    /** Opens the files of a step, and works on them once there is room for a patch between them. */
    <T> T withFiles(Step step, StepJob<T> job) throws IOException {
        try (FileContents files = new FileContents()) {
            Content output = files.open(versions.get(step.output()).file());
            List<Content> inputs = new ArrayList<>();
            for (int input : step.inputs()) {
                inputs.add(files.open(versions.get(input).file()));
            }
            long memory = Differ.memoryBytes(Content.join(inputs).size(), output.size(), Archives.isArchive(output));
            return withRoom(memory, () -> job.run(inputs, output));
        }
    }

    private Optional<TrialPatch> make(Step step) throws IOException {
        return withFiles(step, (inputs, output) -> {
            Optional<EncodedPatch> patch = Differ.diff(inputs, output, heartbeat);
            return patch.isEmpty() ? Optional.empty() : Optional.of(keep(step, patch.get()));
        });
    }

    private TrialPatch keep(Step step, EncodedPatch patch) throws IOException {
        List<Content> lanes = new ArrayList<>();
        long cost = 0;
        for (byte[] lane : patch.lanes()) {
            lanes.add(keep(lane));
            cost += Samples.compressedBytes(Content.of(lane));
        }
        return new TrialPatch(step, lanes, cost);
    }

    private record Stored(Spill spill, Spill.Range range) implements Content {
        @Override
        public long size() {
            return range.length();
        }

        @Override
        public void read(long position, byte[] into, int offset, int length) throws IOException {
            spill.read(range.offset() + position, ByteBuffer.wrap(into, offset, length));
        }
    }
}
