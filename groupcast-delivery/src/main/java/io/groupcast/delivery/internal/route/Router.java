package io.groupcast.delivery.internal.route;

import io.groupcast.core.internal.BitSets;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.format.Step;
import io.groupcast.delivery.internal.work.Spill;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;

/**
 * Chooses the patches of a stream, file by file. It screens the needed versions by samples ({@link PatchCandidate}), finds
 * each cohort a base ({@link BaseChoice}), joins the bases by steps ({@link PatchTree}), keeps the trees that beat pieces,
 * lets patches borrow from other files ({@link Borrowing}), compresses them together ({@link Bundler}), and runs them
 * ({@link PatchCheck}). The result depends on the arguments alone, and not on the clock, the cores or the heap.
 */
public final class Router {
    /**
     * A patch that is mostly new bytes gains only by its stronger compressor, which takes about a second for two
     * megabytes. So a stream has at most this much of them, the smallest first.
     */
    private static final long NEW_BYTES = 16 << 20;

    /** A tree that costs less than this part of its pieces owes that to its bases. */
    private static final double CLEAR_GAIN = 0.75;

    /** Up to this, a tree still wins: costs are reckoned with the pieces' compressor, and each file alone. */
    private static final double BREAK_EVEN = 1.1;

    private final VersionIndex index;
    private final Workshop workshop;
    private final Kinship kinship;

    private Router(VersionIndex index, Workshop workshop, Kinship kinship) {
        this.index = index;
        this.workshop = workshop;
        this.kinship = kinship;
    }

    /**
     * Plans patches for the versions that they deliver more cheaply than pieces do.
     *
     * @param pieceBytes for each version, the uncompressed bytes that it costs without a patch, or 0 to leave it alone
     * @param heartbeat called often, from any thread; it throws to cancel
     */
    public static Routes plan(
            List<FileVersion> versions, List<Cohort> cohorts, long[] pieceBytes, Spill spill, Runnable heartbeat)
            throws IOException {
        VersionIndex index = new VersionIndex(versions, cohorts);
        Workshop workshop = new Workshop(versions, heartbeat);
        List<PatchCandidate> candidates = PatchCandidate.screen(index, pieceBytes, heartbeat);
        Router router = new Router(index, workshop, new Kinship(index, candidates, workshop));
        List<PatchTree> trees = router.directTrees(router.chooseBases(candidates));
        router.addHops(trees);
        return router.checkedRoutes(winners(trees), spill);
    }

    /** A fault in making patches costs bytes and not the delivery: the files that it touches are left to pieces. */
    private Routes checkedRoutes(List<PatchTree> winners, Spill spill) throws IOException {
        List<PatchTree> trees = new ArrayList<>(winners);
        List<String> warnings = new ArrayList<>();
        while (true) {
            List<Leg> legs = Borrowing.improve(legsOf(trees), index, kinship, workshop);
            List<Bundle> bundles = Bundler.bundle(legs.stream().map(Leg::patch).toList(), workshop, spill);
            SortedSet<Integer> faulty = PatchCheck.faultyOutputs(bundles, spill, workshop);
            if (faulty.isEmpty()) {
                return routes(trees, legs, bundles, warnings);
            }
            warnings.add(
                    "a patch for " + Words.quote(index.version(faulty.first()).path())
                            + " failed its check, so chunks are sent in its place; this is a bug in Groupcast");
            trees.removeIf(tree -> tree.legs().stream()
                    .anyMatch(leg -> faulty.contains(leg.step().output())));
        }
    }

    private Routes routes(List<PatchTree> trees, List<Leg> legs, List<Bundle> bundles, List<String> warnings) {
        BitSet patched = new BitSet();
        trees.forEach(tree -> patched.set(tree.candidate().version()));
        long bytes =
                bundles.stream().mapToLong(bundle -> bundle.bytes().length()).sum();
        long cost = legs.stream().mapToLong(leg -> leg.patch().cost()).sum();
        double rate = (double) bytes / Math.max(1, cost);
        long[] shares = bytesByCohort(legs, rate);
        long[] separate = bytesByCohort(
                trees.stream().flatMap(tree -> tree.direct().stream()).toList(), rate);
        Arrays.setAll(separate, cohort -> Math.min(separate[cohort], shares[cohort]));
        return new Routes(bundles, patched, shares, separate, warnings);
    }

