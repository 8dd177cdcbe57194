package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.cli.internal.display.Display;

/** Rows in aligned columns: names on the left, numbers on the right. */
final class TextTable {
    private final int nameColumns;
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(int nameColumns, List<String> headings) {
        this.nameColumns = nameColumns;
        rows.add(headings);
    }

    void add(List<String> cells) {
        rows.add(cells);
    }

    String text() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                String cell = Display.name(row.get(c));
                line.append(c == 0 ? "" : "  ").append(c < nameColumns ? cell + padding : padding + cell);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
