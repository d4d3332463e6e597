package io.groupcast.delivery.internal.format;

import io.groupcast.core.internal.Sha256;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Listing;
import io.groupcast.delivery.internal.folder.Status.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The wanted files, folders and links that a receiver has already, which a stream does not name. The receiver lists them
 * itself, tells them from its own files by one sketch, finds those that have changed by another, and checks the rest by
 * the digest. Members are numbered in the order of their paths' bytes.
 *
 * @param everywhere whether they may lie anywhere, and not only beneath the wanted folders
 * @param stated the members whose mode and time are given, ascending; the others have the right ones
 * @param attributes for those members
 * @param owners for every member, or for none
 */
public record Kept(
        boolean everywhere,
        int count,
        Digest digest,
        Sketch names,
        Sketch contents,
        int[] stated,
        List<Attributes> attributes,
        List<Attributes.Owner> owners) {
    public static final Comparator<String> ORDER =
            (a, b) -> Arrays.compareUnsigned(a.getBytes(StandardCharsets.UTF_8), b.getBytes(StandardCharsets.UTF_8));

    /** Returns a member's key in both sketches. */
    public static int key(String path) {
        return Sketch.elementOf(Digest.ofText(path));
    }

    /**
     * Returns the hash that stands for a member in the digest, and gives its value in the sketch of contents.
     *
     * @param ofFile gives the digest of its content, if it is a file
     */
    public static Digest hash(Listing.Item member, Supplier<Digest> ofFile) {
        MessageDigest sha256 = Sha256.create();
        Kind kind = member.status().kind();
        sha256.update(member.path().getBytes(StandardCharsets.UTF_8));
        sha256.update(new byte[] {0, (byte) EntryFormat.KINDS.indexOf(kind)});
        if (kind != Kind.FOLDER) {
            sha256.update((kind == Kind.FILE ? ofFile.get() : member.linkDigest()).toBytes());
        }
        return Digest.of(sha256.digest());
    }

    void write(SectionWriter out, AttributeFormat format, int digestBytes) throws IOException {
        out.number(everywhere ? 1 : 0);
        out.count(count, Limits.ENTRIES, "the number of kept files");
        out.bytes(digest.cut(digestBytes).toBytes());
        names.write(out);
        contents.write(out);
        out.number(stated.length);
        for (int i = 0; i < stated.length; i++) {
            out.number(stated[i] - (i == 0 ? 0L : stated[i - 1] + 1));
        }
        format.writeModesAndTimes(out, attributes);
        format.writeOwners(out, owners);
    }

    static Kept read(SectionReader in, AttributeFormat format, int digestBytes) throws IOException {
        boolean everywhere = in.count(0, 1, "a kept set's reach") == 1;
        int count = in.count(1, Limits.ENTRIES, "the number of kept files");
        Digest digest = Digest.of(in.bytes(digestBytes));
        Sketch names = Sketch.read(in);
        Sketch contents = Sketch.read(in);
        IntStream.Builder stated = IntStream.builder();
        int statedCount = in.count(0, count, "the number of kept files with attributes");
        int next = 0;
        for (int left = statedCount; left > 0; left--) {
            next += in.count(0, count - 1 - next, "a kept file's number");
            stated.add(next++);
        }
        List<Attributes> attributes = format.readModesAndTimes(in, statedCount);
        return new Kept(
                everywhere,
                count,
                digest,
                names,
                contents,
                stated.build().toArray(),
                attributes,
                format.readOwners(in, count));
    }
}
