/** The paper's schemes, and the exact minrank that it compares them with. Not API. */
@NullMarked
package io.groupcast.solver.internal.paper;

import org.jspecify.annotations.NullMarked;
