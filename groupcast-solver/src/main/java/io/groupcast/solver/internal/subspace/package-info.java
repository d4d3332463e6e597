/** Searches over the subspace that a code spans, rather than over its rows. Not API. */
@NullMarked
package io.groupcast.solver.internal.subspace;

import org.jspecify.annotations.NullMarked;
