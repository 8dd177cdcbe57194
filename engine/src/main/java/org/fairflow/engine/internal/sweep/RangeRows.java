package org.fairflow.engine.internal.sweep;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The rows of a range of points, in order, with null for an empty cell. It holds the rows of one block at a time. */
public final class RangeRows implements Iterator<List<@Nullable Object>>, AutoCloseable {
    private final Layout layout;
    private final Pipeline blocks;
    private final Queue<List<@Nullable Object>> waiting = new ArrayDeque<>();
    private final CellWriter cells = new ObjectCells(waiting::add);
    private StatusCounts tally = StatusCounts.NONE;

    RangeRows(Layout layout, Pipeline blocks) {
        this.layout = layout;
        this.blocks = blocks;
    }

    @Override
    public boolean hasNext() {
        while (waiting.isEmpty()) {
            Pipeline.Slot slot = blocks.next();
            if (slot == null) {
                return false;
            }
            layout.write(slot.block(), cells);
            tally = tally.plus(slot.block().tally());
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
    public StatusCounts tally() {
        return tally;
    }

    @Override
    public void close() {
        blocks.close();
    }
}
