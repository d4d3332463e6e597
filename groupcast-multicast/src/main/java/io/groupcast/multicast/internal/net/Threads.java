package io.groupcast.multicast.internal.net;

/** Helper threads, which never keep a JVM alive. */
public final class Threads {
    private Threads() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = daemon(name, work);
        thread.start();
        return thread;
    }

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "groupcast-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for a thread that has been told to stop, or until this one is interrupted. */
    public static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
