/** Exhaustive searches for the shortest scalar linear code over a field: the minrank. Not API. */
@NullMarked
package io.groupcast.solver.internal.exact;

import org.jspecify.annotations.NullMarked;
