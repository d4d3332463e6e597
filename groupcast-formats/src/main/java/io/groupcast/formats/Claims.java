package io.groupcast.formats;

import io.groupcast.core.Code;
import io.groupcast.solver.Block;
import io.groupcast.solver.Bound;
import java.util.List;
import java.util.Optional;

/**
 * What a plan file says, none of it checked yet.
 *
 * @param witness whose own value means nothing; the claim is {@code lowerBound}
 * @param otherKeys that this version does not know
 */
record Claims(
        Code code,
        Optional<String> scheme,
        Optional<Double> rate,
        Optional<Double> lowerBound,
        Optional<Boolean> optimal,
        Optional<Boolean> exact,
        List<Block> partition,
        Optional<Bound> witness,
        List<String> otherKeys) {}
