/** What every parser of instances shares: the text, its limits, and a graph as it is read. */
@NullMarked
package io.groupcast.formats.internal.source;

import org.jspecify.annotations.NullMarked;
