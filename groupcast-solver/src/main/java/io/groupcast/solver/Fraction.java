package io.groupcast.solver;

import java.math.BigInteger;

/**
 * An exact rate or bound, kept in lowest terms.
 *
 * @param numerator of either sign
 * @param denominator positive
 */
public record Fraction(long numerator, long denominator) implements Comparable<Fraction> {
    public Fraction {
        if (denominator <= 0) {
            throw new IllegalArgumentException("the denominator must be positive, not " + denominator);
        }
        if (denominator > 1) {
            long divisor = BigInteger.valueOf(numerator)
                    .gcd(BigInteger.valueOf(denominator))
                    .longValue();
            numerator /= divisor;
            denominator /= divisor;
        }
    }

    public static Fraction of(long whole) {
        return new Fraction(whole, 1);
    }

    /** Returns the sum, or throws {@link ArithmeticException} if it does not fit. */
    public Fraction plus(Fraction other) {
        long ratio = new Fraction(denominator, other.denominator).denominator;
        long common = Math.multiplyExact(denominator, ratio);
        return new Fraction(
                Math.addExact(
                        Math.multiplyExact(numerator, ratio),
                        Math.multiplyExact(other.numerator, common / other.denominator)),
                common);
    }

    public Fraction minus(Fraction other) {
        return plus(new Fraction(-other.numerator, other.denominator));
    }

    public double doubleValue() {
        return (double) numerator / denominator;
    }

    @Override
    public int compareTo(Fraction other) {
        return BigInteger.valueOf(numerator)
                .multiply(BigInteger.valueOf(other.denominator))
                .compareTo(BigInteger.valueOf(other.numerator).multiply(BigInteger.valueOf(denominator)));
    }

    /** Returns {@code 3} or {@code 5/2}. */
    @Override
    public String toString() {
        return denominator == 1 ? Long.toString(numerator) : numerator + "/" + denominator;
    }
}
