package io.groupcast.formats;

/**
 * The verdict on one of a plan's claims.
 *
 * @param key the plan's key that makes the claim, such as {@code lowerBound}
 * @param verdict whether it holds
 * @param reason one line for people, in which names are not escaped
 */
public record Finding(String key, Verdict verdict, String reason) {
    /** What became of a claim. */
    public enum Verdict {
        /** It is proven. */
        HOLDS,
        /** It is false, or its proof is. */
        FAILS,
        /** The plan gives no proof, and neither a proof nor a counter-example was found. */
        UNCHECKED
    }

    static Finding holds(String key, String reason) {
        return new Finding(key, Verdict.HOLDS, reason);
    }

    static Finding fails(String key, String reason) {
        return new Finding(key, Verdict.FAILS, reason);
    }

    static Finding unchecked(String key, String reason) {
        return new Finding(key, Verdict.UNCHECKED, reason);
    }
}
