package io.groupcast.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.groupcast.core.internal.Sha256;
import io.groupcast.delivery.internal.folder.Digest;
import io.groupcast.delivery.internal.folder.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Folders as tests build, copy and compare them. */
public final class Trees {
    private Trees() {}

    /** Returns text that compresses, and that no other seed shares a line with. */
    public static byte[] text(long seed, int lines) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, lines)
                .mapToObj(line -> "request " + random.nextInt(100_000) + " of " + seed + " was served from the cache\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** Returns a copy in which one byte differs. */
    public static byte[] edited(byte[] bytes, int at) {
        byte[] copy = bytes.clone();
        copy[at] ^= 1;
        return copy;
    }

    /** Copies with every attribute, hard link and hole. */
    public static Path copy(Path from, Path to) throws IOException {
        run("cp", "-a", from.toString(), to.toString());
        return to;
    }

    /** Returns a line for each name: its kind, mode, time and content, and the first name of the same file. */
    public static SortedMap<String, String> describe(Path root) throws IOException {
        SortedMap<String, String> lines = new TreeMap<>();
        Map<Object, String> firstNames = new HashMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.skip(1).sorted().toList()) {
                String name = root.relativize(path).toString();
                Map<String, Object> unix = Files.readAttributes(path, "unix:mode,ino", LinkOption.NOFOLLOW_LINKS);
                FileTime time = Files.getLastModifiedTime(path, LinkOption.NOFOLLOW_LINKS);
                String rest = Files.isSymbolicLink(path)
                        ? time.to(TimeUnit.MICROSECONDS) + " -> " + Files.readSymbolicLink(path)
                        : Files.isDirectory(path)
                                ? time.toString()
                                : time + " " + Digest.of(Sha256.create().digest(Files.readAllBytes(path))) + " "
                                        + firstNames.computeIfAbsent(unix.get("ino"), inode -> name);
                lines.put(name, Integer.toOctalString((Integer) unix.get("mode")) + " " + rest);
            }
        }
        return lines;
    }

    /** Returns for each name what any change to it would alter. */
    public static Map<Path, Object> changeTimes(Path root) throws IOException {
        Map<Path, Object> times = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                times.put(path, Files.readAttributes(path, "unix:ctime,ino", LinkOption.NOFOLLOW_LINKS));
            }
        }
        return times;
    }

    /** Gives everything in a folder one time, as a release has. */
    public static void date(Path root, long second) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                Status.setModified(path, TimeUnit.SECONDS.toNanos(second));
            }
        }
    }

    public static long bytesOnDisk(Path file) throws IOException {
        return 512 * Long.parseLong(run("stat", "-c", "%b", file.toString()).strip());
    }

    /** Runs a command that must succeed, and returns its output. */
    public static String run(String... command) throws IOException {
        Subprocess.Result result = Subprocess.run(List.of(command));
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }
}
