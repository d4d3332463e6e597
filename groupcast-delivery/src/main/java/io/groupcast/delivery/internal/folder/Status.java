package io.groupcast.delivery.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says of one name, without following a link.
 *
 * @param mode the nine permission bits, and so never set-user-ID
 * @param modified nanoseconds since 1970
 * @param changed when anything about it last changed, which no program can set back
 */
public record Status(Kind kind, long size, int mode, long modified, Instant changed, long inode) {
    public static final int PERMISSIONS = 0777;

    /** The sorts of thing that a folder holds. */
    public enum Kind {
        FILE,
        FOLDER,
        LINK,
        SPECIAL
    }

    public static Status of(Path path) throws IOException {
        if (!isUnix(path)) {
            BasicFileAttributes basic =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            Kind kind = basic.isSymbolicLink()
                    ? Kind.LINK
                    : basic.isOther() ? Kind.SPECIAL : basic.isDirectory() ? Kind.FOLDER : Kind.FILE;
            FileTime time = basic.lastModifiedTime();
            int mode = kind == Kind.FILE ? 0644 : 0755;
            return new Status(kind, basic.size(), mode, time.to(TimeUnit.NANOSECONDS), time.toInstant(), 0);
        }
        Map<String, Object> unix =
                Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", LinkOption.NOFOLLOW_LINKS);
        int mode = get(unix, "mode", Integer.class);
        Kind kind = switch (mode & 0170000) {
            case 0100000 -> Kind.FILE;
            case 0040000 -> Kind.FOLDER;
            case 0120000 -> Kind.LINK;
            default -> Kind.SPECIAL;
        };
        return new Status(
                kind,
                get(unix, "size", Long.class),
                mode & PERMISSIONS,
                get(unix, "lastModifiedTime", FileTime.class).to(TimeUnit.NANOSECONDS),
                get(unix, "ctime", FileTime.class).toInstant(),
                get(unix, "ino", Long.class));
    }

    /**
     * Returns a number that any later write will change, or 0 if the last write was so recent that the next could fall
     * within the same tick of the file system's clock.
     */
    long stamp(Instant now) {
        Duration tick = changed.getNano() == 0 ? Duration.ofSeconds(2) : Duration.ofMillis(20);
        if (changed.plus(tick).isAfter(now)) {
            return 0;
        }
        long stamp = 0;
        for (long part : new long[] {size, modified, changed.getEpochSecond(), changed.getNano(), inode}) {
            stamp = (Long.rotateLeft(stamp, 29) ^ part) * 0x9E3779B97F4A7C15L;
        }
        return stamp | 1;
    }

    /** Sets the permission bits, where the file system has them. */
    public static void setMode(Path path, int mode) throws IOException {
        if (isUnix(path)) {
            Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
            int bit = 0400;
            for (PosixFilePermission permission : PosixFilePermission.values()) {
                if ((mode & bit) != 0) {
                    permissions.add(permission);
                }
                bit >>= 1;
            }
            Files.setPosixFilePermissions(path, permissions);
        }
    }

    public static void setModified(Path path, long nanoseconds) throws IOException {
        Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.from(nanoseconds, TimeUnit.NANOSECONDS), null, null);
    }

    private static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    private static <T> T get(Map<String, Object> attributes, String name, Class<T> type) {
        return type.cast(Objects.requireNonNull(attributes.get(name)));
    }
}
