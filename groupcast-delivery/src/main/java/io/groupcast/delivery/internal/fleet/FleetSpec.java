package io.groupcast.delivery.internal.fleet;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.format.Limits;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fleet as it was stated, before any folder is read.
 *
 * @param earlier whose files may be the bases of patches
 * @param nameless whether each receiver stands for all those that hold its release
 */
public record FleetSpec(
        Library library,
        List<FleetReceiver> receivers,
        List<Library> earlier,
        boolean nameless,
        StreamOptions options) {
    /** Returns the fleet of any number of receivers that hold one of some releases and want the library. */
    public static FleetSpec update(Path library, List<Path> from) {
        if (from.isEmpty() || from.size() > Limits.RELEASES) {
            throw new BadInputException("an update needs from 1 to " + Words.count(Limits.RELEASES, "earlier release"));
        }
        for (Path release : Stream.concat(Stream.of(library), from.stream()).toList()) {
            if (!Files.isRegularFile(release) && !Files.isDirectory(release)) {
                throw new BadInputException(release
                        + (Files.exists(release) ? ": neither a file nor a folder" : ": no such file or folder"));
            }
            if (Files.isDirectory(release) != Files.isDirectory(library)) {
                throw new BadInputException(library + " and " + release + " must both be folders, or both be files");
            }
        }
        List<FleetReceiver> releases = from.stream()
                .map(release ->
                        new FleetReceiver(nameOf(release, from), List.of(), List.of(), List::of, new Library(release)))
                .toList();
        return new FleetSpec(new Library(library), releases, List.of(), true, StreamOptions.DEFAULT);
    }

    /** Returns the oldest format that can say all this. */
    public int version() {
        boolean needsVersion2 =
                !bases().isEmpty() || !options.exclusions().isEmpty() || options.owners() || options.signer() != null;
        return Math.max(options.leastVersion(), needsVersion2 ? 2 : 1);
    }

    /** Returns the earlier folders and the receivers' releases. */
    public List<Library> bases() {
        return Stream.concat(earlier.stream(), receivers.stream().flatMap(each -> Stream.ofNullable(each.release())))
                .distinct()
                .toList();
    }

    public FleetSpec with(StreamOptions other) {
        return new FleetSpec(library, receivers, earlier, nameless, other);
    }

    /** Names a release by as many of its last names as tell it from the others. */
    private static String nameOf(Path release, List<Path> all) {
        Path path = release.toAbsolutePath().normalize();
        List<Path> others = all.stream()
                .map(other -> other.toAbsolutePath().normalize())
                .filter(other -> !other.equals(path))
                .toList();
        String name = IntStream.rangeClosed(1, path.getNameCount())
                .mapToObj(names -> path.subpath(path.getNameCount() - names, path.getNameCount()))
                .filter(tail -> others.stream().noneMatch(other -> other.endsWith(tail)))
                .findFirst()
                .orElse(path)
                .toString();
        return name.getBytes(StandardCharsets.UTF_8).length <= Limits.NAME_BYTES
                ? name
                : "release " + (all.indexOf(release) + 1);
    }
}
