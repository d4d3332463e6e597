package io.groupcast.delivery.internal.route;

import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Parallel;
import io.groupcast.delivery.internal.work.Spill;
import io.groupcast.patch.internal.Applier;
import io.groupcast.patch.internal.bytes.ComparingOutput;
import io.groupcast.patch.internal.format.BadPatchException;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.Patch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * Reads finished bundles as a receiver does, runs every patch on the sender's copies of its inputs, and compares what it
 * makes with the file. Each patch runs once and writes nothing, so this costs less than updating one receiver of each cohort.
 */
final class PatchCheck {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Workshop workshop;
    private final BundleReader reader;
    private final Iterator<Step> steps;

    private record Task(Step step, Patch patch) {}

    private PatchCheck(Workshop workshop, BundleReader reader, List<Step> steps) {
        this.workshop = workshop;
        this.reader = reader;
        this.steps = steps.iterator();
    }

    /** Returns the versions that some patch fails to make. A bundle that cannot be read fails as a whole. */
    static SortedSet<Integer> faultyOutputs(List<Bundle> bundles, Spill spill, Workshop workshop) throws IOException {
        SortedSet<Integer> faulty = new ConcurrentSkipListSet<>();
        for (Bundle bundle : bundles) {
            ByteBuffer bytes = ByteBuffer.allocate((int) bundle.bytes().length());
            spill.read(bundle.bytes().offset(), bytes);
            try {
                PatchCheck check = new PatchCheck(workshop, new BundleReader(bytes.array()), bundle.steps());
                Parallel.forEach(bundle.steps().size(), unused -> {
                    Task task = check.next();
                    if (!check.passes(task)) {
                        faulty.add(task.step.output());
                    }
                });
            } catch (BadPatchException unreadable) {
                bundle.steps().forEach(step -> faulty.add(step.output()));
            }
        }
        return faulty;
    }

    private synchronized Task next() throws BadPatchException {
        Step step = steps.next();
        return new Task(step, reader.next(step.inputs().length));
    }

    private boolean passes(Task task) throws IOException {
        workshop.heartbeat().run();
        return workshop.withFiles(task.step, (inputs, output) -> {
            ComparingOutput comparison = new ComparingOutput(output, workshop.heartbeat());
            try {
                int bufferBytes = (int) Math.min(BUFFER_BYTES, output.size() + 1);
                Applier.apply(task.patch, inputs, new BufferedOutputStream(comparison, bufferBytes));
                return comparison.matches();
            } catch (BadPatchException unfit) {
                return false;
            }
        });
    }
}
