package io.groupcast.core.internal.algebra;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of one finite field: GF(2^k) for k = 1, 2, 4, 8 or 16, or the integers modulo an odd prime below 256.
 * There is one object for each. A product or an inverse costs a few look-ups in tables of logarithms.
 */
public final class Arithmetic {
    public static final Arithmetic GF2 = new Arithmetic(2, 0x3);
    public static final Arithmetic GF256 = new Arithmetic(256, 0x11D);
    public static final Arithmetic GF65536 = new Arithmetic(65536, 0x1100B);

    private static final @Nullable Arithmetic[] BELOW_256 = below256();

    private final int size;

    /** The prime, or in characteristic two the polynomial whose bit i is the coefficient of x^i. */
    private final int modulus;

    private final boolean odd;

    /** Built on first use. A race just builds it twice. */
    private @Nullable Logarithms logarithms;

    private Arithmetic(int size, int modulus) {
        this.size = size;
        this.modulus = modulus;
        this.odd = size % 2 == 1;
    }

    public static boolean exists(int size) {
        return size == GF256.size
                || size == GF65536.size
                || (size >= 0 && size < GF256.size && BELOW_256[size] != null);
    }

    public static Arithmetic ofSize(int size) {
        if (!exists(size)) {
            throw new IllegalArgumentException("no arithmetic for a field of size " + size);
        }
        return size < GF256.size ? Objects.requireNonNull(BELOW_256[size]) : size == GF256.size ? GF256 : GF65536;
    }

    public int size() {
        return size;
    }

    /** Returns the prime, or in characteristic two the polynomial, by which results are reduced. */
    public int modulus() {
        return modulus;
    }

    public int add(int a, int b) {
        return odd ? (a + b) % size : a ^ b;
    }

    public int negate(int a) {
        return odd && a != 0 ? size - a : a;
    }

    public int subtract(int a, int b) {
        return add(a, negate(b));
    }

    public int divide(int a, int b) {
        return multiply(a, inverse(b));
    }

    public int multiply(int a, int b) {
        return this == GF2 ? a & b : logarithms().multiply(a, b);
    }

    /** Returns 1 / a, or throws {@link ArithmeticException} if a is zero. */
    public int inverse(int a) {
        if (a == 0) {
            throw new ArithmeticException("zero has no inverse");
        }
        return a == 1 ? 1 : logarithms().inverse(a);
    }

    private static @Nullable Arithmetic[] below256() {
        @Nullable Arithmetic[] fields = new Arithmetic[GF256.size];
        fields[2] = GF2;
        fields[4] = new Arithmetic(4, 0x7);
        fields[16] = new Arithmetic(16, 0x13);
        for (int size = 3; size < fields.length; size += 2) {
            int divisor = 3;
            while (size % divisor != 0) {
                divisor += 2;
            }
            fields[size] = divisor == size ? new Arithmetic(size, size) : null;
        }
        return fields;
    }

    private Logarithms logarithms() {
        Logarithms tables = logarithms;
        if (tables == null) {
            tables = tabulate();
            logarithms = tables;
        }
        return tables;
    }

    /** Every polynomial here is primitive, so x generates its field. */
    private Logarithms tabulate() {
        int generator = odd ? primitiveRoot() : 2;
        char[] log = new char[size];
        char[] power = new char[2 * (size - 1)];
        int element = 1;
        for (int exponent = 0; exponent < size - 1; exponent++) {
            log[element] = (char) exponent;
            power[exponent] = (char) element;
            power[exponent + size - 1] = (char) element;
            element *= generator;
            if (element >= size) {
                element = odd ? element % modulus : element ^ modulus;
            }
        }
        return new Logarithms(log, power);
    }

    private int primitiveRoot() {
        for (int root = 2; ; root++) {
            int order = 1;
            for (int power = root; power != 1; power = power * root % size) {
                order++;
            }
            if (order == size - 1) {
                return root;
            }
        }
    }

    private record Logarithms(char[] log, char[] power) {
        int multiply(int a, int b) {
            return a == 0 || b == 0 ? 0 : power[log[a] + log[b]];
        }

        int inverse(int a) {
            return power[log.length - 1 - log[a]];
        }
    }
}
