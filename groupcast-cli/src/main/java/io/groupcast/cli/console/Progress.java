package io.groupcast.cli.console;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar over bytes, which leaves no trace once closed. Any thread may advance it, as often as it likes. */
public final class Progress implements AutoCloseable {
    private static final int REDRAW_MILLIS = 200;

    private final Console console;
    private final @Nullable ProgressBar bar;

    Progress(Console console, String task, long totalBytes, int columns) {
        this.console = console;
        this.bar = columns == 0
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(totalBytes < 0 ? -1 : totalBytes)
                        .setUnit(" MB", 1_000_000)
                        .showSpeed(new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT)))
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REDRAW_MILLIS)
                        .setConsumer(new DelegatingProgressBarConsumer(console::status, columns - 1))
                        .build();
    }

    public void set(long doneBytes, long totalBytes) {
        if (bar != null) {
            bar.maxHint(totalBytes < 0 ? -1 : totalBytes).stepTo(doneBytes);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            console.status("");
        }
    }
}
