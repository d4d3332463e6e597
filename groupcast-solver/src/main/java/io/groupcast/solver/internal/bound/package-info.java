/** Lower bounds: the searches for them, and the checker of their witnesses. Not API. */
@NullMarked
package io.groupcast.solver.internal.bound;

import org.jspecify.annotations.NullMarked;
