/** The commands for live broadcast. */
@NullMarked
package io.groupcast.cli.live;

import org.jspecify.annotations.NullMarked;
