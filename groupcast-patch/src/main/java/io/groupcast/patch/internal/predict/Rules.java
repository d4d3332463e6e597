package io.groupcast.patch.internal.predict;

import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.Change;
import java.io.IOException;
import java.util.BitSet;

/**
 * The ways to guess a site's {@link Change}. The first three follow addresses through the patch's own copies, as
 * Courgette and Zucchini do, but with no disassembler. The others repeat what happened at a like site.
 */
final class Rules {
    /** A distance from the end of the word, as in x86 code. */
    static final int RELATIVE = 0;

    static final int ABSOLUTE = 1;
    static final int ARM = 2;

    /** An index into a class file's constants, which moves as the nearest known one below it did. */
    static final int INDEX = 3;

    static final int REPEAT = 4;

    // These remember a change under their key.
    static final int SAME_WORD = 5;
    static final int NEAR_WORD = 6;
    static final int SAME_REGION = 7;
    static final int SAME_PREFIX = 8;
    static final int SEQUEL = 9;

    static final int COUNT = 10;

    /** Addresses whose shifts are learned together. */
    private static final int BLOCK_BITS = 4;

    // Each rule has a slot for every 32 copied bytes or so, within these bounds: small files must start quickly.
    private static final int LEAST_SLOT_BITS = 10;
    private static final int MOST_SLOT_BITS = 15;

    private final PageCache base;
    private final Addresses addresses;
    private final ChangeSite site;
    private final int slotBits;
    private final int[] rememberedKeys;
    private final long[] remembered;
    private final BitSet knownIndexes = new BitSet();
    private final short[] indexShifts = new short[1 << Short.SIZE];

    Rules(PageCache base, Addresses addresses, ChangeSite site, long copiedBytes) {
        this.base = base;
        this.addresses = addresses;
        this.site = site;
        int bits = Long.SIZE - Long.numberOfLeadingZeros(copiedBytes / 32);
        slotBits = Math.max(LEAST_SLOT_BITS, Math.min(MOST_SLOT_BITS, bits));
        rememberedKeys = new int[slots()];
        remembered = new long[slots()];
    }

    int slots() {
        return COUNT << slotBits;
    }

    /** Returns what makes sites alike for a rule. */
    int key(int rule) {
        return switch (rule) {
            case RELATIVE -> site.before >>> 16;
            case ABSOLUTE ->
                site.word >>> 16 << 9 | (site.aligned() == 1 ? 256 + ((int) site.source & 4) : site.byteBefore());
            case ARM -> site.word >>> 24 << 1 | site.aligned();
            case INDEX -> site.byteBefore() << 8 | (site.word & 0xFF);
            case REPEAT -> (site.since << 6 | site.lastSince) << 8 | site.byteBefore();
            case SAME_WORD -> site.word;
            case NEAR_WORD -> site.word >>> 8 << 1 | site.aligned();
            case SAME_REGION -> (site.word >>> 14 << 1 | site.aligned()) << 6 | site.since;
            case SAME_PREFIX -> site.before;
            default -> Change.amount(site.lastChange) << 6 | site.since;
        };
    }

    int slot(int rule, int key) {
        return (rule << slotBits) + (((key + 1) * 0x9E3779B1) >>> (Integer.SIZE - slotBits));
    }

    long propose(int rule) throws IOException {
        return switch (rule) {
            case RELATIVE ->
                addresses.covers(aim()) ? Change.of(Integer.BYTES, shift(aim()) - ownShift()) : Change.NONE;
            case ABSOLUTE -> addresses.covers(site.word) ? Change.of(Integer.BYTES, shift(site.word)) : Change.NONE;
            case ARM ->
                site.aligned() == 0
                        ? Change.NONE
                        : Change.between(
                                Integer.BYTES,
                                site.word,
                                Arm64.moved(site, (int) base.getLong(site.source + Integer.BYTES), addresses));
            case INDEX -> {
                int known = knownIndexes.previousSetBit(Change.half(site.word));
                yield known < 0 ? Change.NONE : Change.of(Short.BYTES, indexShifts[known]);
            }
            case REPEAT -> site.lastChange;
            default -> recall(rule, key(rule));
        };
    }

    /** Returns how close the nearest known index is, as a number of bits. */
    int indexDistance() {
        int index = Change.half(site.word);
        return Integer.SIZE - Integer.numberOfLeadingZeros(index - knownIndexes.previousSetBit(index));
    }

    boolean aimsInside() {
        return addresses.covers(aim());
    }

    void remember(long change) {
        for (int rule = SAME_WORD; rule < COUNT; rule++) {
            store(rule, key(rule), change);
        }
    }

    /** Notes where a relative address went that the copies did not explain, such as a variable's. */
    void rememberAim(long change) {
        store(
                RELATIVE,
                aim() >>> BLOCK_BITS,
                1L << Integer.SIZE | Integer.toUnsignedLong(Change.amount(change) + ownShift()));
    }

    void rememberIndex(long change) {
        knownIndexes.set(Change.half(site.word));
        indexShifts[Change.half(site.word)] = (short) Change.amount(change);
    }

    void forgetIndexes() {
        knownIndexes.clear();
    }

    private int aim() {
        return addresses.inBase(site.source) + Integer.BYTES + site.word;
    }

    private int ownShift() {
        return addresses.inOutput(site.target) - addresses.inBase(site.source);
    }

    private int shift(int address) {
        long learned = recall(RELATIVE, address >>> BLOCK_BITS);
        return learned == Change.NONE ? addresses.shift(address) : (int) learned;
    }

    private long recall(int rule, int key) {
        int slot = slot(rule, key);
        return rememberedKeys[slot] == key ? remembered[slot] : Change.NONE;
    }

    private void store(int rule, int key, long value) {
        int slot = slot(rule, key);
        rememberedKeys[slot] = key;
        remembered[slot] = value;
    }
}
