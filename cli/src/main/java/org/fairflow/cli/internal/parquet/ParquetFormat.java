package org.fairflow.cli.internal.parquet;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Layout;
import org.fairflow.engine.internal.sweep.rows.RowFormat;
import org.fairflow.engine.internal.text.Bytes;

/**
 * Parquet by way of a spool, since a Parquet file is unreadable until its footer is written and so cannot be resumed.
 *
 * <p>The spool is one cell after another: a tag byte, then eight big-endian bytes for a whole number or a double, or an
 * eight-byte length and UTF-8 for text. Unfinished sweeps hold spools, so this layout must never change.
 */
public final class ParquetFormat implements RowFormat {
    private static final byte EMPTY = 0;
    private static final byte WHOLE = 1;
    private static final byte NUMBER = 2;
    private static final byte TEXT = 3;

    @Override
    public String name() {
        return "PARQUET";
    }

    @Override
    public void header(List<Layout.Column> columns, Bytes out) {}

    @Override
    public CellWriter writer(List<Layout.Column> columns, Bytes out) {
        return new CellWriter() {
            @Override
            public void whole(long value) {
                out.add(WHOLE);
                out.addBinary(value);
            }

            @Override
            public void number(double value) {
                out.add(NUMBER);
                out.addBinary(Double.doubleToLongBits(value));
            }

            @Override
            public void text(String value) {
                byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
                out.add(TEXT);
                out.addBinary(utf8.length);
                out.add(utf8);
            }

            @Override
            public void empty() {
                out.add(EMPTY);
            }

            @Override
            public void endRow() {}
        };
    }

    @Override
    public boolean spools() {
        return true;
    }

    @Override
    public void convert(List<Layout.Column> columns, Path spool, Path file) throws IOException {
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(spool), 1 << 16));
                ParquetFile out = new ParquetFile(columns, file)) {
            Object[] row = new Object[columns.size()];
            for (int tag = in.read(); tag >= 0; tag = in.read()) {
                for (int c = 0; c < row.length; c++) {
                    row[c] = cell(c == 0 ? tag : in.readByte(), in);
                }
                out.write(row);
            }
        }
    }

    private static Object cell(int tag, DataInputStream in) throws IOException {
        return switch (tag) {
            case WHOLE -> (Object) in.readLong();
            case NUMBER -> (Object) in.readDouble();
            case TEXT -> in.readNBytes((int) in.readLong());
            default -> ParquetFile.NULL;
        };
    }
}
