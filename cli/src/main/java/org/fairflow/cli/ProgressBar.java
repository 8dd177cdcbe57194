package org.fairflow.cli;

import java.util.Locale;
import java.util.function.LongConsumer;

/** One line on standard error that shows how far a long run is, drawn only on a terminal. */
final class ProgressBar implements LongConsumer, AutoCloseable {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int WIDTH = 24;

    private final Terminal terminal;
    private final long total;
    private final String noun;
    private final boolean shown;
    private final long start = System.nanoTime();
    private long drawn = start;
    private long doneAtStart = -1;
    private int length;

    /**
     * Prepares to be told how many of {@code total} things are done, first at the start.
     *
     * @param noun what they are, in the plural
     * @param toFile whether the output stays off the terminal meanwhile; the bar would garble it there
     */
    ProgressBar(Terminal terminal, long total, String noun, boolean toFile) {
        this.noun = noun;
        this.terminal = terminal;
        this.total = total;
        shown = terminal.isWatched() && (toFile || !Boolean.getBoolean("fairflow.terminal.out"));
    }

    @Override
    public void accept(long done) {
        doneAtStart = doneAtStart < 0 ? done : doneAtStart;
        long now = System.nanoTime();
        if (!shown || now - drawn < REDRAW_NANOS || done == doneAtStart) {
            return;
        }
        drawn = now;
        long left = (long) ((now - start) / 1e9 * (double) (total - done) / (double) (done - doneAtStart));
        int filled = (int) (WIDTH * done / total);
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %d%%  %,d of %,d %s  %d:%02d:%02d left",
                "#".repeat(filled),
                " ".repeat(WIDTH - filled),
                100 * done / total,
                done,
                total,
                noun,
                left / 3600,
                left / 60 % 60,
                left % 60));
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
