package io.groupcast.simd.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width for this processor. It is a constant, because only then do vectors compile to registers. */
final class Lanes {
    /** Every loop takes lengths that are multiples of this many bytes, whatever the width. */
    static final int STRIDE = 64;

    /**
     * The API's table lookup spans the whole vector, which is one instruction only at 128 bits or with AVX-512 VBMI;
     * between the two, the emulation costs more than the width gains. Sums keep to the same width, since a second one in
     * the JVM spoils the compiled lookups.
     */
    static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED.length() >= STRIDE && hasVbmi()
            ? ByteVector.SPECIES_512
            : ByteVector.SPECIES_128;

    private Lanes() {}

    /** Guards a loop, since the API's own checks may be off. */
    static void checkRange(byte[] buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        if (length % STRIDE != 0) {
            throw new IllegalArgumentException(length + " bytes are not whole vectors");
        }
    }

    private static boolean hasVbmi() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.anyMatch(line -> line.contains(" avx512vbmi"));
        } catch (IOException notLinux) {
            return false;
        }
    }
}
