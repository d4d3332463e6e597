package io.groupcast.delivery.internal.format;

import io.groupcast.core.Combination;
import io.groupcast.core.Field;
import io.groupcast.core.internal.Mds;
import java.util.List;
import java.util.stream.IntStream;

/** The algebra of a block: rows over its symbols, which are numbered from 0. */
public sealed interface BlockCode {
    /** One symbol, sent as it is. */
    BlockCode PLAIN = new Separable(1, 1);

    int symbols();

    int rows();

    Field field();

    List<Combination> combinations();

    /** Says whether it is {@link #PLAIN}, without a record's {@code equals}, whose first call in a JVM is slow. */
    boolean isPlain();

    /** The maximum distance separable code of this size, which serves whoever lacks no more symbols than it has rows. */
    record Separable(int symbols, int rows) implements BlockCode {
        @Override
        public Field field() {
            return Mds.smallestField(symbols, rows);
        }

        @Override
        public List<Combination> combinations() {
            return Mds.block(field(), IntStream.range(0, symbols).toArray(), rows);
        }

        @Override
        public boolean isPlain() {
            return symbols == 1 && rows == 1;
        }
    }

    /** Any other code, written out term by term. */
    record Explicit(Field field, int symbols, List<Combination> combinations) implements BlockCode {
        @Override
        public int rows() {
            return combinations.size();
        }

        @Override
        public boolean isPlain() {
            return false;
        }
    }
}
