package io.groupcast.delivery;

import io.groupcast.delivery.internal.unpack.Unpacking;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;

/** The receiving end of a {@link Delivery}. */
public final class Unpacker {
    private Unpacker() {}

    /**
     * Rebuilds one receiver's files from a stream and from what its folder holds. Whatever happens, each file is wholly
     * old or wholly new, nothing is deleted, and nothing outside the folder is read or written.
     *
     * <p>The stream is read once, up to its last byte, and the channel is left open. If it is damaged or ends early, the
     * files that do not depend on the lost part are still delivered, and the receipt names the others.
     *
     * @param stream a blocking channel
     * @param receiver the name that the fleet gave it
     * @param folder is made if it is missing
     * @throws io.groupcast.core.BadInputException if the stream's manifest cannot be read or has no such receiver; nothing
     *     has been touched then
     */
    public static Receipt unpack(ReadableByteChannel stream, String receiver, Path folder, Progress progress)
            throws IOException {
        return unpack(stream, folder, UnpackOptions.defaults().withName(receiver), progress)
                .receipt();
    }

    /**
     * Like {@link #unpack(ReadableByteChannel, String, Path, Progress)}, with options. A nameless receiver's folder is
     * updated whole or not at all.
     *
     * @param folder for a stream of a single file, it may be the file itself
     * @throws io.groupcast.core.BadInputException also if the stream is not trusted, or, with a {@link
     *     java.nio.file.FileSystemException} as its cause, if a folder cannot be used; nothing has been changed then
     * @throws IOException also if a nameless receiver's folder holds none of the stream's releases
     */
    public static UnpackReport unpack(ReadableByteChannel stream, Path folder, UnpackOptions options, Progress progress)
            throws IOException {
        return new UnpackReport(Unpacking.run(stream, folder, options.settings(), ProgressMeters.of(progress)));
    }
}
