/** Live delivery: the stream of a fleet, sent over IP multicast and installed as it arrives. */
@NullMarked
package io.groupcast.multicast;

import org.jspecify.annotations.NullMarked;
