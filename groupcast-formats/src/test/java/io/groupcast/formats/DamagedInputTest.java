package io.groupcast.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.BadInputException;
import io.groupcast.core.Instance;
import io.groupcast.solver.Options;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes give a result or an error with a place. {@link ReadersFuzzer} searches further for ones that do not. */
class DamagedInputTest {
    private static final Pattern PLACED = Pattern.compile("(?s)in:\\d+:\\d+: .*");
    private static final int LARGEST_TO_WRITE_BACK = 1000;
    private static final int TRIES = 100;

    @ParameterizedTest
    @MethodSource("io.groupcast.formats.Samples#instances")
    void damagedInstances(byte[] sample) {
        damaged(sample).forEach(DamagedInputTest::checkAsInstance);
    }

    @ParameterizedTest
    @MethodSource("io.groupcast.formats.Samples#plans")
    void damagedPlans(byte[] sample) {
        damaged(sample).forEach(DamagedInputTest::checkAsPlan);
    }

    /** Changes one byte, to any other or to one from elsewhere in the sample, and sometimes cuts the end off. */
    private static Stream<byte[]> damaged(byte[] sample) {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    byte[] bytes = sample.clone();
                    bytes[random.nextInt(bytes.length)] =
                            random.nextBoolean() ? (byte) random.nextInt() : sample[random.nextInt(sample.length)];
                    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
                })
                .limit(TRIES);
    }

    static void checkAsInstance(byte[] bytes) {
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

    static void checkAsPlan(byte[] bytes) {
        StoredPlan plan;
        try {
            plan = StoredPlan.read(InstanceReader.defaults().parse("Dhc"), "in", new ByteArrayInputStream(bytes));
        } catch (BadInputException e) {
            assertThat(e.getMessage()).matches(PLACED);
            return;
        }
        assertThat(plan.check(Options.defaults().withEffort(1).withThreads(1))).isNotEmpty();
    }
}
