/** Folders on disk: listing them, cutting their files into chunks, and never straying outside them. Not API. */
@NullMarked
package io.groupcast.delivery.internal.folder;

import org.jspecify.annotations.NullMarked;
