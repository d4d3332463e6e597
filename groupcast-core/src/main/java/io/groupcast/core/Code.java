package io.groupcast.core;

import java.util.List;

/**
 * What the sender broadcasts: a linear code over any {@link FiniteField}. Over a {@link Field} it is a {@link LinearCode}.
 *
 * <p>Each packet is cut into {@code split} equal parts, called symbols, and part p of packet i is symbol
 * {@code i * split + p}. The rate is the number of transmissions divided by the split.
 */
public sealed interface Code permits LinearCode, SmallFieldCode {
    /** Returns the code, or throws {@link BadInputException} if the split or a coefficient is out of range. */
    static Code of(FiniteField field, int split, List<Combination> transmissions) {
        return field instanceof Field ofStreams
                ? new LinearCode(ofStreams, split, transmissions)
                : new SmallFieldCode(field, split, transmissions);
    }

    /** Returns where the coefficients lie. */
    FiniteField field();

    /** Returns the parts to a packet, which is 1 for a scalar code. */
    int split();

    /** Returns the combinations of symbols that are sent. */
    List<Combination> transmissions();

    /** Returns this code, or throws {@link BadInputException} if it is not over a {@link Field}. */
    default LinearCode asLinearCode() {
        if (this instanceof LinearCode code) {
            return code;
        }
        throw new BadInputException("the code is over " + field() + ", but the field must be 2, 256 or 65536 here");
    }
}
