package io.groupcast.cli.console;

/** Where Ctrl-C comes from. */
@FunctionalInterface
public interface Interrupts {
    /** Runs the action, on another thread, if an interrupt arrives before the scope is closed. */
    Scope divert(Runnable action);

    /** Closing it restores what an interrupt did before. */
    @FunctionalInterface
    interface Scope extends AutoCloseable {
        @Override
        void close();
    }
}
