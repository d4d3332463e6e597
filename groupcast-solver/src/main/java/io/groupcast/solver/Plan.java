package io.groupcast.solver;

import io.groupcast.core.Code;
import io.groupcast.core.LinearCode;
import java.util.List;

/** A scheme's answer for an instance. Its code has passed the verifier, and its bound's witness has been checked. */
public final class Plan {
    private final Scheme scheme;
    private final Code code;
    private final Bound bound;
    private final boolean exact;
    private final List<Block> partition;
    private final List<String> explanation;
    private final List<String> notes;

    Plan(
            Scheme scheme,
            Code code,
            Bound bound,
            boolean exact,
            List<Block> partition,
            List<String> explanation,
            List<String> notes) {
        this.scheme = scheme;
        this.code = code;
        this.bound = bound;
        this.exact = exact;
        this.partition = List.copyOf(partition);
        this.explanation = List.copyOf(explanation);
        this.notes = List.copyOf(notes);
    }

    public Scheme scheme() {
        return scheme;
    }

    /** Returns the code. It throws only if the options named GF(4), GF(16) or an odd field: see {@link #anyCode()}. */
    public LinearCode code() {
        return code.asLinearCode();
    }

    /** Returns the code, whatever its field. */
    public Code anyCode() {
        return code;
    }

    /** Returns the transmissions divided by the split. */
    public Fraction rate() {
        return new Fraction(code.transmissions().size(), code.split());
    }

    public Bound bound() {
        return bound;
    }

    /** Says whether the rate meets the bound, so that no code of any kind is shorter. */
    public boolean optimal() {
        return rate().equals(bound.value());
    }

    /**
     * Says whether the scheme ran to its end, or met the bound. If it {@link Scheme#minimises()}, it is then proven to do
     * no better with these options.
     */
    public boolean exact() {
        return exact;
    }

    /** Returns the blocks, each user in exactly one, or nothing if the scheme does not partition. */
    public List<Block> partition() {
        return partition;
    }

    /** Returns the scheme's steps as lines of text, if the options asked for them. Names in them are not escaped. */
    public List<String> explanation() {
        return explanation;
    }

    /** Returns what the caller should know about this run, such as a missing native library or a faulty search. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return "Plan[" + scheme.id() + ", rate " + rate() + ", bound " + bound.value() + "]";
    }
}
