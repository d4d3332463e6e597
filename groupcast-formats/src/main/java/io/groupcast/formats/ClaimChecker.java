package io.groupcast.formats;

import static io.groupcast.formats.Finding.fails;
import static io.groupcast.formats.Finding.holds;
import static io.groupcast.formats.Finding.unchecked;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.core.internal.text.Words;
import io.groupcast.formats.Finding.Verdict;
import io.groupcast.solver.Bound;
import io.groupcast.solver.Fraction;
import io.groupcast.solver.Options;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Judges a plan's claims: by the plan's own proof where it has one, and otherwise by a search for either answer. */
final class ClaimChecker {
    /** Rates are written as decimals, often to six places. */
    private static final double TOLERANCE = 1e-6;
    /** The schemes that are defined as a minimum, so that a shorter code of theirs disproves "exact". Not so best. */
    private static final Set<String> OPTIMISERS = Arrays.stream(Scheme.values())
            .filter(scheme -> scheme.minimises() && scheme != Scheme.BEST)
            .map(Scheme::id)
            .collect(Collectors.toUnmodifiableSet());

    /** Halves reach the common fractional rates; a larger split would only slow a short search. */
    private static final int MAX_SEARCH_SPLIT = 2;

    private final Instance instance;
    private final Claims claims;
    private final Options search;
    private final Fraction rate;
    private final List<Verifier.Failure> failures;

    /** Whether the witness holds, and yet proves less than the rate, if only by less than the tolerance. */
    private boolean witnessLeavesGap;

    ClaimChecker(Instance instance, Claims claims, Options search) {
        this.instance = instance;
        this.claims = claims;
        this.search = search;
        this.rate =
                new Fraction(claims.code().transmissions().size(), claims.code().split());
        this.failures = Verifier.failures(instance, claims.code());
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(decoding());
        claims.rate().map(this::rate).ifPresent(findings::add);
        findings.addAll(shortness());
        if (!claims.partition().isEmpty()) {
            findings.add(new PartitionChecker(instance, claims).finding());
        }
        claims.otherKeys().forEach(key -> findings.add(unchecked(key, "not a key of " + PlanWriter.FORMAT)));
        return List.copyOf(findings);
    }

    /** Judges the bound, and then the two claims that rest on it: "optimal" and "exact". */
    private List<Finding> shortness() {
        List<Finding> findings = new ArrayList<>();
        // "Optimal" without a bound claims the rate as one.
        boolean saysOptimal = claims.optimal().orElse(false);
        Optional<Double> claimedBound =
                claims.lowerBound().or(() -> Optional.of(rate.doubleValue()).filter(any -> saysOptimal));
        Optional<Finding> bound = claimedBound.map(this::bound);
        bound.ifPresent(findings::add);
        boolean meets = claimedBound.filter(claimed -> same(claimed, rate)).isPresent() && !witnessLeavesGap;
        Verdict optimality = !meets || !failures.isEmpty()
                ? Verdict.FAILS
                : bound.orElseThrow().verdict();
        claims.optimal().map(claimed -> optimal(claimed, meets, optimality)).ifPresent(findings::add);
        if (claims.exact().orElse(false)) {
            findings.add(optimality == Verdict.HOLDS ? holds("exact", "no scheme can beat an optimal code") : exact());
        }
        return findings;
    }

    private List<Finding> decoding() {
        if (failures.isEmpty()) {
            return List.of(holds(
                    "transmissions",
                    "every receiver decodes all that it wants, over "
                            + claims.code().field()));
        }
        return failures.stream().map(this::failure).toList();
    }

    private Finding failure(Verifier.Failure failure) {
        List<String> names =
                failure.packets().stream().mapToObj(instance.packets()::get).toList();
        String packets = (names.size() == 1 ? "packet " : "packets ") + Words.some(names);
        return fails("transmissions", "receiver " + failure.receiver().name() + " cannot decode " + packets);
    }

    private Finding rate(double claimed) {
        String actual = Words.count(claims.code().transmissions().size(), "transmission") + " at split "
                + claims.code().split() + " is rate " + rate;
        return same(claimed, rate)
                ? holds("rate", actual)
                : fails("rate", "claims " + plain(claimed) + ", but " + actual);
    }

    private Finding bound(double claimed) {
        if (failures.isEmpty() && exceeds(claimed, rate)) {
            return fails("lowerBound", "claims " + plain(claimed) + ", but the plan's own code has rate " + rate);
        } else if (claims.witness().isPresent()) {
            return witness(claimed, claims.witness().get());
        } else if (claimed <= 0) {
            return holds("lowerBound", "no rate is below 0");
        }
        Plan found = Scheme.BEST.solve(
                instance,
                search.withSplit(Math.min(MAX_SEARCH_SPLIT, claims.code().split())));
        if (exceeds(claimed, found.rate())) {
            return fails(
                    "lowerBound", "claims " + plain(claimed) + ", but a search found a code of rate " + found.rate());
        }
        return exceeds(claimed, found.bound().value())
                ? unchecked(
                        "lowerBound",
                        plain(claimed) + " has no witness, and a search proved only "
                                + found.bound().value())
                : holds(
                        "lowerBound",
                        plain(claimed) + " has no witness, but a search proved "
                                + found.bound().value());
    }

    private Finding witness(double claimed, Bound witness) {
        try {
            Fraction proven = witness.provenFor(instance);
            witnessLeavesGap = !exceeds(claimed, proven) && proven.compareTo(rate) < 0;
            return exceeds(claimed, proven)
                    ? fails("lowerBound", "claims " + plain(claimed) + ", but the witness proves only " + proven)
                    : holds("lowerBound", "the witness proves " + proven);
        } catch (BadInputException e) {
            return fails("lowerBound", String.valueOf(e.getMessage()));
        }
    }

    private Finding optimal(boolean claimed, boolean meets, Verdict optimality) {
        if (claimed != meets) {
            return fails(
                    "optimal",
                    "is " + claimed + ", but the rate " + (meets ? "meets" : "does not meet") + " the bound");
        } else if (!claimed) {
            return holds("optimal", "false, since the rate does not meet the bound");
        }
        return switch (optimality) {
            case HOLDS -> holds("optimal", "the rate meets the bound");
            case FAILS -> fails("optimal", "rests on a code or a bound that fails");
            case UNCHECKED -> unchecked("optimal", "rests on a bound that is unchecked");
        };
    }

    private Finding exact() {
        String scheme = claims.scheme().orElse("");
        if (!OPTIMISERS.contains(scheme) || !failures.isEmpty()) {
            return unchecked("exact", "a plan carries no proof of this");
        }
        try {
            Plan found = Scheme.named(scheme)
                    .solve(instance, search.withField(claims.code().field()));
            if (found.rate().compareTo(rate) < 0) {
                return fails("exact", scheme + " reaches rate " + found.rate());
            }
            return found.exact()
                    ? holds(
                            "exact",
                            "solved again, " + scheme + " over " + claims.code().field() + " is " + found.rate())
                    : unchecked("exact", "solved again, " + scheme + " found nothing shorter before its limit");
        } catch (BadInputException e) {
            return unchecked("exact", String.valueOf(e.getMessage()));
        }
    }

    private static boolean same(double claimed, Fraction actual) {
        return Math.abs(claimed - actual.doubleValue()) < TOLERANCE;
    }

    private static boolean exceeds(double claimed, Fraction actual) {
        return claimed - actual.doubleValue() >= TOLERANCE;
    }

    private static String plain(double number) {
        return Double.toString(number).replaceFirst("\\.0$", "");
    }
}