    /** Leaves out the candidates with no base that would not shrink, or for which there is no time. */
    private Map<PatchCandidate, List<BaseChoice>> chooseBases(List<PatchCandidate> candidates) {
        Map<PatchCandidate, List<BaseChoice>> choices = new TreeMap<>(Comparator.comparingInt(PatchCandidate::version));
        long newBytes = 0;
        for (PatchCandidate candidate : candidates.stream()
                .sorted(Comparator.comparingLong(candidate -> index.size(candidate.version())))
                .toList()) {
            List<BaseChoice> own = BaseChoice.allFor(candidate.version(), index, kinship);
            long size = index.size(candidate.version());
            if (own.get(0).base() != BaseChoice.NO_BASE) {
                choices.put(candidate, own);
            } else if (candidate.shrinks() && newBytes + size <= NEW_BYTES) {
                choices.put(candidate, own);
                newBytes += size;
            }
        }
        return choices;
    }

    private List<PatchTree> directTrees(Map<PatchCandidate, List<BaseChoice>> choices) throws IOException {
        List<Step> steps = new ArrayList<>();
        choices.forEach((candidate, own) -> own.forEach(choice -> steps.add(choice.stepTo(candidate.version()))));
        Iterator<Optional<TrialPatch>> trials = workshop.make(steps).iterator();
        List<PatchTree> trees = new ArrayList<>();
        choices.forEach((candidate, own) -> {
            List<Leg> legs = new ArrayList<>();
            own.forEach(choice -> trials.next().ifPresent(trial -> legs.add(new Leg(trial, choice.cohorts()))));
            if (legs.size() == own.size()) {
                trees.add(new PatchTree(candidate, index.size(candidate.version()), legs));
            }
        });
        return trees;
    }

    private void addHops(List<PatchTree> trees) throws IOException {
        Iterator<Optional<TrialPatch>> trials = workshop.make(
                        trees.stream().flatMap(tree -> tree.hops().stream()).toList())
                .iterator();
        for (PatchTree tree : trees) {
            for (int left = tree.hops().size(); left > 0; left--) {
                trials.next().ifPresent(tree::consider);
            }
        }
    }

    private static List<PatchTree> winners(List<PatchTree> trees) {
        List<PatchTree> winners = new ArrayList<>();
        long newBytes = 0;
        for (PatchTree tree : trees.stream()
                .sorted(Comparator.comparingLong(PatchTree::rawBytes))
                .toList()) {
            PatchCandidate candidate = tree.candidate();
            if (tree.cost() < CLEAR_GAIN * candidate.pieceCost()) {
                winners.add(tree);
            } else if (tree.cost() < (candidate.shrinks() ? BREAK_EVEN : 1) * candidate.pieceCost()
                    && newBytes + tree.rawBytes() <= NEW_BYTES) {
                winners.add(tree);
                newBytes += tree.rawBytes();
            }
        }
        winners.sort(Comparator.comparingInt(tree -> tree.candidate().version()));
        return winners;
    }

    /** Trees may pass through the same version. A patch is left out if all who would run it have made its output. */
    private static List<Leg> legsOf(List<PatchTree> trees) {
        List<Leg> legs = new ArrayList<>();
        Map<Integer, BitSet> makers = new HashMap<>();
        for (PatchTree tree : trees) {
            for (Leg leg : tree.legs()) {
                BitSet made = makers.computeIfAbsent(leg.step().output(), unused -> new BitSet());
                if (!BitSets.isSubset(leg.cohorts(), made)) {
                    legs.add(leg);
                    made.or(leg.cohorts());
                }
            }
        }
        return legs;
    }

    private long[] bytesByCohort(List<Leg> legs, double rate) {
        long[] costs = new long[index.cohorts()];
        legs.forEach(leg -> BitSets.add(leg.patch().cost(), leg.cohorts(), costs));
        return Arrays.stream(costs).map(cost -> Math.round(cost * rate)).toArray();
    }
}
