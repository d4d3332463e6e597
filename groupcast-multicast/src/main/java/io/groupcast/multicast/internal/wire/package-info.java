/** Datagrams and control messages as bytes, encrypted and authenticated; see docs/protocol.md. */
@NullMarked
package io.groupcast.multicast.internal.wire;

import org.jspecify.annotations.NullMarked;
