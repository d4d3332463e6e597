/** Instances that are rows of cells, as spreadsheets save them and programs print them. */
@NullMarked
package io.groupcast.formats.internal.table;

import org.jspecify.annotations.NullMarked;
