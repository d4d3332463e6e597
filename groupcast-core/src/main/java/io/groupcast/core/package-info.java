/** Instances of the groupcast index coding problem, linear codes for them, and those codes run over bytes. */
@NullMarked
package io.groupcast.core;

import org.jspecify.annotations.NullMarked;
