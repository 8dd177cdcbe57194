package org.fairflow.engine.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.Sheet.Line;
import org.jspecify.annotations.Nullable;

/**
 * A table as a spreadsheet saves it, in CSV, TSV or a workbook, read as a stream: any of four separators, a {@code sep=}
 * line, a title above the header, empty rows and columns, and stray blanks. Several threads may each make a pass.
 */
public final class Table {
    private static final int SEARCHED_ROWS = 50;

    /** A row that is not empty, with one cell for each column of the header. */
    public record Row(long line, List<String> cells) {}

    private final Sheet sheet;
    private final Line fullHeader;
    private final List<String> header;
    private final List<String> titles;
    private final List<String> warnings = new ArrayList<>();

    private Table(Sheet sheet, Line fullHeader, List<String> titles) {
        this.sheet = sheet;
        this.fullHeader = fullHeader;
        this.titles = titles;
        header = filled(fullHeader);
    }

    /** Opens a text file, or the visible sheet of a workbook that has most headings that the caller knows. */
    public static Table open(Path path, Predicate<String> knownHeading) {
        InputFile file = InputFile.of(path, Long.MAX_VALUE - 1);
        if (!file.isZip()) {
            return open(TextFile.of(file), knownHeading);
        }
        List<Sheet> sheets = new ArrayList<>();
        Workbook.sheets(file).stream().filter(sheet -> !sheet.isHidden()).forEach(sheets::add);
        Table table = find(sheets, knownHeading).orElseThrow(() -> empty(file.name()));
        for (Sheet other : sheets) {
            if (!other.equals(table.sheet)
                    && find(List.of(other), knownHeading)
                            .filter(found -> found.header.stream().anyMatch(knownHeading))
                            .isPresent()) {
                table.warnings.add(
                        "reading " + table.name() + " and not " + other.name() + "; to choose, hide a sheet");
            }
        }
        return table;
    }

    public static Table open(TextFile file, Predicate<String> knownHeading) {
        Table table = find(CsvSheet.readings(file), knownHeading).orElseThrow(() -> empty(file.name()));
        table.warnings.addAll(file.warnings());
        return table;
    }

    /** Returns the error for a file that holds no row. */
    public static InvalidInputException empty(String name) {
        return new InvalidInputException(name + ": the file is empty; give it a header and rows");
    }

    /**
     * Finds the header: of the first rows of each sheet, the one with most headings that the caller knows. With none
     * known it is the first row, so that the caller can say what is wrong with it.
     */
    public static Optional<Table> find(List<Sheet> sheets, Predicate<String> knownHeading) {
        return best(
                sheets,
                lines -> {
                    long known =
                            lines.get(0).cells().stream().filter(knownHeading).count();
                    return (int) known;
                },
                true);
    }

    /**
     * Finds a matrix: a header whose headings come again as the first cells of the rows below. Its first column is that
     * of those labels, and is headed {@code corner} if it has no heading.
     */
    public static Optional<Table> findMatrix(List<Sheet> sheets, String corner) {
        return best(sheets, Table::labelsRepeated, false).map(table -> {
            List<String> cells = new ArrayList<>(table.fullHeader.cells());
            int first = table.firstColumn();
            if (cells.get(first).isEmpty()) {
                cells.set(first, corner);
            }
            return new Table(table.sheet, new Line(table.fullHeader.number(), cells, new BitSet()), table.titles);
        });
    }

    private static int labelsRepeated(List<Line> lines) {
        List<String> cells = lines.get(0).cells();
        if (lines.size() < 2 || firstFilled(lines.get(1)) >= cells.size()) {
            return 0;
        }
        Set<String> headings = new HashSet<>(cells.subList(firstFilled(lines.get(1)) + 1, cells.size()));
        headings.remove("");
        long repeated = lines.stream()
                .skip(1)
                .map(line -> line.cells().get(firstFilled(line)))
                .distinct()
                .filter(headings::contains)
                .count();
        boolean distinct = headings.size() + 1 >= filled(lines.get(0)).size();
        return distinct && repeated >= 2 && 2 * repeated >= Math.min(lines.size() - 1, headings.size())
                ? (int) repeated
                : 0;
    }

