package io.groupcast.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.solver.Families;
import io.groupcast.solver.Options;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes give an instance or an error with a place. The build replays the samples and past findings; to search, run
 * one method with {@code JAZZER_FUZZ=1}.
 */
class ReadersFuzzTest {
    private static final String PLACED = "(?s)in:\\d+:\\d+: .*";
    private static final int LARGEST_TO_WRITE_BACK = 1000;

    static Stream<Arguments> instances() {
        return seeds(
                "example-1.gic",
                "example-1.json",
                "example-1.csv",
                "pentagon.m",
                "pentagon.g6",
                "pentagon.d6",
                "pentagon.col");
    }

    static Stream<Arguments> plans() {
        return seeds("example-1.plan.json");
    }

    private static Stream<Arguments> seeds(String... names) {
        return Stream.of(names)
                .map(name -> Arguments.of((Object) Samples.text(name).getBytes(StandardCharsets.UTF_8)));
    }

    @MethodSource("instances")
    @FuzzTest(maxDuration = "2m")
    void instance(byte[] bytes) {
        readInstance(InstanceReader.defaults(), bytes);
        for (InstanceFormat format : InstanceFormat.values()) {
            readInstance(InstanceReader.defaults().withFormat(format), bytes);
        }
        InstanceReader.Batch batch = InstanceReader.defaults().batch("in", new ByteArrayInputStream(bytes));
        for (Optional<InstanceReader.Line> line = batch.next(); line.isPresent(); line = batch.next()) {
            try {
                assertThat(line.get().instance().receivers()).isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).matches(PLACED);
            }
        }
    }

    private static void readInstance(InstanceReader reader, byte[] bytes) {
        Instance instance;
        try {
            instance = Samples.read(reader, bytes);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).matches(PLACED);
            return;
        }
        if (instance.receivers().size() <= LARGEST_TO_WRITE_BACK) {
            assertThat(InstanceReader.defaults()
                            .parse(InstanceWriter.json(instance))
                            .receivers())
                    .hasSameSizeAs(instance.receivers());
        }
    }

    @MethodSource("plans")
    @FuzzTest(maxDuration = "1m")
    void plan(byte[] bytes) {
        StoredPlan plan;
        try {
            plan = StoredPlan.read(Families.example(1), "in", new ByteArrayInputStream(bytes));
        } catch (BadInputException e) {
            assertThat(e.getMessage()).matches(PLACED);
            return;
        }
        assertThat(plan.check(Options.defaults().withEffort(1).withThreads(1))).isNotEmpty();
    }
}
