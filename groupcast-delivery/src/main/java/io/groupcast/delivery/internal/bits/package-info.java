/** Sets of small numbers: of receivers, pieces or versions. Not API. */
@NullMarked
package io.groupcast.delivery.internal.bits;

import org.jspecify.annotations.NullMarked;
