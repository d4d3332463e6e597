/** Partitions of users into MDS blocks, and quick ways to find them. Not API. */
@NullMarked
package io.groupcast.solver.internal.blocks;

import org.jspecify.annotations.NullMarked;
