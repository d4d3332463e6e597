/** Delivers folders to a fleet with one coded stream: {@link io.groupcast.delivery.Delivery} packs, {@link io.groupcast.delivery.Unpacker} unpacks. */
@NullMarked
package io.groupcast.delivery;

import org.jspecify.annotations.NullMarked;
