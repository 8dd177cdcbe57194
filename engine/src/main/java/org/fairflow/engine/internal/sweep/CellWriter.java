package org.fairflow.engine.internal.sweep;

/** Takes the cells of rows, in the order of the layout's columns. */
public interface CellWriter {
    void whole(long value);

    /** Takes a finite number. */
    void number(double value);

    void text(String value);

    void empty();

    void endRow();
}
