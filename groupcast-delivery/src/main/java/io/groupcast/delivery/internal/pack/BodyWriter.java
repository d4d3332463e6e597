package io.groupcast.delivery.internal.pack;

import io.groupcast.delivery.internal.folder.Folder;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.format.Body;
import io.groupcast.delivery.internal.format.Body.Stripe;
import io.groupcast.delivery.internal.format.Frame;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Packets;
import io.groupcast.delivery.internal.format.SymbolBuffer;
import io.groupcast.delivery.internal.work.Meter;
import io.groupcast.delivery.internal.work.Pipeline;
import io.groupcast.delivery.internal.work.Spill;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stream's blocks. Each thread takes a frame all the way from the library to the channel, so its bytes stay in
 * one core's cache, and memory does not depend on the library's size.
 */
public final class BodyWriter {
    private final List<Block> blocks;
    private final Packets packets;
    private final List<Manifest.Place> homes;
    private final Body body;
    private final long[] framePositions;
    private final Folder library;
    private final Spill spill;
    private final Map<Integer, Spill.Range> spilled;
    private final int salt;
    private final int level;

    BodyWriter(Draft draft, Folder library, Spill spill) {
        Manifest manifest = draft.manifest();
        this.blocks = manifest.blocks();
        this.packets = new Packets(manifest.pieces());
        this.homes = Manifest.homes(manifest.pieces(), manifest.entries());
        this.body = new Body(blocks);
        this.framePositions = LongStream.iterate(0, at -> at < body.length(), at -> at + length(stripesAt(at)))
                .toArray();
        this.library = library;
        this.spill = spill;
        this.spilled = draft.spilled();
        this.salt = draft.salt();
        this.level = draft.coding().transport().level();
    }

    /** Returns the size of the blocks. */
    public long dataBytes() {
        return body.length();
    }

    /** Returns the size if no frame compresses. */
    long maxBytes() {
        return body.length() + (long) framePositions.length * Frame.HEADER_BYTES;
    }

    long writeTo(WritableByteChannel out, Meter meter) throws IOException {
        meter.expect(body.length());
        AtomicLong written = new AtomicLong();
        Programs programs = new Programs();
        Pipeline.run(framePositions.length, () -> new Encoder(programs)::encode, frame -> {
            written.addAndGet(frame.writeTo(out));
            meter.advance(frame.length());
        });
        return written.get();
    }

    private List<Stripe> stripesAt(long position) {
        return body.stripes(position, Frame.USUAL_BYTES);
    }

    private static int length(List<Stripe> stripes) {
        return stripes.get(stripes.size() - 1).end();
    }

    private final class Encoder {
        private final Frame frame = new Frame();
        private final LibraryReader reader = new LibraryReader(library, homes);
        private final SymbolBuffer symbols = new SymbolBuffer(packets, this::read);
        private final Programs programs;
        private Programs.@Nullable Program program;

        Encoder(Programs programs) {
            this.programs = programs;
        }

        Frame encode(int index) throws IOException {
            long position = framePositions[index];
            List<Stripe> stripes = stripesAt(position);
            byte[] content = frame.content(length(stripes));
            try (reader) {
                for (Stripe stripe : stripes) {
                    fill(stripe, content);
                }
            }
            frame.seal(position, length(stripes), salt, level);
            return frame;
        }

        private void read(Packets.Part part, byte[] into, int offset) throws IOException {
            Spill.Range range = spilled.get(part.piece());
            if (range == null) {
                reader.read(part, into, offset);
            } else {
                spill.read(range.offset() + part.offset(), ByteBuffer.wrap(into, offset, (int) part.length()));
            }
        }

        private void fill(Stripe stripe, byte[] content) throws IOException {
            Block block = blocks.get(stripe.block());
            if (block.isPlain()) {
                symbols.load(block.symbols().get(0), stripe, content, stripe.offset());
                return;
            }
            BlockCode code = block.code();
            if (program == null || !program.isFor(code)) {
                program = programs.of(code);
            }
            int[] offsets = symbols.reserve(code.symbols(), stripe.width());
            for (int symbol = 0; symbol < offsets.length; symbol++) {
                symbols.load(block.symbols().get(symbol), stripe, symbols.bytes(), offsets[symbol]);
            }
            byte[][] inputs = new byte[code.symbols()][];
            byte[][] outputs = new byte[code.rows()][];
            Arrays.fill(inputs, symbols.bytes());
            Arrays.fill(outputs, content);
            program.rows().run(inputs, offsets, outputs, stripe.rowOffsets(), stripe.width());
        }
    }
}
