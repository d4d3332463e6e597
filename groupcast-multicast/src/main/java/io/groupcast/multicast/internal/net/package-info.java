/** The JDK's sockets, set up for the transport. */
@NullMarked
package io.groupcast.multicast.internal.net;

import org.jspecify.annotations.NullMarked;
