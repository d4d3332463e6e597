package io.groupcast.patch.internal.predict;

/** The instructions of 64-bit ARM that hold addresses: calls, jumps, and a page with the offset that follows it. */
final class Arm64 {
    private static final int BRANCH_FIELD = (1 << 26) - 1;
    private static final int PAGE_FIELD = 3 << 29 | 0x7FFFF << 5;
    private static final int OFFSET_FIELD = 0xFFF << 10;
    private static final int PAGE_BITS = 12;
    private static final int IN_PAGE = (1 << PAGE_BITS) - 1;

    private Arm64() {}

    /** Returns the instruction at a site as it is once addresses have moved. */
    static int moved(ChangeSite site, int next, Addresses addresses) {
        int word = site.word;
        int here = addresses.inBase(site.source);
        if ((word & 0x7C000000) == 0x14000000) {
            int aim = here + (word << 6 >> 4);
            int distance = aim + addresses.shift(aim) - addresses.inOutput(site.target);
            return addresses.covers(aim) ? (word & ~BRANCH_FIELD) | (distance >> 2 & BRANCH_FIELD) : word;
        } else if (isPage(word)) {
            int aim = page(word, here) + (scale(next) < 0 ? 0 : offset(next));
            int pages = ((aim + addresses.shift(aim)) >> PAGE_BITS) - (addresses.inOutput(site.target) >> PAGE_BITS);
            return addresses.covers(aim)
                    ? (word & ~PAGE_FIELD) | (pages & 3) << 29 | (pages >> 2 & 0x7FFFF) << 5
                    : word;
        } else if (isPage(site.before) && scale(word) >= 0) {
            int aim = page(site.before, here - Integer.BYTES) + offset(word);
            return (word & ~OFFSET_FIELD) | ((aim + addresses.shift(aim)) & IN_PAGE) >> scale(word) << 10;
        }
        return word;
    }

    private static boolean isPage(int instruction) {
        return (instruction & 0x9F000000) == 0x90000000;
    }

    private static int page(int instruction, int address) {
        int pages = instruction << 8 >> 13 << 2 | (instruction >> 29 & 3);
        return (address & ~IN_PAGE) + (pages << PAGE_BITS);
    }

    /** Returns the power of two in which an addition, load or store counts its offset, or -1 for anything else. */
    private static int scale(int instruction) {
        return instruction >>> 22 == 0x244 ? 0 : (instruction & 0x3B000000) == 0x39000000 ? instruction >>> 30 : -1;
    }

    private static int offset(int instruction) {
        return (instruction & OFFSET_FIELD) >> 10 << scale(instruction);
    }
}
