/** Made-up work for an end of a live transfer that is waiting, so that the real work finds its code loaded and compiled. */
@NullMarked
package io.groupcast.delivery.internal.drill;

import org.jspecify.annotations.NullMarked;
