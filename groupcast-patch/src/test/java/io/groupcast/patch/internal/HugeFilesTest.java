package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.format.BundleReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Positions beyond the range of an {@code int}, in files that are nearly all zeros and take no room. */
class HugeFilesTest {
    /** The predictor sleeps for more than 2 GiB between two corrections, and then a copy starts beyond that. */
    @Test
    void editsMoreThanTwoGibibytesApartComeBackExactly() throws IOException {
        byte[] head = Examples.random(1, 1000);
        byte[] tail = new byte[3000];
        System.arraycopy(Examples.random(2, 1000), 0, tail, 2000, 1000);
        Content zeros = new Zeros((2L << 30) + (1 << 20));
        Content base = Content.join(List.of(Content.of(head), zeros, Content.of(tail)));
        Content output = Content.join(List.of(
                Content.of(Examples.splice(head, 500, 1, new byte[1])),
                zeros,
                Content.of(Examples.splice(
                        Examples.splice(tail, 1000, 1, new byte[] {1}), 2500, 0, Examples.random(3, 20)))));

        byte[] bundle = Examples.bundle(
                List.of(Differ.diff(List.of(base), output, () -> {}).orElseThrow()));
        ComparingOutput made = new ComparingOutput(output);
        Applier.apply(new BundleReader(bundle).next(1), List.of(base), made);

        assertThat(bundle).hasSizeLessThan(100);
        assertThat(made.position).isEqualTo(output.size());
    }

    private record Zeros(long size) implements Content {
        private static final byte[] SOME = new byte[1 << 16];

        @Override
        public void read(long position, byte[] into, int offset, int length) {
            for (int done = 0; done < length; done += SOME.length) {
                System.arraycopy(SOME, 0, into, offset + done, Math.min(SOME.length, length - done));
            }
        }
    }

    /** Fails at the first byte that differs. */
    private static final class ComparingOutput extends OutputStream {
        private final Content expected;
        private final byte[] buffer = new byte[1 << 16];
        private long position;

        ComparingOutput(Content expected) {
            this.expected = expected;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            expected.read(position, buffer, 0, length);
            if (!Arrays.equals(buffer, 0, length, bytes, offset, offset + length)) {
                throw new AssertionError("the output differs after byte " + position);
            }
            position += length;
        }
    }
}
