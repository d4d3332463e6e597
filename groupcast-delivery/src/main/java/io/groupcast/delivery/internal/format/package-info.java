/** The stream and inventory formats, as docs/stream-format.md defines them. Not API. */
@NullMarked
package io.groupcast.delivery.internal.format;

import org.jspecify.annotations.NullMarked;
