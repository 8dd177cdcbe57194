package org.fairflow.engine.internal.sweep.rows;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Layout;
import org.fairflow.engine.internal.sweep.Pipeline;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.summary.SweepSummary;
import org.jspecify.annotations.Nullable;

/** The rows of a range of points, in order, with null for an empty cell. It holds the rows of one block at a time. */
public final class RangeRows implements Iterator<List<@Nullable Object>>, AutoCloseable {
    private final Layout layout;
    private final Pipeline<?> blocks;
    private final Queue<List<@Nullable Object>> waiting = new ArrayDeque<>();
    private final CellWriter cells = new ObjectCells(waiting::add);
    private StatusCounts counts = StatusCounts.NONE;

    /** Opens the rows of the points from {@code from} up to {@code to}, which are solved as they are asked for. */
    public RangeRows(SweepPlan plan, long from, long to) {
        layout = plan.layout();
        blocks = plan.open(from, to);
    }

    /** Hands the rows of a whole sweep to the calling thread, in order. */
    public static StatusCounts forEach(SweepPlan plan, Consumer<List<@Nullable Object>> rows) {
        if (plan.spec().isSummary()) {
            SweepSummary summary = new SweepSummary(plan);
            StatusCounts counts = plan.solve(0, plan.size(), summary);
            summary.write(new ObjectCells(rows));
            return counts.remarking(summary.remark(plan.size()));
        }
        try (RangeRows range = new RangeRows(plan, 0, plan.size())) {
            range.forEachRemaining(rows);
            return range.counts();
        }
    }

    @Override
    public boolean hasNext() {
        while (waiting.isEmpty()) {
            Pipeline.Slot<?> slot = blocks.next();
            if (slot == null) {
                return false;
            }
            layout.write(slot.block(), cells);
            counts = counts.plus(slot.block().counts());
        }
        return true;
    }

    @Override
    public List<@Nullable Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return waiting.remove();
    }

    /** Returns the count of the points solved so far. */
    public StatusCounts counts() {
        return counts;
    }

    @Override
    public void close() {
        blocks.close();
    }
}
