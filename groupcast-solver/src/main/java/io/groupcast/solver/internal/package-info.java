/** What every algorithm shares: the numbered problem, its reduction and the budget. Not API. */
@NullMarked
package io.groupcast.solver.internal;

import org.jspecify.annotations.NullMarked;
