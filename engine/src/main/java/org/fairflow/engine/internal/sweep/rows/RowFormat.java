package org.fairflow.engine.internal.sweep.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Layout;
import org.fairflow.engine.internal.text.Bytes;

/** A way to write rows as a stream of bytes that can be cut after any point and continued. */
public interface RowFormat {
    /** Returns JSON Lines or CSV, by the file's extension. */
    static RowFormat forFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (isParquet(file)) {
            throw new InvalidInputException(
                    file + ": only the command line and the spark module write Parquet; use .csv or .jsonl here");
        }
        return name.endsWith(".jsonl") || name.endsWith(".ndjson") ? TextFormat.JSON_LINES : TextFormat.CSV;
    }

    static boolean isParquet(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".parquet");
    }

    /** Returns the name by which a resume state knows the format. It must never change. */
    String name();

    /** Writes what comes before the first row. */
    void header(List<Layout.Column> columns, Bytes out);

    /** Returns a writer of rows into a buffer, for one thread. */
    CellWriter writer(List<Layout.Column> columns, Bytes out);

    /** Returns whether the stream is only a spool, which {@link #convert} turns into the file. */
    default boolean spools() {
        return false;
    }

    /** Writes the file from the whole spool. Equal spools give equal files. */
    default void convert(List<Layout.Column> columns, Path spool, Path file) throws IOException {
        throw new UnsupportedOperationException(name() + " is written directly");
    }
}
