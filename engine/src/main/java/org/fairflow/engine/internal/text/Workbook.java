package org.fairflow.engine.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * An .xlsx workbook, streamed by fastexcel. No formula is evaluated and no link to another file is followed. A cell that
 * is merged over several rows has its value in each.
 */
public final class Workbook {
    private Workbook() {}

    /** Returns the sheets in their order, hidden ones included. */
    public static List<Worksheet> sheets(InputFile file) {
        try {
            WorkbookArchive.check(file, WorkbookArchive.MOST_UNPACKED_BYTES);
            List<Worksheet> sheets = new ArrayList<>();
            try (ReadableWorkbook book = open(file)) {
                for (var sheet : book.getSheets().toList()) {
                    sheets.add(new Worksheet(
                            file,
                            sheet.getName(),
                            sheet.getIndex(),
                            sheet.getVisibility() != SheetVisibility.VISIBLE,
                            WorkbookArchive.layout(file, sheet.getId())));
                }
            }
            return sheets;
        } catch (FairflowException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(file.name(), e);
        }
    }

    private static ReadableWorkbook open(InputFile file) throws IOException {
        try {
            return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(true, true));
        } catch (ExcelReaderException e) {
            return new ReadableWorkbook(file.path().toFile(), new ReadingOptions(false, true)); // it has no styles
        }
    }

    /** The library reports a damaged part by whatever exception it meets, so callers pass on all of them. */
    private static InvalidInputException damaged(String name, Exception cause) {
        return new InvalidInputException(name + ": cannot read the workbook (" + cause.getMessage()
                + "); check that it is whole, or save it again as a plain .xlsx");
    }

    /** One sheet of a workbook. */
    public static final class Worksheet implements Sheet {
        private final InputFile file;
        private final String title;
        private final int index;
        private final boolean hidden;
        private final WorkbookArchive.Layout layout;

        private Worksheet(InputFile file, String title, int index, boolean hidden, WorkbookArchive.Layout layout) {
            this.file = file;
            this.title = title;
            this.index = index;
            this.hidden = hidden;
            this.layout = layout;
        }

        public String title() {
            return title;
        }

        public boolean isHidden() {
            return hidden;
        }

        @Override
        public String name() {
            return file.name() + ", sheet '" + title + "'";
        }

        @Override
        public String place(long line) {
            return name() + ", row " + line;
        }

        @Override
        public char separator() {
            return 0;
        }

        @Override
        public Cursor open() {
            try {
                return new Pass(Workbook.open(file), this);
            } catch (IOException | RuntimeException e) {
                throw damaged(name(), e);
            }
        }
    }

    private static final class Pass implements Sheet.Cursor {
        private record Merged(int lastRow, @Nullable Cell value) {}

        private final ReadableWorkbook book;
        private final Worksheet sheet;
        private final Iterator<Row> rows;
        private final WorkbookCells texts = new WorkbookCells();
        private final Map<Integer, Merged> mergedByColumn = new HashMap<>();

        @SuppressWarnings("StreamResourceLeak") // closing the workbook closes the stream
        Pass(ReadableWorkbook book, Worksheet sheet) throws IOException {
            this.book = book;
            this.sheet = sheet;
            rows = book.getSheet(sheet.index).orElseThrow().openStream().iterator();
        }

        @Override
        public Sheet.@Nullable Line next() {
            try {
                while (rows.hasNext()) {
                    Sheet.Line line = line(rows.next());
                    if (line != null) {
                        return line;
                    }
                }
                return null;
            } catch (RuntimeException e) {
                throw damaged(sheet.name(), e);
            }
        }

        private Sheet.@Nullable Line line(Row row) {
            int at = row.getRowNum() - 1;
            mergedByColumn.values().removeIf(range -> range.lastRow() < at);
            for (CellRangeAddress range : sheet.layout.merged().getOrDefault(at, List.of())) {
                int column = range.getFirstColumn();
                mergedByColumn.put(column, new Merged(range.getLastRow(), own(row, column)));
            }
            int width = mergedByColumn.keySet().stream().reduce(row.getCellCount() - 1, Math::max) + 1;
            List<String> cells = new ArrayList<>(width);
            BitSet typed = new BitSet();
            boolean empty = true;
            for (int column = 0; column < width; column++) {
                Merged range = mergedByColumn.get(column);
                Cell cell = range == null ? own(row, column) : range.value();
                cells.add(texts.text(cell));
                typed.set(column, cell != null && cell.getValue() instanceof BigDecimal);
                empty &= cells.get(column).isEmpty()
                        || (range != null && texts.text(own(row, column)).isEmpty());
            }
            return empty ? null : new Sheet.Line(row.getRowNum(), cells, typed);
        }

        private @Nullable Cell own(Row row, int column) {
            Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
            return cell != null
                            && cell.getValue() == null
                            && sheet.layout.blank().contains(cell.getAddress().toString())
                    ? null
                    : cell;
        }

        @Override
        public void close() {
            try {
                book.close();
            } catch (IOException e) {
                throw FileErrors.unreadable(sheet.name(), e);
            }
        }
    }
}
