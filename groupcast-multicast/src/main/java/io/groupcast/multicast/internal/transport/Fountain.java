package io.groupcast.multicast.internal.transport;

import static io.groupcast.core.internal.algebra.Arithmetic.GF256;

import io.groupcast.core.internal.Sha256;
import io.groupcast.core.internal.algebra.Kernel;
import io.groupcast.core.internal.algebra.Kernels;
import io.groupcast.multicast.internal.wire.Datagram.Symbol;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The code of a carousel's windows: 65,536 symbols for each, where {@link WindowCode} has 256, so that a pass brings
 * nothing that an earlier one did.
 *
 * <p>It is a random linear code over GF(2^8); docs/protocol.md fixes its coefficients. Any k + e symbols give a window of
 * k, except about once in 256^(e + 1). With symbols of S bytes, making one costs k S multiplications, and decoding the
 * window k^2 S + 2 k^3.
 */
final class Fountain {
    static final int INDEXES = 1 << 16;

    /** With this many symbols beyond its own number, one window in a million million cannot be decoded. */
    static final int SPARE_SYMBOLS = 4;

    private Fountain() {}

    /** Returns what makes the symbols of so many successive indexes, for any window of at most so many sources. */
    static Kernel.Product encoder(int firstIndex, int count, int sources) {
        int[][] matrix = new int[count][sources];
        for (int row = 0; row < count; row++) {
            byte[] coefficients = coefficients((firstIndex + row) % INDEXES, sources);
            Arrays.setAll(matrix[row], source -> Byte.toUnsignedInt(coefficients[source]));
        }
        return Kernels.best().prepare(GF256, matrix);
    }

    /** Returns the stream bytes of the symbols' window, unless it takes another symbol. */
    static Optional<ByteBuffer> decode(List<Symbol> symbols) {
        Symbol any = symbols.get(0);
        return solve(symbols, any.sources()).map(matrix -> {
            byte[] data = new byte[any.sources() * any.length()];
            Kernels.best()
                    .prepare(GF256, matrix)
                    .apply(
                            symbols.stream().map(Symbol::buffer).toArray(byte[][]::new),
                            symbols.stream().mapToInt(Symbol::offset).toArray(),
                            Collections.nCopies(any.sources(), data).toArray(byte[][]::new),
                            IntStream.range(0, any.sources())
                                    .map(source -> source * any.length())
                                    .toArray(),
                            any.length());
            return ByteBuffer.wrap(data, 0, any.windowBytes());
        });
    }

    /** Finds each source as a sum of the symbols, by Gauss-Jordan elimination of their coefficients beside the identity. */
    private static Optional<int[][]> solve(List<Symbol> symbols, int sources) {
        int width = sources + symbols.size();
        List<byte[]> rows = new ArrayList<>();
        for (Symbol symbol : symbols) {
            byte[] row = Arrays.copyOf(coefficients(symbol.index(), sources), width);
            row[sources + rows.size()] = 1;
            rows.add(row);
        }
        for (int column = 0; column < sources; column++) {
            if (!eliminate(rows, column)) {
                return Optional.empty();
            }
        }
        int[][] matrix = new int[sources][symbols.size()];
        for (int source = 0; source < sources; source++) {
            byte[] row = rows.get(source);
            Arrays.setAll(matrix[source], symbol -> Byte.toUnsignedInt(row[sources + symbol]));
        }
        return Optional.of(matrix);
    }

    /** Leaves a column zero but for a one in the row of the same number, or returns false if no row can serve. */
    private static boolean eliminate(List<byte[]> rows, int column) {
        OptionalInt found = IntStream.range(column, rows.size())
                .filter(row -> rows.get(row)[column] != 0)
                .findFirst();
        if (found.isEmpty()) {
            return false;
        }
        Kernel kernel = Kernels.best();
        byte[] chosen = rows.remove(found.getAsInt());
        byte[] pivot = new byte[chosen.length];
        kernel.multiplyAdd(GF256, GF256.inverse(Byte.toUnsignedInt(chosen[column])), chosen, 0, pivot, 0, pivot.length);
        for (byte[] row : rows) {
            kernel.multiplyAdd(GF256, Byte.toUnsignedInt(row[column]), pivot, 0, row, 0, pivot.length);
        }
        rows.add(column, pivot);
        return true;
    }

    private static byte[] coefficients(int index, int sources) {
        MessageDigest hash = Sha256.create();
        ByteBuffer row = ByteBuffer.allocate(sources + hash.getDigestLength());
        for (int part = 0; row.position() < sources; part++) {
            row.put(hash.digest(new byte[] {(byte) (index >> Byte.SIZE), (byte) index, (byte) part}));
        }
        return Arrays.copyOf(row.array(), sources);
    }
}
