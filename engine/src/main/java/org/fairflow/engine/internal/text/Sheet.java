package org.fairflow.engine.internal.text;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells with no header yet: a sheet of a workbook, or a text file split at one separator. */
public interface Sheet {
    /**
     * A row that is not empty.
     *
     * @param typed the cells that are stored as numbers, whose decimal mark is therefore a point
     */
    record Line(long number, List<String> cells, BitSet typed) {}

    /** A pass over the lines. */
    interface Cursor extends AutoCloseable {
        /** Returns the next line, or null after the last. */
        @Nullable
        Line next();

        @Override
        void close();
    }

    /** Returns the file's name, and in a workbook the sheet's, for a message. */
    String name();

    /** Returns the place of a line, for a message. */
    String place(long line);

    /** Returns the character between cells, or 0 in a workbook. */
    char separator();

    Cursor open();
}
