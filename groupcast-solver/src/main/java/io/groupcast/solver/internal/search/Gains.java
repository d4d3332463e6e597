package io.groupcast.solver.internal.search;

import java.util.List;
import java.util.function.Consumer;

/** Tells a listener of the portfolio's gains. A report lists every part, so where those are many it covers several gains. */
final class Gains {
    /** Each gain pays for listing this many parts, which is little beside a turn. */
    private static final int PARTS_PER_GAIN = 32;

    private final List<Ladder> ladders;
    private final Consumer<Progress> listener;
    private String lastMethod = "";
    private int unreported;

    Gains(List<Ladder> ladders, Consumer<Progress> listener) {
        this.ladders = ladders;
        this.listener = listener;
    }

    void add(String method) {
        lastMethod = method;
        if (++unreported * PARTS_PER_GAIN >= ladders.size()) {
            flush();
        }
    }

    void flush() {
        if (unreported > 0) {
            report(lastMethod);
        }
    }

    void report(String method) {
        unreported = 0;
        listener.accept(new Progress(method, ladders.stream().map(Ladder::best).toList()));
    }
}
