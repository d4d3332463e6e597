/** The kernel on the Vector API. Found at run time; nothing here is for callers. */
@NullMarked
package io.groupcast.simd.internal;

import org.jspecify.annotations.NullMarked;
