package io.groupcast.delivery.internal.drill;

import io.groupcast.core.internal.BitSets;
import io.groupcast.delivery.Progress;
import io.groupcast.delivery.Receipt;
import io.groupcast.delivery.UnpackOptions;
import io.groupcast.delivery.Unpacker;
import io.groupcast.delivery.internal.folder.Chunker;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Status.Kind;
import io.groupcast.delivery.internal.format.Attributes;
import io.groupcast.delivery.internal.format.Block;
import io.groupcast.delivery.internal.format.BlockCode;
import io.groupcast.delivery.internal.format.Frame;
import io.groupcast.delivery.internal.format.Header;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.Manifest.Entry;
import io.groupcast.delivery.internal.format.Manifest.Piece;
import io.groupcast.delivery.internal.format.Manifest.Receiver;
import io.groupcast.delivery.internal.format.ManifestWriter;
import io.groupcast.delivery.internal.format.Versions;
import io.groupcast.delivery.internal.work.ScratchFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/**
 * A small update of a scratch folder, from the stream to the installed file. The stream is put together here, since a
 * receiver's package has no planner: it sends the sum of a file that the folder holds and one that it lacks.
 */
public final class UnpackDrill {
    private static final String RECEIVER = "drill";
    private static final List<String> FILES = List.of("held", "wanted");

    /** A few chunks. More would cost more than it saves. */
    private static final int FILE_BYTES = 32 << 10;

    private UnpackDrill() {}

    public static Receipt run() throws IOException {
        // The held file is all zeros, so the sum is the wanted file itself.
        byte[] held = new byte[FILE_BYTES];
        byte[] wanted = new byte[FILE_BYTES];
        new SplittableRandom(0).nextBytes(wanted);
        byte[] stream = stream(manifest(List.of(held, wanted)), wanted);
        try (ScratchFolder folder = new ScratchFolder("drill")) {
            Files.write(folder.path().resolve(FILES.get(0)), held);
            UnpackOptions options = UnpackOptions.defaults().withName(RECEIVER);
            return Unpacker.unpack(
                            Channels.newChannel(new ByteArrayInputStream(stream)),
                            folder.path(),
                            options,
                            Progress.NONE)
                    .receipt();
        }
    }

    /** Each file is one piece and one packet, which have its number. */
    private static Manifest manifest(List<byte[]> contents) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        for (byte[] content : contents) {
            int file = pieces.size();
            Digest digest = Chunker.digest(Chunker.Source.of(content), 0, FILE_BYTES);
            pieces.add(new Piece(FILE_BYTES, digest, file, 0));
            entries.add(new Entry(FILES.get(file), Kind.FILE, new Attributes(0600, 0, null), new int[] {file}, ""));
        }
        List<Block.Symbol> both = List.of(new Block.Symbol(0, 0, FILE_BYTES), new Block.Symbol(1, 0, FILE_BYTES));
        List<Block> blocks = List.of(new Block(new BlockCode.Separable(both.size(), 1), FILE_BYTES, both));
        Header header = new Header(Header.NEWEST_VERSION, false, false, false, OptionalLong.empty(), List.of());
        Receiver receiver =
                new Receiver(RECEIVER, BitSets.of(1), BitSets.of(0), List.of(), new BitSet(), Manifest.NONE);
        return new Manifest(header, pieces, entries, Versions.NONE, List.of(), blocks, List.of(receiver));
    }

    private static byte[] stream(Manifest manifest, byte[] body) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        WritableByteChannel out = Channels.newChannel(stream);
        int salt = ManifestWriter.write(manifest, null, out);
        Frame frame = new Frame();
        System.arraycopy(body, 0, frame.content(body.length), 0, body.length);
        frame.seal(0, body.length, salt, 1);
        frame.writeTo(out);
        return stream.toByteArray();
    }
}
