/** The groupcast command. Its flags and output are a promise; its classes are not. */
@NullMarked
package io.groupcast.cli;

import org.jspecify.annotations.NullMarked;
