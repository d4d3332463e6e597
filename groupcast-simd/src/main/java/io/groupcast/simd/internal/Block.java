package io.groupcast.simd.internal;

/** The part of a matrix that one pass of a {@link BlockLoop} covers, with two ways of adding it to its outputs. */
final class Block {
    /** With fewer terms than this, one pass for each is faster than a pass for all. */
    private static final int DENSE_TERMS = 4;

    private static final byte[] NO_TABLES = {};

    private final BlockLoop loop;
    private final int firstIn;
    private final int firstOut;
    private final long[] maps;
    private final byte[] termTables;
    private final byte[] blockTables;

    private Block(BlockLoop loop, int firstIn, int firstOut, long[] maps, byte[] termTables, byte[] blockTables) {
        this.loop = loop;
        this.firstIn = firstIn;
        this.firstOut = firstOut;
        this.maps = maps;
        this.termTables = termTables;
        this.blockTables = blockTables;
    }

    /** Takes the maps in the order of {@link BlockLoop#tables}, and keeps the array. */
    static Block of(BlockLoop loop, int firstIn, int firstOut, long[] maps) {
        int multiplications = 0;
        for (long map : maps) {
            if (map != ByteMaps.ZERO && map != ByteMaps.IDENTITY) {
                multiplications++;
            }
        }
        byte[] termTables = multiplications > 0 ? ByteMaps.nibbleTables(maps) : NO_TABLES;
        byte[] blockTables = multiplications >= DENSE_TERMS ? loop.tables(maps) : NO_TABLES;
        return new Block(loop, firstIn, firstOut, maps, termTables, blockTables);
    }

    /** Says whether {@link #addAtOnce} may be used. */
    boolean isDense() {
        return blockTables.length > 0;
    }

    void addAtOnce(Ranges in, Ranges out, int start, int length) {
        loop.run(blockTables, in, firstIn, out, firstOut, start, length);
    }

    /** Skips the zeros, and adds the ones without a lookup. */
    void addByTerms(Ranges in, Ranges out, int start, int length) {
        for (int term = 0; term < maps.length; term++) {
            if (maps[term] == ByteMaps.ZERO) {
                continue;
            }
            int input = firstIn + term % loop.inputs();
            int output = firstOut + term / loop.inputs();
            byte[] source = in.buffers()[input];
            byte[] target = out.buffers()[output];
            int sourceOffset = in.offsets()[input] + start;
            int targetOffset = out.offsets()[output] + start;
            if (maps[term] == ByteMaps.IDENTITY) {
                Loops.add(source, sourceOffset, target, targetOffset, length);
            } else {
                Loops.addImage(termTables, term, source, sourceOffset, target, targetOffset, length);
            }
        }
    }
}
