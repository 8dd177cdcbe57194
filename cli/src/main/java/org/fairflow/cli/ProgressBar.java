package org.fairflow.cli;

import java.util.Locale;
import java.util.function.LongConsumer;

/** Shows how far a long run is, and only on a terminal. */
final class ProgressBar implements LongConsumer, AutoCloseable {
    private static final int WIDTH = 24;

    private final StatusLine line;
    private final long total;
    private final String noun;
    private long doneAtStart = -1;

    /**
     * Prepares to be told how many of {@code total} things are done, first at the start.
     *
     * @param noun what they are, in the plural
     * @param toFile whether the output stays off the terminal meanwhile; the bar would garble it there
     */
    ProgressBar(Terminal terminal, long total, String noun, boolean toFile) {
        this.noun = noun;
        this.total = total;
        line = new StatusLine(
                terminal, terminal.isWatched() && (toFile || !Boolean.getBoolean("fairflow.terminal.out")));
    }

    @Override
    public void accept(long done) {
        doneAtStart = doneAtStart < 0 ? done : doneAtStart;
        if (done > doneAtStart) {
            line.show(() -> text(done));
        }
    }

    private String text(long done) {
        int filled = (int) (WIDTH * done / total);
        String left = StatusLine.clock(line.seconds() * (double) (total - done) / (double) (done - doneAtStart));
        return String.format(
                Locale.ROOT,
                "[%s%s] %d%%  %,d of %,d %s  %s left",
                "#".repeat(filled),
                " ".repeat(WIDTH - filled),
                100 * done / total,
                done,
                total,
                noun,
                left);
    }

    @Override
    public void close() {
        line.close();
    }
}
