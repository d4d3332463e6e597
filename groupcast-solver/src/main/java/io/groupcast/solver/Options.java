package io.groupcast.solver;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Field;
import io.groupcast.core.FiniteField;
import io.groupcast.solver.internal.model.Problem;
import io.groupcast.solver.internal.model.SplitRange;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Immutable settings for a {@link Scheme}. Each {@code with} method returns a changed copy. */
public final class Options {

    private Optional<FiniteField> field = Optional.empty();
    private int split = 1;
    private boolean automaticSplit;
    private Optional<Duration> timeLimit = Optional.empty();
    private OptionalLong effort = OptionalLong.empty();
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Consumer<SearchProgress> listener = progress -> {};
    private BooleanSupplier cancellation = () -> false;
    private boolean explanation;

    private Options() {}

    /** Any {@link Field}, no split, seed 1, every core, and each scheme's own time limit. */
    public static Options defaults() {
        return new Options();
    }

    /** Sets the largest field allowed. A plan uses the smallest one that its code needs. */
    public Options withField(Field largest) {
        return withField((FiniteField) largest);
    }

    /**
     * Sets the largest field allowed. A plan uses GF(2) if that lies within it and serves, and is over an odd field only
     * if that field is given here.
     */
    public Options withField(FiniteField largest) {
        return changed(copy -> copy.field = Optional.of(largest));
    }

    /** Cuts each packet into 1 to 64 parts, so that {@link Scheme#BEST} can reach fractional rates. */
    public Options withSplit(int parts) {
        require(
                parts >= 1 && parts <= SplitRange.MAX_SEARCHED,
                "the split must be from 1 to " + SplitRange.MAX_SEARCHED + ", not " + parts);
        return changed(copy -> {
            copy.split = parts;
            copy.automaticSplit = false;
        });
    }

    /**
     * Lets {@link Scheme#BEST} choose a split for each independent part. The plan has the smallest split that gives its
     * rate, of those found: a common multiple of the parts' splits, at most 1024.
     */
    public Options withAutomaticSplit() {
        return withSplit(1).changed(copy -> copy.automaticSplit = true);
    }

    /**
     * Ends a scheme after this long, with its best code so far. With neither this nor an effort, a search gets two
     * seconds, and a scheme that takes polynomial time gets a minute.
     */
    public Options withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative");
        return changed(copy -> copy.timeLimit = Optional.of(limit));
    }

    /**
     * Bounds a search by work instead of time, so that a seed gives the same plan on any machine and any number of
     * threads. A unit is roughly a millisecond of one core. A time limit that is also set still applies.
     */
    public Options withEffort(long units) {
        require(units >= 0, "the effort must not be negative");
        return changed(copy -> copy.effort = OptionalLong.of(units));
    }

    public Options withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    public Options withThreads(int count) {
        require(count >= 1, "there must be at least one thread");
        return changed(copy -> copy.threads = count);
    }

    /** Sets who hears, on the calling thread, each time that the rate or the bound improves. */
    public Options withListener(Consumer<SearchProgress> listener) {
        return changed(copy -> copy.listener = listener);
    }

    /** Ends a scheme, with its best code so far, once this says true. It is asked often, from any thread. */
    public Options withCancellation(BooleanSupplier cancelled) {
        return changed(copy -> copy.cancellation = cancelled);
    }

    /** Asks for {@link Plan#explanation()}. */
    public Options withExplanation(boolean wanted) {
        return changed(copy -> copy.explanation = wanted);
    }

    Optional<FiniteField> field() {
        return field;
    }

    SplitRange splits(Problem whole) {
        return automaticSplit ? SplitRange.automatic(whole) : SplitRange.fixed(split);
    }

    Optional<Duration> timeLimit() {
        return timeLimit;
    }

    OptionalLong effort() {
        return effort;
    }

    long seed() {
        return seed;
    }

    int threads() {
        return threads;
    }

    Consumer<SearchProgress> listener() {
        return listener;
    }

    BooleanSupplier cancellation() {
        return cancellation;
    }

    boolean explanation() {
        return explanation;
    }

    private Options changed(Consumer<Options> change) {
        Options copy = new Options();
        copy.field = field;
        copy.split = split;
        copy.automaticSplit = automaticSplit;
        copy.timeLimit = timeLimit;
        copy.effort = effort;
        copy.seed = seed;
        copy.threads = threads;
        copy.listener = listener;
        copy.cancellation = cancellation;
        copy.explanation = explanation;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new BadInputException(complaint);
        }
    }
}
