package io.groupcast.delivery.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectionTest {
    /** After one byte of number, these end before, at and beyond a frame's end. */
    @ParameterizedTest
    @ValueSource(ints = {0, Frame.USUAL_BYTES - 2, Frame.USUAL_BYTES - 1, Frame.USUAL_BYTES, 2 * Frame.USUAL_BYTES + 5})
    void bytesCrossFrames(int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        ByteArrayOutputStream section = new ByteArrayOutputStream();
        SectionWriter out = new SectionWriter(Channels.newChannel(section), "inventory", 1, 1);
        out.number(7);
        out.bytes(bytes);
        int checksum = out.finish();

        FrameReader frames = new FrameReader(Channels.newChannel(new ByteArrayInputStream(section.toByteArray())));
        SectionReader in = new SectionReader(frames, "inventory", 1);

        assertThat(in.number()).isEqualTo(7);
        assertThat(in.bytes(length)).isEqualTo(bytes);
        assertThat(in.finish()).isEqualTo(checksum);
        assertThat(frames.offset()).isEqualTo(section.size());
    }
}
