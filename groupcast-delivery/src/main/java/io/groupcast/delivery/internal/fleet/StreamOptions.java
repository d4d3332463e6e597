package io.groupcast.delivery.internal.fleet;

import java.security.PrivateKey;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator asks of a stream, beyond who gets what.
 *
 * @param leastVersion of the format; other options may need a newer one
 */
public record StreamOptions(
        int leastVersion,
        List<String> exclusions,
        boolean owners,
        @Nullable Signer signer) {
    public static final StreamOptions DEFAULT = new StreamOptions(1, List.of(), false, null);

    /** A key, and the number that places a stream among those signed with it. */
    public record Signer(PrivateKey key, long serial) {}

    public StreamOptions withVersion(int version) {
        return new StreamOptions(version, exclusions, owners, signer);
    }

    public StreamOptions excluding(List<String> patterns) {
        Stream<String> added = patterns.stream().flatMap(StreamOptions::spellings);
        return new StreamOptions(
                leastVersion,
                Stream.concat(exclusions.stream(), added).distinct().toList(),
                owners,
                signer);
    }

    /**
     * Systems differ in whether an accent is part of its letter, so a pattern excludes both. Within {@code [ ]} a letter
     * that is parted from its accent would match too much.
     */
    private static Stream<String> spellings(String pattern) {
        Stream<Form> forms = pattern.contains("[") ? Stream.of(Form.NFC) : Stream.of(Form.NFC, Form.NFD);
        return Stream.concat(forms.map(form -> Normalizer.normalize(pattern, form)), Stream.of(pattern));
    }

    public StreamOptions withOwners() {
        return new StreamOptions(leastVersion, exclusions, true, signer);
    }

    public StreamOptions signed(PrivateKey key, long serial) {
        return new StreamOptions(leastVersion, exclusions, owners, new Signer(key, serial));
    }
}
