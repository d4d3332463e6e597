/** What every command shares: streams, tables, progress, output files and errors. */
@NullMarked
package io.groupcast.cli.console;

import org.jspecify.annotations.NullMarked;
