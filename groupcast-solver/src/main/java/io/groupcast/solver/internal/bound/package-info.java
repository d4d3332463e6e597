/** The searches for lower bounds. What they claim is checked elsewhere. Not API. */
@NullMarked
package io.groupcast.solver.internal.bound;

import org.jspecify.annotations.NullMarked;
