package org.fairflow.engine.internal.sweep.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.jspecify.annotations.Nullable;

/** Turns cells into rows of objects, with null for an empty cell. */
public final class ObjectCells implements CellWriter {
    private final Consumer<List<@Nullable Object>> rows;
    private List<@Nullable Object> row = new ArrayList<>();

    public ObjectCells(Consumer<List<@Nullable Object>> rows) {
        this.rows = rows;
    }

    @Override
    public void whole(long value) {
        row.add(value);
    }

    @Override
    public void number(double value) {
        row.add(value);
    }

    @Override
    public void text(String value) {
        row.add(value);
    }

    @Override
    public void empty() {
        row.add(null);
    }

    @Override
    public void endRow() {
        rows.accept(row);
        row = new ArrayList<>(row.size());
    }
}
