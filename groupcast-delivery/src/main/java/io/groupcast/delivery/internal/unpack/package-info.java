/** The receiver's side: from a stream and a folder to installed files. Not API. */
@NullMarked
package io.groupcast.delivery.internal.unpack;

import org.jspecify.annotations.NullMarked;
