package org.fairflow.cli;

import java.util.Locale;
import java.util.function.Supplier;

/** One line on standard error that is drawn over itself a few times a second, and wiped at the end. */
final class StatusLine implements AutoCloseable {
    private static final long REDRAW_NANOS = 200_000_000;

    private final Terminal terminal;
    private final boolean shown;
    private final long start = System.nanoTime();
    private long drawn = start;
    private int length;

    StatusLine(Terminal terminal, boolean shown) {
        this.terminal = terminal;
        this.shown = shown;
    }

    /** Returns the seconds since the line was made. */
    double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    /** Returns a time as hours, minutes and seconds. */
    static String clock(double seconds) {
        long whole = (long) seconds;
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    /** Draws the text, if it is time to. */
    void show(Supplier<String> text) {
        long now = System.nanoTime();
        if (shown && now - drawn >= REDRAW_NANOS) {
            drawn = now;
            draw(text.get());
        }
    }

    private void draw(String line) {
        terminal.err()
                .print("\r" + line + " ".repeat(Math.max(0, length - line.length())) + (line.isEmpty() ? "\r" : ""));
        terminal.err().flush();
        length = line.length();
    }

    @Override
    public void close() {
        if (length > 0) {
            draw("");
        }
    }
}
