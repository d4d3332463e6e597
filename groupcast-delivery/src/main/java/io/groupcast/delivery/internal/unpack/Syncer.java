package io.groupcast.delivery.internal.unpack;

import io.groupcast.delivery.internal.folder.Status;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Gets staged files onto the disk in the background, so that waiting for it overlaps decoding. */
final class Syncer implements AutoCloseable {
    /** These threads only wait, and a file system commits syncs that wait together in one go. */
    private static final int THREADS = 16;

    private final Staging staging;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, task -> {
        Thread thread = new Thread(task, "groupcast-sync");
        thread.setDaemon(true);
        return thread;
    });
    private final Queue<CompletableFuture<Void>> started = new ConcurrentLinkedQueue<>();
    private final Set<Target> flushing = ConcurrentHashMap.newKeySet();

    Syncer(Staging staging) {
        this.staging = staging;
    }

    /** Starts writing out what there is of a large file. */
    void flush(Target target) {
        if (flushing.add(target)) {
            start(() -> {
                try (FileChannel file = FileChannel.open(staging.pathOf(target))) {
                    file.force(false);
                } catch (IOException failure) {
                    target.postpone(failure);
                }
                flushing.remove(target);
            });
        }
    }

    /** Gives a complete file its mode and time, syncs it, and marks it as staged. */
    void finish(Target target) {
        start(() -> {
            Path path = staging.pathOf(target);
            try (FileChannel file = staging.open(target.stagedName())) {
                Status.setModified(path, target.entry().attributes().modified());
                Status.setMode(path, target.entry().attributes().mode() & Status.PERMISSIONS);
                file.force(true);
                target.become(Target.State.STAGED);
            } catch (IOException failure) {
                target.postpone(failure);
            }
        });
    }

    /** Finishes a file that an earlier run built, and may have made read-only without getting to sync it. */
    void finishLeftover(Target target) {
        try {
            Status.setMode(staging.pathOf(target), 0600);
            finish(target);
        } catch (IOException failure) {
            target.postpone(failure);
        }
    }

    /** Waits for all that was started. */
    void await() {
        started.forEach(CompletableFuture::join);
    }

    /** Waits too, since the caller goes on to delete what the threads write, but leaves it to {@link #await} to throw. */
    @Override
    public void close() {
        threads.shutdown();
        started.forEach(task -> task.exceptionally(failure -> null).join());
    }

    private void start(Runnable task) {
        started.add(CompletableFuture.runAsync(task, threads));
    }
}
