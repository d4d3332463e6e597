package io.groupcast.solver.internal.search;

import io.groupcast.core.Code;
import io.groupcast.core.FiniteField;
import io.groupcast.core.internal.Fields;
import io.groupcast.solver.internal.blocks.Partition;
import io.groupcast.solver.internal.bound.Proof;
import io.groupcast.solver.internal.model.Codes;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/**
 * All that is known about one part of a problem. Methods read it to start from each other's results.
 *
 * @param split the symbols to a packet, in both codes
 * @param code the shortest
 * @param prime the shortest over the prime field: GF(2), or an odd field itself
 * @param proof the highest bound
 * @param orderIsBest whether no acyclic order can raise that bound
 */
public record Standing(int split, Code code, Code prime, Proof proof, boolean orderIsBest) {
    /**
     * A code that ties replaces the old one, so that later searches do not all start alike. One of another
     * characteristic is of no use.
     */
    public Standing with(Code other) {
        if (!Fields.contains(other.field(), prime.field())) {
            return this;
        }
        Code shortestPrime = other.field() == prime.field() ? Codes.shorter(other, prime) : prime;
        return new Standing(split, Codes.shorter(other, code), shortestPrime, proof, orderIsBest);
    }

    /** Takes the codes of another standing at the same split. */
    Standing with(Standing other) {
        return with(other.prime).with(other.code);
    }

    /** Builds the partition's code only if it is shorter, since a large MDS block is costly to write out. */
    Standing with(Partition partition, FiniteField largest) {
        return partition.rows() < length() ? with(partition.code(largest)) : this;
    }

    Standing with(Proof other, boolean otherIsBestOrder) {
        return new Standing(split, code, prime, proof.orBetter(other), orderIsBest || otherIsBestOrder);
    }

    /** Returns the standing that gives each of these, which share a bound, its own parts of every packet. */
    static Standing stacked(List<Standing> layers) {
        Standing first = layers.get(0);
        return new Standing(
                layers.stream().mapToInt(Standing::split).sum(),
                stacked(layers, Standing::code),
                stacked(layers, Standing::prime),
                first.proof,
                first.orderIsBest);
    }

    private static Code stacked(List<Standing> layers, Function<Standing, Code> code) {
        return Codes.stack(
                layers.stream().map(code).toList(),
                layers.stream().mapToInt(Standing::split).toArray());
    }

    int compareRate(Standing other) {
        return Long.compare((long) length() * other.split, (long) other.length() * split);
    }

    /** Returns the smallest split at which a code could have this rate. */
    int rateDenominator() {
        return (int) lowestDenominator(length(), split);
    }

    /** Returns the smallest split at which a code could meet the bound. */
    long boundDenominator() {
        return lowestDenominator(proof.numerator(), proof.denominator());
    }

    private static long lowestDenominator(long numerator, long denominator) {
        return denominator
                / BigInteger.valueOf(numerator)
                        .gcd(BigInteger.valueOf(denominator))
                        .longValue();
    }

    public int length() {
        return Codes.length(code);
    }

    /** Returns the fewest rows that the bound allows. */
    public int floor() {
        return proof.fewestRows(split);
    }

    /** Says whether the code is as short as the bound allows at this split. */
    public boolean isSettled() {
        return length() <= floor();
    }

    /** Says whether the rate meets the bound, so that no other split can do better either. */
    public boolean isOptimal() {
        return Math.multiplyExact(length(), proof.denominator()) <= Math.multiplyExact(proof.numerator(), split);
    }
}
