/** Text and JSON as people save them, for Groupcast's own modules. Not part of the API. */
@NullMarked
package io.groupcast.formats.internal;

import org.jspecify.annotations.NullMarked;