    /** Returns the table under the line that scores best, given the line and those that follow it. */
    private static Optional<Table> best(List<Sheet> sheets, ToIntFunction<List<Line>> score, boolean elseFirstLine) {
        Table best = null;
        InvalidInputException unparsed = null;
        long bestScore = elseFirstLine ? -1 : 0;
        for (Sheet sheet : sheets) {
            List<Line> lines = new ArrayList<>();
            try (Sheet.Cursor cursor = sheet.open()) {
                for (Line line; lines.size() < SEARCHED_ROWS && (line = cursor.next()) != null; ) {
                    lines.add(line);
                }
            } catch (InvalidInputException e) {
                unparsed = e; // quotes can be wrong under one separator and right under another
            }
            for (int k = 0; k < lines.size(); k++) {
                long own = (long) score.applyAsInt(lines.subList(k, lines.size())) << 32;
                own = own == 0 && k == 0 && elseFirstLine ? lines.get(0).cells().size() : own;
                if (own > bestScore) {
                    bestScore = own;
                    best = new Table(
                            sheet,
                            lines.get(k),
                            lines.subList(0, k).stream()
                                    .flatMap(line -> filled(line).stream())
                                    .toList());
                }
            }
        }
        if (best == null && unparsed != null && elseFirstLine) {
            throw unparsed;
        }
        return Optional.ofNullable(best);
    }

    private static List<String> filled(Line line) {
        return line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private static int firstFilled(Line line) {
        int column = 0;
        while (line.cells().get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Returns the column in which the first row below the header starts. */
    private int firstColumn() {
        try (Rows rows = rows()) {
            return firstFilled(Objects.requireNonNull(rows.nextLine()));
        }
    }

    /** Returns the file's name, and in a workbook the sheet's. */
    public String name() {
        return sheet.name();
    }

    /** Returns what the user should know about how the file was read. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the headings, without the empty ones. */
    public List<String> header() {
        return header;
    }

    /** Returns the cells above the header. */
    public List<String> titles() {
        return titles;
    }

    /** Returns whether the table is a sheet of a workbook, in which a cell that starts with = has no saved value. */
    public boolean isWorksheet() {
        return sheet.separator() == 0;
    }

    /** Returns the place of the header, or of a row, for a message. */
    public String place(@Nullable Row row) {
        return sheet.place(row == null ? fullHeader.number() : row.line());
    }

    /** Reads the whole table to learn its decimal mark from the columns that hold numbers. */
    public DecimalMark decimalMark(IntPredicate numeric) {
        DecimalEvidence evidence = new DecimalEvidence(sheet.separator());
        try (Rows rows = rows()) {
            for (Line line = rows.nextLine(); line != null; line = rows.nextLine()) {
                int column = 0;
                for (int k = 0;
                        k < Math.min(line.cells().size(), fullHeader.cells().size());
                        k++) {
                    if (!fullHeader.cells().get(k).isEmpty()
                            && numeric.test(column++)
                            && !line.typed().get(k)) {
                        evidence.add(k, line.cells().get(k));
                    }
                }
            }
        }
        return evidence.mark(name());
    }

    /** Opens the rows below the header. */
    public Rows rows() {
        return new Rows(sheet, fullHeader);
    }

    /** A pass over the rows. It leaves out a repeat of the header, and row numbers before the first heading. */
    public static final class Rows implements AutoCloseable {
        private final Sheet sheet;
        private final Line header;
        private final int firstHeading;
        private final Sheet.Cursor cursor;

        private Rows(Sheet sheet, Line header) {
            this.sheet = sheet;
            this.header = header;
            firstHeading = firstFilled(header);
            cursor = sheet.open();
        }

        /** Returns the next row, or null after the last. */
        public @Nullable Row next() {
            Line line = nextLine();
            if (line == null) {
                return null;
            }
            List<String> headings = header.cells();
            List<String> cells = new ArrayList<>();
            for (int k = 0; k < Math.max(headings.size(), line.cells().size()); k++) {
                String cell = k < line.cells().size() ? line.cells().get(k) : "";
                if (k < headings.size() && !headings.get(k).isEmpty()) {
                    cells.add(cell);
                } else if (!cell.isEmpty() && !(k < firstHeading && cell.chars().allMatch(Character::isDigit))) {
                    throw new InvalidInputException(sheet.place(line.number()) + ": the cell '" + cell
                            + "' has no heading; name its column"
                            + (sheet.separator() == 0
                                    ? ", or clear it"
                                    : ", or quote a number that holds the separator"));
                }
            }
            return new Row(line.number(), cells);
        }

        private @Nullable Line nextLine() {
            Line line = cursor.next();
            while (line != null
                    && (line.number() <= header.number() || line.cells().equals(header.cells()))) {
                line = cursor.next();
            }
            return line;
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
