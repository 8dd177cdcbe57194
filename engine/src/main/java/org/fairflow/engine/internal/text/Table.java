package org.fairflow.engine.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A CSV or TSV file as a spreadsheet saves it, read as a stream: any of four separators, a {@code sep=} line, a title
 * above the header, empty rows and columns, and stray blanks.
 */
public final class Table {
    private static final String SEPARATORS = ",;\t|";
    private static final int SEARCHED_ROWS = 50;

    /** A row that is not empty, with one cell for each column of the header. */
    public record Row(long line, List<String> cells) {}

    private final TextFile file;
    private final char separator;
    private final Row fullHeader;
    private final List<String> header;

    private Table(TextFile file, char separator, Row fullHeader) {
        this.file = file;
        this.separator = separator;
        this.fullHeader = fullHeader;
        this.header =
                fullHeader.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /**
     * Finds the header: of the first rows, under each separator, the one with most headings that the caller knows. With
     * none known it is the first row, so that the caller can say what is wrong with it.
     */
    public static Table open(TextFile file, Predicate<String> knownHeading) {
        Table best = null;
        InvalidInputException unparsed = null;
        long bestScore = -1;
        for (char separator : separators(file).toCharArray()) {
            try (Rows rows = new Rows(file, separator, null)) {
                Row row = rows.next();
                for (int k = 0; row != null && k < SEARCHED_ROWS; k++, row = rows.next()) {
                    long known = row.cells().stream().filter(knownHeading).count();
                    long score = known > 0 ? known << 32 : k == 0 ? row.cells().size() : 0;
                    if (score > bestScore) {
                        bestScore = score;
                        best = new Table(file, separator, row);
                    }
                }
            } catch (InvalidInputException e) {
                unparsed = e; // quotes can be wrong under one separator and right under another
            }
        }
        if (best == null && unparsed != null) {
            throw unparsed;
        }
        if (best == null) {
            throw new InvalidInputException(file.name() + ": the file is empty; give it a header and rows");
        }
        return best;
    }

    private static String separators(TextFile file) {
        try (BufferedReader reader = file.open()) {
            char[] start = new char[6];
            String first = new String(start, 0, Math.max(0, reader.read(start))).replace("\"", "");
            boolean declared = first.length() > 4 && first.regionMatches(true, 0, "sep=", 0, 4);
            return declared && SEPARATORS.indexOf(first.charAt(4)) >= 0 ? first.substring(4, 5) : SEPARATORS;
        } catch (IOException e) {
            throw TextFile.unreadable(file.name(), e);
        }
    }

    /** Returns the headings, without the empty ones. */
    public List<String> header() {
        return header;
    }

    /** Returns the place of the header, or of a row, for a message. */
    public String place(@Nullable Row row) {
        return file.name() + ", line " + (row == null ? fullHeader : row).line();
    }

    /** Reads the whole table to learn its decimal mark from the columns that hold numbers. */
    public DecimalMark decimalMark(IntPredicate numeric) {
        Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
        try (Rows rows = rows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                for (int column = 0; column < header.size(); column++) {
                    if (numeric.test(column)) {
                        Quantity.evidence(row.cells().get(column)).ifPresent(proven::add);
                    }
                }
            }
        }
        if (proven.size() == 1) {
            return proven.iterator().next();
        }
        return separator == ';' ? DecimalMark.LIKELY_COMMA : DecimalMark.LIKELY_POINT;
    }

    /** Opens the rows below the header. */
    public Rows rows() {
        return new Rows(file, separator, fullHeader);
    }

    /** A pass over the rows. */
    public static final class Rows implements AutoCloseable {
        private final TextFile file;
        private final @Nullable Row header;
        private final CsvReader<CsvRecord> reader;
        private final Iterator<CsvRecord> records;

        private Rows(TextFile file, char separator, @Nullable Row header) {
            this.file = file;
            this.header = header;
            try {
                reader = CsvReader.builder()
                        .fieldSeparator(separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(true)
                        .ofCsvRecord(file.open());
            } catch (IOException e) {
                throw TextFile.unreadable(file.name(), e);
            }
            records = reader.iterator();
        }

        /** Returns the next row, or null after the last. */
        public @Nullable Row next() {
            try {
                while (records.hasNext()) {
                    CsvRecord record = records.next();
                    Row row = new Row(
                            record.getStartingLineNumber(),
                            record.getFields().stream().map(Texts::clean).toList());
                    if (!isEmpty(row) && (header == null || row.line() > header.line())) {
                        return header == null ? row : underHeadings(row, header.cells());
                    }
                }
                return null;
            } catch (CsvParseException | UncheckedIOException e) {
                throw new InvalidInputException(file.name() + ": cannot read the table (" + e.getMessage()
                        + "); check its quotes, or save it again as CSV");
            }
        }

        private static boolean isEmpty(Row row) {
            return row.cells().stream().allMatch(String::isEmpty);
        }

        private Row underHeadings(Row row, List<String> headings) {
            List<String> cells = new ArrayList<>();
            for (int k = 0; k < Math.max(headings.size(), row.cells().size()); k++) {
                String cell = k < row.cells().size() ? row.cells().get(k) : "";
                if (k < headings.size() && !headings.get(k).isEmpty()) {
                    cells.add(cell);
                } else if (!cell.isEmpty()) {
                    throw new InvalidInputException(file.name() + ", line " + row.line() + ": the cell '" + cell
                            + "' has no heading; name its column, or quote a number that holds the separator");
                }
            }
            return new Row(row.line(), cells);
        }

        @Override
        public void close() {
            try {
                reader.close();
            } catch (IOException e) {
                throw TextFile.unreadable(file.name(), e);
            }
        }
    }
}
