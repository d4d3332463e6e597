package io.groupcast.delivery.internal.work;

import io.groupcast.core.internal.ThreadFailure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Runs work that may fail on every core. The first failure stops the rest, and is thrown once all threads have ended. */
public final class Parallel {
    /** A thread's buffers take up to half of this. */
    private static final long HEAP_PER_THREAD = 32 << 20;

    /** One of a known number of jobs. */
    public interface Task {
        void run(int index) throws IOException;
    }

    /** One thread's loop body, with whatever buffers it keeps. */
    public interface Worker {
        /** Does a share of the work, and says whether there may be more. */
        boolean step() throws IOException;
    }

    private Parallel() {}

    /** Returns how many threads the cores and the heap have room for. */
    public static int threads() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD));
    }

    public static void forEach(int count, Task task) throws IOException {
        forEach(count, threads(), task);
    }

    public static void forEach(int count, int threads, Task task) throws IOException {
        AtomicInteger next = new AtomicInteger();
        run(Math.min(count, threads), () -> () -> {
            int index = next.getAndIncrement();
            if (index < count) {
                task.run(index);
            }
            return index < count;
        });
    }

    /** Gives each thread a worker of its own. The calling thread is one of them. */
    public static void run(int threads, Supplier<Worker> workers) throws IOException {
        ThreadFailure failure = new ThreadFailure();
        Runnable loop = () -> failure.capture(() -> {
            Worker worker = workers.get();
            boolean more = true;
            while (more && !failure.hasHappened()) {
                more = worker.step();
            }
        });
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            Thread thread = new Thread(loop, "groupcast-delivery-" + i);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        loop.run();
        others.forEach(Parallel::join);
        failure.rethrow();
    }

    /** Waits through interrupts, since the caller may go on to delete what the thread still writes. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
