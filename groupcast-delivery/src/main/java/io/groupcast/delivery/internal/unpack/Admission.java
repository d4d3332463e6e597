package io.groupcast.delivery.internal.unpack;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Words;
import io.groupcast.delivery.internal.folder.Status;
import io.groupcast.delivery.internal.format.FrameReader;
import io.groupcast.delivery.internal.format.Manifest;
import io.groupcast.delivery.internal.format.ManifestReader;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A manifest that has been read and accepted. Nothing has been touched so far.
 *
 * @param frames positioned at the body
 */
record Admission(Manifest manifest, int salt, FrameReader frames, Site site) {
    private static final int NAMES_SHOWN = 5;

    static Admission of(ReadableByteChannel stream, Path into, UnpackSettings settings) throws IOException {
        FrameReader frames = new FrameReader(stream);
        List<String> names = new ArrayList<>();
        String name = settings.name();
        ManifestReader.Result head = ManifestReader.read(frames, found -> names.add(found) && found.equals(name));
        Manifest manifest = head.manifest();
        if (settings.isSignedOnly()) {
            Trust.requireSigned(head, settings.trusted());
        }
        if (manifest.receivers().isEmpty()) {
            throw new BadInputException(
                    name == null
                            ? "the stream's receivers have names, so it needs --name: " + some(names)
                            : "the stream is for another fleet, or the name is wrong: it has no receiver "
                                    + Words.quote(name) + hint(name, names));
        }
        Site site = Site.of(manifest.header(), into, settings.from());
        if (settings.owners() && !Status.isUnix(into)) {
            throw Site.refusal(into, "this file system has no owners to set");
        }
        if (settings.isSignedOnly() && !settings.allowOlder()) {
            Trust.requireNotOlder(manifest.header().serial().orElseThrow(), site);
        }
        return new Admission(manifest, head.salt(), frames, site);
    }

    private static String hint(String name, List<String> names) {
        return names.size() > NAMES_SHOWN && Words.nearest(name, names).isPresent()
                ? "; did you mean '" + Words.nearest(name, names).get() + "'?"
                : names.isEmpty() ? "" : ", only " + some(names);
    }

    private static String some(List<String> names) {
        List<String> shown = names.stream().limit(NAMES_SHOWN).map(Words::quote).toList();
        return String.join(", ", shown)
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
