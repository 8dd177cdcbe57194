package org.fairflow.cli;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Reads a Parquet file as lines of {@code column=value}. */
final class ParquetRows {
    private ParquetRows() {}

    static List<String> of(Path file) throws IOException {
        Hydrator<StringJoiner, String, String[]> asText = new Hydrator<>() {
            @Override
            public StringJoiner start() {
                return new StringJoiner(" ");
            }

            @Override
            public StringJoiner add(StringJoiner row, String[] column, Object value) {
                return row.add(column[0] + "=" + value);
            }

            @Override
            public String finish(StringJoiner row) {
                return row.toString();
            }
        };
        try (Stream<String> rows = ParquetReader.streamContent(file.toFile(), asText)) {
            return rows.toList();
        }
    }
}
