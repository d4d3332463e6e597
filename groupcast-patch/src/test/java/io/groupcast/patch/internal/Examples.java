package io.groupcast.patch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.patch.internal.bytes.Content;
import io.groupcast.patch.internal.deflate.DeflateSetting;
import io.groupcast.patch.internal.deflate.PinnedDeflate;
import io.groupcast.patch.internal.format.BundleReader;
import io.groupcast.patch.internal.format.BundleWriter;
import io.groupcast.patch.internal.format.EncodedPatch;
import io.groupcast.patch.internal.format.Lane;
import io.groupcast.patch.internal.format.Patch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.zip.CRC32;

/** Seeded pairs of files, each of a kind that a part of the format is for. The stored bundle holds their patches. */
final class Examples {
    private static final int FUNCTIONS = 300;
    private static final int LOAD_ADDRESS = 0x400000;

    record Pair(String name, List<byte[]> inputs, byte[] output) {
        List<Content> contents() {
            return inputs.stream().map(Content::of).toList();
        }

        EncodedPatch diff() throws IOException {
            return Differ.diff(contents(), Content.of(output), () -> {}).orElseThrow();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Examples() {}

    /** Must never change, or the stored bundle no longer fits. */
    static List<Pair> stored() throws IOException {
        byte[] prose = text(1, 20_000);
        byte[] edited = splice(splice(prose, 15_000, 300, text(2, 40)), 900, 0, text(3, 25));
        return List.of(
                new Pair("text", List.of(prose), edited),
                new Pair("no base", List.of(), text(4, 300)),
                new Pair("two bases", List.of(prose, random(5, 3000)), splice(prose, 7000, 0, random(5, 3000))),
                new Pair("x86", List.of(program(false, 0)), program(false, 1)),
                new Pair("ARM", List.of(program(true, 0)), program(true, 1)),
                new Pair("class", List.of(classFile(0)), classFile(3)),
                new Pair(
                        "gzip in gzip",
                        List.of(gzip(gzip(prose, new DeflateSetting(9, true)), new DeflateSetting(1, false))),
                        gzip(gzip(edited, new DeflateSetting(9, true)), new DeflateSetting(1, false))));
    }

    static byte[] random(int seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static byte[] text(int seed, int length) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(Integer.toString(random.nextInt(1 + random.nextInt(2000)) * 7919, 36))
                    .append(' ');
        }
        return text.substring(0, length).getBytes(StandardCharsets.US_ASCII);
    }

    static byte[] splice(byte[] bytes, int at, int removed, byte[] added) {
        return ByteBuffer.allocate(bytes.length - removed + added.length)
                .put(bytes, 0, at)
                .put(added)
                .put(bytes, at + removed, bytes.length - at - removed)
                .array();
    }

    /** An ELF file whose functions call each other, with a table of their addresses. Each release grows a few. */
    static byte[] program(boolean arm, int release) {
        int[] starts = new int[FUNCTIONS + 1];
        starts[0] = 128;
        for (int i = 0; i < FUNCTIONS; i++) {
            starts[i + 1] = starts[i] + 128 + (i % 40 == 7 ? 20 * release : 0);
        }
        ByteBuffer file = ByteBuffer.allocate(starts[FUNCTIONS] + 8 * FUNCTIONS).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0, 0x464C457F)
                .put(4, (byte) 2)
                .putInt(32, 64)
                .putChar(54, (char) 56)
                .putChar(56, (char) 1);
        file.putInt(64, 1).putInt(80, LOAD_ADDRESS).putInt(96, file.capacity());
        Random random = new Random(6);
        for (int i = 0; i < FUNCTIONS; i++) {
            file.put(starts[i], random(1000 + i, starts[i + 1] - starts[i]));
            for (int at = starts[i] + 16; at < starts[i] + 112; at += 32) {
                int callee = starts[random.nextInt(FUNCTIONS)];
                if (!arm) {
                    file.put(at, (byte) 0xE8).putInt(at + 1, callee - at - 5);
                } else if (at == starts[i] + 16) {
                    int pages = (callee >> 12) - (at >> 12);
                    file.putInt(at, 0x90000000 | (pages & 3) << 29 | ((pages >> 2) & 0x7FFFF) << 5);
                    file.putInt(at + 4, 0x91000000 | (callee & 0xFFF) << 10);
                } else {
                    file.putInt(at, 0x94000000 | ((callee - at) >> 2 & 0x3FFFFFF));
                }
            }
            file.putLong(starts[FUNCTIONS] + 8 * i, LOAD_ADDRESS + starts[random.nextInt(FUNCTIONS)]);
        }
        return file.array();
    }

    /** Calls through a pool of constants that has gained some in the middle. */
    static byte[] classFile(int gained) {
        ByteBuffer file = ByteBuffer.allocate(4 + 9 * 1000).putInt(0xCAFEBABE);
        Random random = new Random(7);
        while (file.hasRemaining()) {
            int index = random.nextInt(900);
            file.put((byte) 0xB6).putChar((char) (index < 200 ? index : index + gained));
            random.ints(6, 0, 128).forEach(operation -> file.put((byte) operation));
        }
        return file.array();
    }

    static byte[] gzip(byte[] content, DeflateSetting setting) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(new byte[] {0x1F, (byte) 0x8B, 8, 8, 0, 0, 0, 0, 0, 3, 'a', 0});
        try (OutputStream out = PinnedDeflate.compressing(file, setting)) {
            out.write(content);
        }
        CRC32 crc = new CRC32();
        crc.update(content);
        file.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) crc.getValue())
                .putInt(content.length)
                .array());
        return file.toByteArray();
    }

    static byte[] bundle(List<EncodedPatch> patches) throws IOException {
        ByteArrayOutputStream bundle = new ByteArrayOutputStream();
        for (Lane lane : Lane.values()) {
            List<Content> parts = patches.stream()
                    .map(patch -> Content.of(lane.of(patch.lanes())))
                    .toList();
            bundle.write(BundleWriter.lane(lane, Content.join(parts), () -> {}));
        }
        return bundle.toByteArray();
    }

    static byte[] apply(Patch patch, List<Content> inputs) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Applier.apply(patch, inputs, out);
        return out.toByteArray();
    }

    /** Returns the size of a pair's patch in a bundle, having checked that it gives the output. */
    static int checkedSize(Pair pair) throws IOException {
        byte[] bundle = bundle(List.of(pair.diff()));
        assertThat(apply(new BundleReader(bundle).next(pair.inputs.size()), pair.contents()))
                .as(pair.name)
                .isEqualTo(pair.output);
        return bundle.length;
    }

    static byte[] storedBundle() throws IOException {
        return resource("examples.bundle");
    }

    static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Examples.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }
}
