/** Fractional covers: a linear programme over cliques and cycles, the split that it names, its code, and dives from it. */
@NullMarked
package io.groupcast.solver.internal.cover;

import org.jspecify.annotations.NullMarked;
