package io.groupcast.cli.console;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.groupcast.core.BadInputException;
import io.groupcast.formats.internal.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written aside and appears whole or not at all. Closing it without a commit discards it. */
public interface OutputFile extends AutoCloseable {
    /** Returns where to write. It is closed by {@link #close}, not by the caller. */
    WritableByteChannel channel();

    /** Returns the same as an unbuffered stream. */
    default OutputStream stream() {
        return Channels.newOutputStream(channel());
    }

    void commit() throws IOException;

    @Override
    void close() throws IOException;

    /** Writes straight through, for a pipe or a device, where nothing can be taken back. */
    static OutputFile direct(OutputStream out) {
        return new Direct(Channels.newChannel(out), out);
    }

    /** Fails at once, as bad input, if the file cannot be made. */
    static OutputFile replacing(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + ": a folder, not a file");
        }
        try {
            if (!Files.exists(path)) {
                return new Staged(path.toAbsolutePath());
            }
            return Files.isRegularFile(path) ? new Staged(path.toRealPath()) : direct(Files.newOutputStream(path));
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be written: " + Failures.reason(e), e);
        }
    }

    /** See {@link #direct}. */
    record Direct(WritableByteChannel channel, OutputStream out) implements OutputFile {
        @Override
        public void commit() throws IOException {
            out.flush();
        }

        @Override
        public void close() {}
    }

    /** See {@link #replacing}. */
    final class Staged implements OutputFile {
        private final Path target;
        private final Path aside;
        private final FileChannel channel;

        private Staged(Path target) throws IOException {
            this.target = target;
            this.aside = target.resolveSibling(
                    ".groupcast-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
            aside.toFile().deleteOnExit();
            this.channel = FileChannel.open(aside, CREATE_NEW, WRITE);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(aside, Files.getPosixFilePermissions(target));
            }
        }

        @Override
        public WritableByteChannel channel() {
            return channel;
        }

        @Override
        public void commit() throws IOException {
            channel.force(false);
            channel.close();
            Files.move(aside, target, ATOMIC_MOVE);
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                Files.deleteIfExists(aside);
            }
        }
    }
}
