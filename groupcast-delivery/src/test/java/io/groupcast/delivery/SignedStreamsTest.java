package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import io.groupcast.delivery.internal.format.Forgery;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A receiver that trusts some keys installs nothing else, and nothing older than it has had. */
@EnabledOnOs(OS.LINUX)
class SignedStreamsTest {
    private static final KeyPair OURS = SigningKeys.generate();
    private static final KeyPair THEIRS = SigningKeys.generate();
    private static final UnpackOptions TRUSTING =
            UnpackOptions.defaults().withName("r").withDelete(true).withTrusted(List.of(OURS.getPublic()));

    private Scene scene;
    private Fleet fleet;

    @BeforeEach
    void setUp(@TempDir Path root) throws IOException {
        scene = new Scene(root).files(100, "a", "b").receiver("r", List.of("."));
        scene.put("r", "old", new byte[1]);
        fleet = scene.fleet();
    }

    private byte[] signed(KeyPair keys, long serial) throws IOException {
        return Scene.pack(fleet.signed(keys.getPrivate(), serial));
    }

    @Test
    void unsignedAndForeignStreamsAreRefusedBeforeAnythingIsTouched() throws IOException {
        Map<Path, Object> before = Trees.changeTimes(scene.folder("r"));

        assertThat(complaint(Scene.pack(fleet))).contains("not signed");
        assertThat(complaint(Scene.pack(fleet.withVersion(2)))).contains("not signed");
        assertThat(complaint(signed(THEIRS, 1))).contains("not that of a trusted key");
        assertThat(Trees.changeTimes(scene.folder("r"))).isEqualTo(before);

        UnpackOptions either = TRUSTING.withTrusted(List.of(OURS.getPublic(), THEIRS.getPublic()));
        assertThat(scene.unpack(signed(THEIRS, 1), "r", either).isVerified()).isTrue();
    }

    @Test
    void noChangeUnderRightChecksumsGetsThrough() throws IOException {
        List<byte[]> frames = Forgery.framesOf(signed(OURS, 1), 2);
        Map<String, String> before = Trees.describe(scene.folder("r"));

        for (int frame = 0; frame < frames.size(); frame++) {
            for (int at = 0; at < frames.get(frame).length; at += 3) {
                List<byte[]> altered = new ArrayList<>(frames);
                altered.set(frame, Trees.edited(frames.get(frame), at));
                assertThat(complaint(Forgery.version2(altered, 2))).contains("stream");
                assertThat(Trees.describe(scene.folder("r"))).isEqualTo(before);
            }
        }
        assertThat(scene.unpack(Forgery.version2(frames, 2), "r", TRUSTING).removed())
                .containsExactly("old");
    }

    @Test
    void anOlderStreamIsRefusedUnlessThatIsAllowed() throws IOException {
        scene.unpack(signed(OURS, 7), "r", TRUSTING);
        Map<Path, Object> before = Trees.changeTimes(scene.folder("r"));

        assertThat(scene.unpack(signed(OURS, 7), "r", TRUSTING).isVerified()).isTrue();
        assertThat(complaint(signed(OURS, 6))).contains("older", "its serial is 6, below 7");
        assertThat(scene.unpack(signed(OURS, 5), "r", TRUSTING.withOlderAllowed(true))
                        .isVerified())
                .isTrue();
        assertThat(complaint(signed(OURS, 6))).contains("below 7");
        assertThatThrownBy(() -> scene.unpack(signed(OURS, 6), "other slot", TRUSTING.withFrom(scene.folder("r"))))
                .hasMessageContaining("below 7");
        assertThat(Trees.changeTimes(scene.folder("r"))).isEqualTo(before);
    }

    /** The newer stream comes and goes after the older was admitted, and before that has the lock. */
    @Test
    void anOlderStreamThatIsOvertakenIsRefused() throws IOException {
        scene.put("r", "a", scene.noise(100));
        fleet = scene.fleet();
        byte[] older = signed(OURS, 6);
        scene.files(100, "a");
        byte[] newer = signed(OURS, 7);
        Progress overtaking = Scene.once(Progress.Stage.CHECKING, () -> scene.unpack(newer, "r", TRUSTING));

        assertThatThrownBy(() -> Unpacker.unpack(Scene.channel(older), scene.folder("r"), TRUSTING, overtaking))
                .hasMessageContaining("its serial is 6, below 7");

        assertThat(scene.get("r", "a")).isEqualTo(scene.get("library", "a"));
    }

    @Test
    void noStreamDeliversOrRemovesTheSerial() throws IOException {
        scene.unpack(signed(OURS, 7), "r", TRUSTING);
        scene.put("library", ".groupcast-serial", "1\n".getBytes(StandardCharsets.US_ASCII));
        fleet = scene.fleet();

        assertThat(scene.unpack(signed(OURS, 7), "r", TRUSTING).isVerified()).isTrue();
        assertThat(scene.folder("r").resolve(".groupcast-serial")).hasContent("7");
    }

    private String complaint(byte[] stream) throws IOException {
        try {
            return scene.unpack(stream, "r", TRUSTING).receipt().failures().toString();
        } catch (BadInputException refusal) {
            return refusal.getMessage();
        }
    }
}
