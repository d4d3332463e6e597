package io.groupcast.patch.internal.predict;

import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.Change;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.PatchHeader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Foresees how copied bytes change. Sender and receiver run the same predictor over the same copies, so a patch holds
 * only its misses. It learns from the patch itself which {@link Rules} hold where, and so needs no knowledge of the
 * compiler. Every number in this package is part of the format.
 *
 * <p>Most bytes must cost almost nothing, so a rule passes three filters: the {@link Roster} has it on duty, it is
 * trusted at like sites, and the {@link Perceptron} believes its proposal.
 */
public final class Predictor {
    public static final int RULES = Rules.COUNT;

    /** A class file's first bytes, as a word. */
    public static final int CLASS_MAGIC = 0xBEBAFECA;

    /** The predictor sleeps at the start, and this many copied bytes after the last change or correction. */
    public static final int AWAKE_BYTES = 1 << 14;

    // Trust is a recent rate of success, out of 255.
    static final int EVEN = 128;
    static final int TRUST_PER_POINT = 16;
    private static final int FULL = 255;
    private static final int WORTH_ASKING = 16;
    private static final int FIRST_TRUST = 100;
    private static final int X86_TRUST = 192;
    private static final int RATE_BITS = 3;

    /** The trust of {@link Rules#RELATIVE} comes first, with a place for every key. */
    private static final int RELATIVE_KEYS = 1 << 16;

    private static final byte[] X86 = trustInX86();

    private final PageCache base;
    private final ChangeSite site = new ChangeSite();
    private final Rules rules;
    private final Perceptron perceptron = new Perceptron(site);
    private final byte[] trust;
    private final Roster roster = new Roster();
    private final long[] proposals = new long[RULES];
    private final int[] slots = new int[RULES];
    private int kind;

    /** A bit for each rule that has made a proposal at this site. */
    private int heard;

    private int winner;

    public Predictor(PageCache base, PatchHeader header, List<Copy> copies) {
        this.base = base;
        rules = new Rules(
                base,
                new Addresses(header, copies),
                site,
                copies.stream().mapToLong(Copy::length).sum());
        trust = Arrays.copyOf(X86, RELATIVE_KEYS + rules.slots());
    }

    /** Counts the sites from here, up to a limit, at which no rule is on duty. Those that do not change may be passed. */
    public int idleSites(long source, int limit) throws IOException {
        for (int count = 0; count < limit; count++) {
            long around = base.getLong(source + count - Integer.BYTES);
            if (roster.onDuty(Roster.kind(source + count, around)) != 0
                    || (int) (around >>> Integer.SIZE) == CLASS_MAGIC) {
                return count;
            }
        }
        return limit;
    }

    /** Moves to a copied byte that has three more after it, and returns the {@link Change} that it expects there. */
    public long foresee(long source, long target) throws IOException {
        long around = base.getLong(source - Integer.BYTES);
        site.moveTo(source, target, around);
        if (site.word == CLASS_MAGIC) {
            rules.forgetIndexes();
        }
        kind = Roster.kind(source, around);
        heard = 0;
        winner = -1;
        int onDuty = roster.onDuty(kind);
        if (onDuty != 0) {
            roster.visit(kind);
            hear(onDuty);
        }
        return winner < 0 ? Change.NONE : proposals[winner];
    }

    /** Returns what a rule proposes here, whether or not it is trusted. */
    public long proposal(int rule) throws IOException {
        return rules.propose(rule);
    }

    /** Says whether a relative address probably starts here. */
    public boolean expectsAddress() {
        return trustAt(slotOf(Rules.RELATIVE)) >= EVEN && rules.aimsInside();
    }

    /** Says whether a change here is what the move of an address would cause. */
    public boolean isExplained(long change) throws IOException {
        return proposal(Rules.RELATIVE) == change
                || proposal(Rules.ABSOLUTE) == change
                || proposal(Rules.ARM) == change;
    }

