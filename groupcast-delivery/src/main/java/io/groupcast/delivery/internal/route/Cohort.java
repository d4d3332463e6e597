package io.groupcast.delivery.internal.route;

import java.util.BitSet;

/**
 * Receivers that hold the same versions and need the same others.
 *
 * @param holds includes the files that do not change
 */
public record Cohort(BitSet holds, BitSet needs) {}
