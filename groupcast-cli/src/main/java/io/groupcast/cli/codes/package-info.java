/** The commands about instances and codes: solve, compare, verify, generate and paper. */
@NullMarked
package io.groupcast.cli.codes;

import org.jspecify.annotations.NullMarked;
