package io.groupcast.delivery.internal.unpack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Which bytes of a piece have arrived. Blocks may overlap, and a byte must be written only once. */
final class Coverage {
    private final TreeMap<Long, Long> endsByStart = new TreeMap<>();
    private long unwritten;

    record Range(long from, long to) {}

    Coverage(long length) {
        this.unwritten = length;
    }

    /** Returns the parts of a range that nobody has claimed before. */
    synchronized List<Range> claim(long from, long to) {
        List<Range> fresh = new ArrayList<>(1);
        Map.Entry<Long, Long> before = endsByStart.floorEntry(from);
        long start = before != null && before.getValue() >= from ? before.getKey() : from;
        long reach = from;
        for (Map.Entry<Long, Long> old = endsByStart.ceilingEntry(start);
                old != null && old.getKey() <= to;
                old = endsByStart.ceilingEntry(start)) {
            if (old.getKey() > reach) {
                fresh.add(new Range(reach, old.getKey()));
            }
            reach = Math.max(reach, old.getValue());
            endsByStart.remove(old.getKey());
        }
        if (reach < to) {
            fresh.add(new Range(reach, to));
        }
        endsByStart.put(start, Math.max(reach, to));
        return fresh;
    }

    /** Counts a claimed range as written, and says whether it completes the piece. */
    synchronized boolean written(Range range) {
        unwritten -= range.to - range.from;
        return unwritten == 0;
    }

    synchronized boolean isComplete() {
        return unwritten == 0;
    }
}
