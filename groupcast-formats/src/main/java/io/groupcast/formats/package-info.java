/** Reads and writes instances and plans. */
@NullMarked
package io.groupcast.formats;

import org.jspecify.annotations.NullMarked;
