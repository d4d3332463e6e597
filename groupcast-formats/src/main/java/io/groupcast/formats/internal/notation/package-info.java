/** Instances that list each receiver's wanted and held packets by name. */
@NullMarked
package io.groupcast.formats.internal.notation;

import org.jspecify.annotations.NullMarked;
