/** The commands that deliver files through a stream. */
@NullMarked
package io.groupcast.cli.delivery;

import org.jspecify.annotations.NullMarked;
