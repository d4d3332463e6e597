package io.groupcast.delivery.internal.pack;

import io.groupcast.core.internal.Algebra;
import io.groupcast.core.internal.algebra.RowProgram;
import io.groupcast.delivery.internal.format.BlockCode;
import org.jspecify.annotations.Nullable;

/**
 * Lets the threads that write a stream share a compiled code, which for a wide block takes a hundred megabytes and a good
 * part of a second. They take frames in order, so only the newest code is worth keeping.
 */
final class Programs {
    private @Nullable Program newest;

    /** A code, compiled by the first thread that needs it. */
    static final class Program {
        private final BlockCode code;
        private @Nullable RowProgram rows;

        private Program(BlockCode code) {
            this.code = code;
        }

        boolean isFor(BlockCode other) {
            return code.equals(other);
        }

        synchronized RowProgram rows() {
            if (rows == null) {
                rows = RowProgram.compile(Algebra.arithmetic(code.field()), Algebra.rows(code.combinations()));
            }
            return rows;
        }
    }

    synchronized Program of(BlockCode code) {
        if (newest == null || !newest.isFor(code)) {
            newest = new Program(code);
        }
        return newest;
    }
}
