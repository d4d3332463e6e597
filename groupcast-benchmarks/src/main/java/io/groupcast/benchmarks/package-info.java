/** Benchmarks, run by the scripts in the project's scripts folder. */
@NullMarked
package io.groupcast.benchmarks;

import org.jspecify.annotations.NullMarked;
