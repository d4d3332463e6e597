/** The planner over bytes: from packets of unequal size to blocks. It touches no file. Not API. */
@NullMarked
package io.groupcast.delivery.internal.schedule;

import org.jspecify.annotations.NullMarked;
