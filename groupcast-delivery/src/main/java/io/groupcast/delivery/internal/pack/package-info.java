/** The sender's side: from a library and what receivers hold to a stream. Not API. */
@NullMarked
package io.groupcast.delivery.internal.pack;

import org.jspecify.annotations.NullMarked;
