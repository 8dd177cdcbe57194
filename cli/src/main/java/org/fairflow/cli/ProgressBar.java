package org.fairflow.cli;

import java.util.Locale;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.Block;

/** One line on standard error that shows how far a sweep is, drawn only on a terminal. */
final class ProgressBar implements Consumer<Block>, AutoCloseable {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int WIDTH = 24;

    private final Terminal terminal;
    private final long total;
    private final boolean shown;
    private final long start = System.nanoTime();
    private long drawn = start;
    private long doneAtStart = -1;
    private int length;

    /** The bar stays away when rows go to the same terminal. */
    ProgressBar(Terminal terminal, long total, boolean toFile) {
        this.terminal = terminal;
        this.total = total;
        shown = terminal.isWatched() && (toFile || !Boolean.getBoolean("fairflow.terminal.out"));
    }

    @Override
    public void accept(Block block) {
        long done = block.first() + block.count();
        doneAtStart = doneAtStart < 0 ? block.first() : doneAtStart;
        long now = System.nanoTime();
        if (!shown || now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        long left = (long) ((now - start) / 1e9 * (double) (total - done) / (double) (done - doneAtStart));
        int filled = (int) (WIDTH * done / total);
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %d%%  %,d of %,d points  %d:%02d:%02d left",
                "#".repeat(filled),
                " ".repeat(WIDTH - filled),
                100 * done / total,
                done,
                total,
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
