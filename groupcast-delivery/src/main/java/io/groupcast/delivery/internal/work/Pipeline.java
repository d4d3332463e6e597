package io.groupcast.delivery.internal.work;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Makes results in parallel and uses them in order. Each is used by the thread that made it, which may then reuse it. */
public final class Pipeline {
    private int turn;
    private boolean broken;

    /** Makes result number {@code index}. */
    public interface Producer<T> {
        T make(int index) throws IOException;
    }

    /** Takes results one at a time. */
    public interface Consumer<T> {
        void accept(T result) throws IOException;
    }

    private Pipeline() {}

    public static <T> void run(int count, Supplier<Producer<T>> producers, Consumer<T> consumer) throws IOException {
        Pipeline pipeline = new Pipeline();
        AtomicInteger next = new AtomicInteger();
        // One thread more than there are cores, since one is often waiting for the consumer.
        Parallel.run(Math.min(count, Parallel.threads() + 1), () -> {
            Producer<T> producer = producers.get();
            return () -> {
                int index = next.getAndIncrement();
                return index < count && pipeline.pass(index, producer, consumer);
            };
        });
    }

    private <T> boolean pass(int index, Producer<T> producer, Consumer<T> consumer) throws IOException {
        boolean consumed = false;
        try {
            T result = producer.make(index);
            if (awaitTurn(index)) {
                consumer.accept(result);
                consumed = true;
            }
            return consumed;
        } finally {
            endTurn(consumed);
        }
    }

    private synchronized boolean awaitTurn(int index) throws InterruptedIOException {
        try {
            while (turn != index && !broken) {
                wait();
            }
            return !broken;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private synchronized void endTurn(boolean consumed) {
        broken |= !consumed;
        turn++;
        notifyAll();
    }
}
