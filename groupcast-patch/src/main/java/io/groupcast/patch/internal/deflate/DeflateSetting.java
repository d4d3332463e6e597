package io.groupcast.patch.internal.deflate;

/**
 * One of the ways in which {@link PinnedDeflate} compresses.
 *
 * @param level from 1 to 9, as in zlib
 * @param likeGzip whether to choose as GNU gzip does where it differs from zlib: at the ends of blocks and of the input
 */
public record DeflateSetting(int level, boolean likeGzip) {
    public static final int LEVELS = 9;

    /** How many settings there are. */
    public static final int COUNT = 2 * LEVELS;

    public DeflateSetting {
        if (level < 1 || level > LEVELS) {
            throw new IllegalArgumentException("the level is " + level + ", but must be from 1 to " + LEVELS);
        }
    }

    public static DeflateSetting numbered(int number) {
        return new DeflateSetting(number % LEVELS + 1, number >= LEVELS);
    }

    public int number() {
        return level - 1 + (likeGzip ? LEVELS : 0);
    }
}
