package io.groupcast.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groupcast.core.BadInputException;
import io.groupcast.core.internal.text.Failures;
import io.groupcast.core.internal.text.Text;
import io.groupcast.formats.internal.JsonOutput;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A command's whole view of its process, so that tests run commands in memory. Results go to standard output, messages
 * and progress to standard error, all in UTF-8 and with control characters made visible. Any thread may call it.
 */
public final class Console {
    private static final String ERASE_LINE = "\r\u001B[K";

    /** As much as a pipe takes at once. */
    private static final int OUTPUT_BUFFER_BYTES = 1 << 16;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final int columns;
    private final Interrupts interrupts;
    private boolean statusShown;

    /** {@code columns} is the width of the terminal that standard error goes to, or 0 if it goes elsewhere. */
    public Console(InputStream in, OutputStream out, OutputStream err, int columns, Interrupts interrupts) {
        this.in = in;
        this.out = new BufferedOutputStream(out, OUTPUT_BUFFER_BYTES);
        this.err = new PrintStream(err, true, UTF_8);
        this.columns = columns;
        this.interrupts = interrupts;
    }

    /** Returns the process's own console. Java cannot see whether standard error is a terminal; the launcher says. */
    public static Console system() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Integer.getInteger("groupcast.columns", 0),
                new Signals());
    }

    /** Tells whether the path is {@code -}, which stands for standard input or output, or is the latter's device. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-") || path.toString().equals("/dev/stdout");
    }

    /** Returns what messages call this input. */
    public static String nameOf(Path input) {
        return isStandard(input) ? "standard input" : input.toString();
    }

    /** Opens a file or standard input. */
    public InputStream open(Path input) {
        if (isStandard(input)) {
            return in;
        }
        if (Files.isDirectory(input)) {
            throw new BadInputException(input + ": a folder, not a file");
        }
        try {
            return Files.newInputStream(input);
        } catch (IOException e) {
            throw Failures.unreadable(input.toString(), e);
        }
    }

    /** Reads a text file or standard input, and warns if its encoding had to be guessed. */
    public Text read(Path input) {
        Text text = isStandard(input) ? Text.read(nameOf(input), in) : Text.read(input);
        text.warning().ifPresent(this::warn);
        return text;
    }

    /** Starts a file that appears only once it is committed, or writes to standard output. */
    public OutputFile create(Path output) {
        return isStandard(output) ? OutputFile.direct(out) : OutputFile.replacing(output);
    }

    /** Adds a line to the result. It is buffered until {@link #flush}, a message, or the command's end. */
    public void println(String line) {
        write(SafeText.of(line) + "\n");
    }

    public void print(Table table) {
        table.lines().forEach(this::println);
    }

    /** Adds one line of JSON to the result. */
    public void printJson(JsonOutput.Body body) {
        write(JsonOutput.line(body) + "\n");
    }

    /** Adds text to the result as it is: the caller has made it safe. */
    public synchronized void write(String text) {
        status("");
        try {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public synchronized void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static UncheckedIOException unwritable(IOException failure) {
        return new UncheckedIOException(OutputFile.named("standard output", failure));
    }

    /** Prints a line on standard error, after the result so far. */
    public synchronized void message(String line) {
        status("");
        try {
            out.flush();
        } catch (IOException e) {
            // The message may be about this very failure, and the next write reports it anyway.
        }
        err.print(SafeText.of(line) + "\n");
    }

    /** Prints a message under the program's name: a warning or an error. */
    public void warn(String line) {
        message("groupcast: " + line);
    }

    public boolean isTerminal() {
        return columns > 0;
    }

    /** Shows a line that the next status or output replaces; an empty one clears it. Does nothing off a terminal. */
    public synchronized void status(String line) {
        if (isTerminal() && (statusShown || !line.isEmpty())) {
            err.print(ERASE_LINE + SafeText.cut(SafeText.of(line), columns - 1));
            statusShown = !line.isEmpty();
        }
    }

    /** Starts a bar with the rate and the time left, drawn only on a terminal. A negative total means unknown. */
    public Progress progress(String task, long totalBytes) {
        return new Progress(this, task, totalBytes, columns);
    }

    /** Until the scope is closed, the first Ctrl-C or SIGTERM runs this action, and only a second ends the process. */
    public Interrupts.Scope onInterrupt(Runnable action) {
        return interrupts.divert(action);
    }
}
