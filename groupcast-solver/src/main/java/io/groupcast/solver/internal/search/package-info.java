/** The portfolio behind the scheme {@code best}. Not API. */
@NullMarked
package io.groupcast.solver.internal.search;

import org.jspecify.annotations.NullMarked;
