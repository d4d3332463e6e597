/** Finds short codes and lower bounds. Start at {@link io.groupcast.solver.Scheme}. */
@NullMarked
package io.groupcast.solver;

import org.jspecify.annotations.NullMarked;
