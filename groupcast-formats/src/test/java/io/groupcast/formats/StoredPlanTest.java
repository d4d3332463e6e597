package io.groupcast.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.core.Verifier;
import io.groupcast.formats.Finding.Verdict;
import io.groupcast.solver.Families;
import io.groupcast.solver.Options;
import io.groupcast.solver.Plan;
import io.groupcast.solver.Scheme;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StoredPlanTest {
    private static final Instance EXAMPLE = Families.example(1);
    private static final String SAMPLE = Samples.text("example-1.plan.json");
    private static final Options SEARCH = Options.defaults().withEffort(20).withThreads(1);
    private static final String UNCODED =
            "\"transmissions\": [[{\"packet\": 1}], [{\"packet\": 2}], [{\"packet\": 3}], [{\"packet\": 4}]]";

    private static List<String> findings(Instance instance, String plan, Verdict verdict) {
        return StoredPlan.parse(instance, plan).check(SEARCH).stream()
                .filter(finding -> finding.verdict() == verdict)
                .map(finding -> finding.key() + ": " + finding.reason())
                .toList();
    }

    @Test
    void theStoredSampleStillHolds() {
        List<Finding> findings = StoredPlan.parse(EXAMPLE, SAMPLE).check(SEARCH);
        assertThat(findings).extracting(Finding::verdict).containsOnly(Verdict.HOLDS);
        assertThat(findings)
                .extracting(Finding::key)
                .containsExactly("transmissions", "rate", "lowerBound", "optimal", "exact", "partition");
    }

    @Test
    void theStoredFractionalSampleStillHoldsAndOnlyForItsInstance() {
        String sample = Samples.text("pentagon.plan.json");
        assertThat(findings(InstanceReader.defaults().parse("Dhc"), sample, Verdict.HOLDS))
                .contains("lowerBound: the witness proves 5/2", "optimal: the rate meets the bound");
        assertThat(findings(Families.complete(5), sample, Verdict.FAILS))
                .anyMatch(finding -> finding.startsWith("lowerBound: claims 2.5, but the witness proves only"));
    }

    @Test
    void aStageOfManyPacketsIsStoredAndStillHolds() {
        Instance polygon = InstanceReader.defaults()
                .parse(IntStream.range(0, 17)
                        .mapToObj(i -> "(%d|%d,%d)".formatted(i, (i + 1) % 17, (i + 16) % 17))
                        .collect(Collectors.joining()));
        String fresh = PlanWriter.json(polygon, Scheme.BEST.solve(polygon, SEARCH.withEffort(5000)));
        for (String plan : List.of(Samples.text("polygon-17.plan.json"), fresh)) {
            assertThat(findings(polygon, plan, Verdict.HOLDS)).contains("lowerBound: the witness proves 17/2");
            assertThat(findings(polygon, plan.replaceFirst("\"weight\": ?1", "\"weight\":2"), Verdict.FAILS))
                    .anyMatch(finding -> finding.startsWith("lowerBound: claims 8.5, but the witness proves only"));
        }
    }

    /** Twice a is zero in characteristic two, but gives a away over GF(3). */
    @ParameterizedTest
    @CsvSource({"2, false", "3, true"})
    void repeatedTermsAddUpInThePlansField(int field, boolean decodes) {
        Instance instance = InstanceReader.defaults().parse("(a|)");
        StoredPlan plan = StoredPlan.parse(
                instance,
                "{\"field\": " + field + ", \"transmissions\": [[{\"packet\": \"a\"}, {\"packet\": \"a\"}]]}");
        assertThat(Verifier.failures(instance, plan.anyCode()).isEmpty()).isEqualTo(decodes);
    }

    @ParameterizedTest
    @EnumSource
    void everySchemesPlanIsReadBackAndNothingInItFails(Scheme scheme) {
        for (Instance instance : List.of(
                EXAMPLE,
                Families.groups(4),
                Families.randomGroupcast(7, 2, 0.5, 3),
                Families.randomFleet(4, 8, 0.5, 2, 5))) {
            for (int split = 1; split <= 2; split++) {
                Plan plan = scheme.solve(instance, SEARCH.withSplit(split).withExplanation(true));
                String json = PlanWriter.json(instance, plan);
                StoredPlan stored = StoredPlan.parse(instance, json);
                assertThat(stored.code()).isEqualTo(plan.code());
                assertThat(stored.check(SEARCH))
                        .as(json)
                        .filteredOn(finding -> finding.verdict() != Verdict.HOLDS)
                        .allMatch(finding -> finding.verdict() == Verdict.UNCHECKED
                                && finding.key().equals("exact"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            "4", "part": 0, "coefficient": 1 ==> "4", "coefficient": 0  ==> transmissions: receiver 5 cannot decode packet 4
            "4", "part": 0, "coefficient": 1 ==> "4", "coefficient": 0  ==> optimal: rests on a code or a bound that fails
            "rate": 2             ==> "rate": 1.5          ==> rate: claims 1.5, but 2 transmissions at split 1 is rate 2
            "lowerBound": 2       ==> "lowerBound": 3      ==> lowerBound: claims 3, but the plan's own code has rate 2
            "lowerBound": 2       ==> "lowerBound": 1      ==> optimal: is true, but the rate does not meet the bound
            "optimal": true       ==> "optimal": false     ==> optimal: is false, but the rate meets the bound
            ["5", "4"]            ==> ["4", "3"]           ==> lowerBound: claims 2, but the witness proves only 1
            ["5", "4"]            ==> ["5", "5"]           ==> lowerBound: claims 2, but the witness proves only 1
            "receiver": "2"       ==> "receiver": "1"      ==> partition: receiver 1 with packet 1 is listed twice
            "receiver": "2"       ==> "receiver": "3"      ==> partition: receiver 3 with packet 1 is not a user: it does not need that packet
            `{"receiver": "2", "packet": "1"}, ` ==> ``    ==> partition: receiver 2 with packet 1 is in no block
            ["1", "4"]            ==> ["1"]                ==> partition: receiver 5 with packet 4 is in a block without that packet
            ["1", "4"]            ==> ["1", "2", "4"]      ==> partition: block 1 has 1 row, but receiver 1 lacks 2 of its packets
            "iupm"                ==> "ppm"                ==> partition: ppm partitions packets, but packet 1 is in two blocks
            "4", "part"           ==> "4"}, {"packet": "2", "part" ==> partition: no block has all the packets of transmission 1
            """)
    void aFalseClaimFails(String truth, String lie, String finding) {
        assertThat(findings(EXAMPLE, SAMPLE.replace(truth, lie), Verdict.FAILS)).contains(finding);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            plan/1            ==> plan/2             ==> this version reads groupcast-plan/1
            "field": 2        ==> "field": 9         ==> or an odd prime below 256, not 9
            "split": 1        ==> "split": 0         ==> expected a number from 1 to 1024
            "part": 0         ==> "part": 1          ==> expected a number from 0 to 0
            "coefficient": 1  ==> "coefficient": 2   ==> coefficient 2 is not in the plan's field, GF(2)
            "packet": "3"     ==> "packet": "x3"     ==> the instance has no packet 'x3'
            ["5", "4"]        ==> ["6"]              ==> the instance has no receiver '6'
            "lowerBound"      ==> "lower_bound"      ==> did you mean 'lowerBound'?
            "acyclic"         ==> "trust me"         ==> unknown kind of witness
            """)
    void aMalformedPlanIsRefusedWithItsPlace(String right, String wrong, String cause) {
        assertThatThrownBy(() -> StoredPlan.parse(EXAMPLE, SAMPLE.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching("plan:\\d+:\\d+: .*")
                .hasMessageContaining(cause);
    }

    @Test
    void aBoundWithoutAWitnessIsProvenOrDisprovenBySearch() {
        assertThat(findings(EXAMPLE, "{\"lowerBound\": 2, " + UNCODED + "}", Verdict.HOLDS))
                .contains("lowerBound: 2 has no witness, but a search proved 2");
        assertThat(findings(EXAMPLE, "{\"optimal\": true, " + UNCODED + "}", Verdict.FAILS))
                .contains("lowerBound: claims 4, but a search found a code of rate 2");
    }

    @Test
    void whatCanBeNeitherProvenNorDisprovenIsSaidToBeUnchecked() {
        Instance pentagon = InstanceReader.defaults().parse("Dhc");
        String plan = """
                {"author": "me", "lowerBound": 3, "optimal": true, "transmissions":
                  [[{"packet": 1}, {"packet": 2}], [{"packet": 3}, {"packet": 4}], [{"packet": 5}]]}""";
        assertThat(findings(pentagon, plan, Verdict.UNCHECKED))
                .map(finding -> finding.split(":")[0])
                .containsExactly("lowerBound", "optimal", "author");
    }

    @Test
    void aWitnessJustShortOfTheRateDoesNotMakeItOptimal() {
        Instance swap = InstanceReader.defaults().parse("(1|2) (2|1)");
        String plan = """
                {"lowerBound": 0.9999999, "optimal": %s, "transmissions": [[{"packet": 1}, {"packet": 2}]],
                 "witness": {"kind": "polymatroid", "stages": [{"receivers": [1, 2], "packets": [1, 2],
                   "denominator": 10000000, "inequalities": [{"a": [], "b": [1], "weight": 9999999}]}]}}""";
        assertThat(findings(swap, plan.formatted(true), Verdict.FAILS))
                .containsExactly("optimal: is true, but the rate does not meet the bound");
        assertThat(findings(swap, plan.formatted(false), Verdict.FAILS)).isEmpty();
    }

    @Test
    void theBinaryMinrankDoesNotVouchForALargerField() {
        Instance anyTwoOfFour =
                InstanceReader.defaults().parse("(1,2|3,4) (1,3|2,4) (1,4|2,3) (2,3|1,4) (2,4|1,3) (3,4|1,2)");
        String plan = """
                {"scheme": "minrank", "field": %d, "exact": true, "transmissions": [
                 [{"packet": 1}, {"packet": 4}], [{"packet": 2}, {"packet": 4}], [{"packet": 3}, {"packet": 4}]]}""";
        assertThat(findings(anyTwoOfFour, plan.formatted(2), Verdict.FAILS)).isEmpty();
        assertThat(findings(anyTwoOfFour, plan.formatted(256), Verdict.FAILS))
                .containsExactly("exact: minrank reaches rate 2");
    }

    @Test
    void exactIsDisprovenByAShorterCodeOfTheSameScheme() {
        assertThat(findings(EXAMPLE, "{\"scheme\": \"upm\", \"exact\": true, " + UNCODED + "}", Verdict.FAILS))
                .containsExactly("exact: upm reaches rate 2");
    }
}
