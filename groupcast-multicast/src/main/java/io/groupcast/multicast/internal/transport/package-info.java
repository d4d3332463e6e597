/** Carries any bytes to many receivers under loss. It has no socket and reads no clock: both are passed in. */
@NullMarked
package io.groupcast.multicast.internal.transport;

import org.jspecify.annotations.NullMarked;
