package org.fairflow.engine.internal.sweep.rows;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairflow.engine.internal.sweep.CellWriter;
import org.fairflow.engine.internal.sweep.Layout;
import org.fairflow.engine.internal.text.Bytes;
import org.fairflow.engine.internal.text.Cells;

/** The formats with one row to a line, in UTF-8. */
public enum TextFormat implements RowFormat {
    CSV,
    JSON_LINES;

    @Override
    public void header(List<Layout.Column> columns, Bytes out) {
        if (this == CSV) {
            out.add(utf8(columns.stream().map(c -> Cells.csv(c.name())).collect(Collectors.joining(",", "", "\n"))));
        }
    }

    @Override
    public CellWriter writer(List<Layout.Column> columns, Bytes out) {
        return new Lines(this == CSV, columns, out);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static final class Lines implements CellWriter {
        private static final int MOST_REMEMBERED = 1 << 16;

        private final boolean csv;
        private final Bytes out;
        private final byte[][] openers;
        private final byte[] nothing;
        private final byte[] closer;
        private final Map<String, byte[]> quoted = new HashMap<>();
        private int column;

        Lines(boolean csv, List<Layout.Column> columns, Bytes out) {
            this.csv = csv;
            this.out = out;
            openers = new byte[columns.size()][];
            for (int c = 0; c < openers.length; c++) {
                String key = csv ? "" : Cells.json(columns.get(c).name()) + ":";
                openers[c] = utf8((c > 0 ? "," : csv ? "" : "{") + key);
            }
            nothing = utf8(csv ? "" : "null");
            closer = utf8(csv ? "\n" : "}\n");
        }

        @Override
        public void whole(long value) {
            out.add(openers[column++]);
            out.addDigits(value);
        }

        @Override
        public void number(double value) {
            out.add(openers[column++]);
            out.addNumber(value);
        }

        @Override
        public void text(String value) {
            byte[] cell = quoted.get(value);
            if (cell == null) {
                cell = utf8(csv ? Cells.csv(value) : Cells.json(value));
                if (quoted.size() < MOST_REMEMBERED) {
                    quoted.put(value, cell);
                }
            }
            out.add(openers[column++]);
            out.add(cell);
        }

        @Override
        public void empty() {
            out.add(openers[column++]);
            out.add(nothing);
        }

        @Override
        public void endRow() {
            out.add(closer);
            column = 0;
        }
    }
}
