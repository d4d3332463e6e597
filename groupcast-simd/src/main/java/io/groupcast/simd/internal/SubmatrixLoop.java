package io.groupcast.simd.internal;

/**
 * Adds the images of a few inputs to four outputs in one pass, with every table in a register. Each input is loaded and
 * cut into lookup indexes once for all four outputs, and each output is stored once for all the inputs.
 */
interface SubmatrixLoop {
    int OUTPUTS = 4;

    /** The loop for this processor. */
    SubmatrixLoop BEST = Lanes.SPECIES.length() == 64 ? new SixBitLoop() : new NibbleLoop();

    int inputs();

    /** Builds the tables for {@code maps[output * inputs() + input]}. */
    byte[] tables(long[] maps);

    /** Runs over {@code length} bytes from {@code start}, in the ranges from {@code firstIn} and {@code firstOut} on. */
    void run(byte[] tables, Ranges in, int firstIn, Ranges out, int firstOut, int start, int length);
}
