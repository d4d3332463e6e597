package io.groupcast.cli.delivery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.concurrent.CompletableFuture;

/** Sends a large file to the disk while it is still being written, so that its final sync has little left to wait for. */
final class WriteBehind implements WritableByteChannel {
    private static final long SYNC_EVERY_BYTES = 64 << 20;

    private final WritableByteChannel out;
    private CompletableFuture<Void> sync = CompletableFuture.completedFuture(null);
    private long unsynced;

    WriteBehind(WritableByteChannel out) {
        this.out = out;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        int count = out.write(bytes);
        unsynced += count;
        if (unsynced >= SYNC_EVERY_BYTES && sync.isDone() && out instanceof FileChannel file) {
            unsynced = 0;
            sync = sync.thenRunAsync(() -> {
                try {
                    file.force(false);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        }
        return count;
    }

    @Override
    public boolean isOpen() {
        return out.isOpen();
    }

    /** Throws if a sync failed, which the system reports only once. The channel beneath stays open. */
    @Override
    public void close() {
        sync.join();
    }
}
