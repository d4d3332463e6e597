/** A local search for binary codes that swaps one waiting user for a served one at a time. Not API. */
@NullMarked
package io.groupcast.solver.internal.swap;

import org.jspecify.annotations.NullMarked;