    /** Learns what really happened at the site. */
    public void learn(long change) throws IOException {
        boolean foreseen = winner >= 0 && proposals[winner] == change;
        trainHeard(change, foreseen);
        if (change != Change.NONE) {
            learnChange(change, foreseen);
        }
    }

    private void hear(int onDuty) throws IOException {
        int best = 0;
        for (int rest = onDuty; rest != 0; rest &= rest - 1) {
            int rule = Integer.numberOfTrailingZeros(rest);
            slots[rule] = slotOf(rule);
            int trusted = trustAt(slots[rule]);
            long proposal = trusted < WORTH_ASKING ? Change.NONE : proposal(rule);
            if (proposal != Change.NONE) {
                int score = perceptron.score(rule, proposal, trusted, support(rule, proposal));
                proposals[rule] = proposal;
                heard |= 1 << rule;
                if (score > best) {
                    best = score;
                    winner = rule;
                }
            }
        }
    }

    /** Returns a bit for each rule so far that agrees. */
    private int support(int rule, long proposal) {
        int agreeing = rule == Rules.INDEX ? rules.indexDistance() << RULES : 0;
        for (int rest = heard; rest != 0; rest &= rest - 1) {
            agreeing |= proposals[Integer.numberOfTrailingZeros(rest)] == proposal ? rest & -rest : 0;
        }
        return agreeing;
    }

    private void trainHeard(long change, boolean foreseen) {
        for (int rest = heard; rest != 0; rest &= rest - 1) {
            int rule = Integer.numberOfTrailingZeros(rest);
            boolean right = proposals[rule] == change;
            int trusted = trustAt(slots[rule]);
            perceptron.train(rule, right);
            if (right && (rule == winner || !foreseen)) {
                roster.wasRight(kind, rule);
            }
            trust[slots[rule]] =
                    (byte) (right ? trusted + ((FULL - trusted) >> RATE_BITS) : trusted - (trusted >> RATE_BITS));
        }
    }

    private void learnChange(long change, boolean foreseen) throws IOException {
        // The start of a class may have passed while the predictor slept.
        if (site.target - site.lastTarget >= AWAKE_BYTES) {
            rules.forgetIndexes();
        }
        if (!foreseen) {
            callUnheard(change);
        }
        if (!foreseen
                && Change.width(change) == Integer.BYTES
                && expectsAddress()
                && proposal(Rules.RELATIVE) != change) {
            rules.rememberAim(change);
        }
        // Addresses that the copies explain would only crowd out what the other rules remember.
        if (!foreseen || winner > Rules.ARM) {
            rules.remember(change);
        }
        if (Change.width(change) == Short.BYTES && (!foreseen || winner == Rules.INDEX)) {
            rules.rememberIndex(change);
        }
        site.changed(change);
    }

    /** Gives another chance to each rule that would have been right, or can be once it remembers this change. */
    private void callUnheard(long change) throws IOException {
        for (int rule = 0; rule < RULES; rule++) {
            if ((heard & (1 << rule)) != 0) {
                continue;
            }
            int slot = slotOf(rule);
            if (proposal(rule) == change) {
                roster.wasRight(kind, rule);
                trust[slot] = (byte) Math.max(FIRST_TRUST, trustAt(slot));
            } else if (rule >= Rules.SAME_WORD) {
                trust[slot] = (byte) FIRST_TRUST;
            }
        }
    }

    private int slotOf(int rule) {
        return rule == Rules.RELATIVE ? rules.key(rule) : RELATIVE_KEYS + rules.slot(rule, rules.key(rule));
    }

    private int trustAt(int slot) {
        return trust[slot] & 0xFF;
    }

    /** Trusts x86's calls, jumps and operands relative to the instruction, which a small file has no time to learn. */
    private static byte[] trustInX86() {
        byte[] trust = new byte[RELATIVE_KEYS];
        for (int key = 0; key < RELATIVE_KEYS; key++) {
            int last = key >> 8;
            if (last == 0xE8 || last == 0xE9 || (key & 0xF0FF) == 0x800F || (last & 0xC7) == 5) {
                trust[key] = (byte) X86_TRUST;
            }
        }
        return trust;
    }
}
