package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** A library and some receivers' folders on disk. */
public final class Scene {
    private final Path root;
    private final SplittableRandom random = new SplittableRandom(7);
    private final Map<String, List<String>> wants = new LinkedHashMap<>();

    public Scene(Path root) throws IOException {
        this.root = root;
        Files.createDirectories(library());
    }

    public Path library() {
        return folder("library");
    }

    public Path folder(String receiver) {
        return root.resolve(receiver);
    }

    public byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    /** Puts files of random bytes in the library. */
    public Scene files(int length, String... paths) throws IOException {
        for (String path : paths) {
            put("library", path, noise(length));
        }
        return this;
    }

    public Path put(String folder, String path, byte[] bytes) throws IOException {
        Path file = folder(folder).resolve(path);
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    public byte[] get(String folder, String path) throws IOException {
        return Files.readAllBytes(folder(folder).resolve(path));
    }

    /** Adds a receiver with copies of the library's files {@code has}. */
    public Scene receiver(String name, List<String> wanted, String... has) throws IOException {
        Files.createDirectories(folder(name));
        for (String path : has) {
            put(name, path, get("library", path));
        }
        wants.put(name, wanted);
        return this;
    }

    public Fleet fleet() throws IOException {
        Fleet.Builder fleet = Fleet.builder(library());
        for (Map.Entry<String, List<String>> receiver : wants.entrySet()) {
            fleet.receiver(
                    receiver.getKey(), receiver.getValue(), Inventory.scan(folder(receiver.getKey()), Progress.NONE));
        }
        return fleet.build();
    }

    public Delivery plan() throws IOException {
        return Delivery.plan(fleet(), Duration.ofSeconds(30), Progress.NONE);
    }

    public byte[] pack() throws IOException {
        return bytesOf(plan());
    }

    public static byte[] pack(Fleet fleet) throws IOException {
        return bytesOf(Delivery.plan(fleet, Duration.ofSeconds(30), Progress.NONE));
    }

    /** Packs an update to the library for nameless receivers that hold one of these folders. */
    public byte[] update(String... from) throws IOException {
        return pack(
                Fleet.update(library(), Arrays.stream(from).map(this::folder).toList()));
    }

    /** Copies a folder with all its attributes. */
    public Path copy(String from, String to) throws IOException {
        return Trees.copy(folder(from), folder(to));
    }

    public UnpackReport unpack(byte[] stream, String folder, UnpackOptions options) throws IOException {
        return Unpacker.unpack(channel(stream), folder(folder), options, Progress.NONE);
    }

    public static byte[] bytesOf(Delivery delivery) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        long written = delivery.writeTo(Channels.newChannel(stream), Progress.NONE);
        assertThat(written).isEqualTo(stream.size()).isLessThanOrEqualTo(delivery.maxStreamBytes());
        return stream.toByteArray();
    }

    /** Something that happens to the folders in the midst of a job. */
    public interface Event {
        void happen() throws IOException;
    }

    /** Lets an event happen when a stage first reports. */
    public static Progress once(Progress.Stage when, Event event) {
        AtomicBoolean happened = new AtomicBoolean();
        return (stage, done, total) -> {
            try {
                if (stage == when && !happened.getAndSet(true)) {
                    event.happen();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    public static ReadableByteChannel channel(byte[] bytes) {
        return Channels.newChannel(new ByteArrayInputStream(bytes));
    }

    public Receipt unpack(byte[] stream, String receiver) throws IOException {
        return Unpacker.unpack(channel(stream), receiver, folder(receiver), Progress.NONE);
    }

    /** Unpacks at every receiver, and checks that each ends with just what it had and the library's files that it wanted. */
    public void deliver(byte[] stream) throws IOException {
        Map<String, Object> library = contents("library");
        for (Map.Entry<String, List<String>> receiver : wants.entrySet()) {
            Map<String, Object> expected = contents(receiver.getKey());
            library.forEach((path, content) -> {
                if (receiver.getValue().contains(path) || receiver.getValue().contains(".")) {
                    expected.put(path, content);
                }
            });
            Receipt receipt = unpack(stream, receiver.getKey());
            assertThat(receipt.failures()).isEmpty();
            assertThat(receipt.streamFault()).isEmpty();
            assertThat(contents(receiver.getKey())).isEqualTo(expected);
        }
    }

    /** Returns the bytes of each regular file and the target of each link, by path. */
    public Map<String, Object> contents(String folder) throws IOException {
        Map<String, Object> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder(folder))) {
            paths.forEach(path -> {
                String name = folder(folder).relativize(path).toString();
                try {
                    if (Files.isSymbolicLink(path)) {
                        contents.put(name, Files.readSymbolicLink(path));
                    } else if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                        contents.put(name, new Bytes(Files.readAllBytes(path)));
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
        return contents;
    }

    /** Compares by content, and prints briefly. */
    private record Bytes(byte[] bytes) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Bytes that && Arrays.equals(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(bytes);
        }

        @Override
        public String toString() {
            return bytes.length + " bytes, " + HexFormat.of().toHexDigits(hashCode());
        }
    }
}
