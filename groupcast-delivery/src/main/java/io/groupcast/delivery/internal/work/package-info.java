/** Threads and progress for long jobs. Not API. */
@NullMarked
package io.groupcast.delivery.internal.work;

import org.jspecify.annotations.NullMarked;
