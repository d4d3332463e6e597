/** Side-information graphs in the formats of other tools. */
@NullMarked
package io.groupcast.formats.internal.graph;

import org.jspecify.annotations.NullMarked;
