package org.fairflow.cli.internal.plot;

import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.Points;

/** Looks at some points of a grid, in rising order, and solves none. */
final class GridProbe implements AutoCloseable {
    private final Grid.Cursor cursor;
    private final Points one;

    GridProbe(Grid grid) {
        one = grid.firstPoint(0.5);
        cursor = grid.new Cursor();
    }

    /** Returns a point, which is valid until the next call. */
    Points at(long point) {
        cursor.fill(one, point, 1);
        return one;
    }

    @Override
    public void close() {
        cursor.close();
    }
}
