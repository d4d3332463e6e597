package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.bytes.PageCache;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.Copy;
import io.groupcast.patch.internal.format.EncodedPatch;
import io.groupcast.patch.internal.format.LaneWriter;
import io.groupcast.patch.internal.format.Layer;
import io.groupcast.patch.internal.format.Patch;
import io.groupcast.patch.internal.format.PatchHeader;
import io.groupcast.patch.internal.format.PatchLimits;
import io.groupcast.patch.internal.format.PatchWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final PatchHeader PLAIN = new PatchHeader(List.of(), List.of(), List.of());

    @Test
    void aFewCopiesCannotFillADisk() throws IOException {
        int size = 1 << 20;
        Content base = Content.of(new byte[size]);
        List<Copy> copies = LongStream.range(0, 300)
                .mapToObj(i -> new Copy(i * size, 0, size))
                .toList();
        Patch patch = patch(PLAIN, copies, Content.join(Collections.nCopies(300, base)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatThrownBy(() -> Applier.apply(patch, List.of(base), out)).hasMessageContaining("would make more than");
        assertThat(out.size()).isZero();
    }

    @Test
    void aBaseIsNotInflatedPastTheLimit() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bomb, new Deflater(1, true))) {
            out.write(new byte[PatchLimits.EXPANDED_BYTES + 1]);
        }
        Layer layer = new Layer(List.<long[]>of(new long[] {0}), List.of());
        Patch patch = patch(new PatchHeader(List.of(layer), List.of(), List.of()), List.of(), Content.of(new byte[1]));
        assertThatThrownBy(() -> Examples.apply(patch, List.of(Content.of(bomb.toByteArray()))))
                .hasMessageContaining("too large");
    }

    @Test
    void aShortBundleCannotClaimALongLane() {
        LaneWriter claim = new LaneWriter();
        claim.number(2L * PatchLimits.BUNDLE_BYTES + 1);
        assertThatThrownBy(() -> new BundleReader(claim.toByteArray())).hasMessageContaining("size of a lane");
    }

    @Test
    void theMostCompressibleLaneIsWithinWhatABundleMayClaim() throws IOException {
        assertThat(Examples.checkedSize(new Examples.Pair("zeros", List.of(), new byte[13 << 20])))
                .isLessThan(4000);
    }

    private static Patch patch(PatchHeader header, List<Copy> copies, Content output) throws IOException {
        EncodedPatch patch = new PatchWriter().finish(header, copies, 0, new PageCache(output));
        return new BundleReader(Examples.bundle(List.of(patch))).next(1);
    }
}
