package org.fairflow.engine.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A text file split at one separator. */
public record CsvSheet(TextFile file, char separator) implements Sheet {
    private static final String SEPARATORS = ",;\t|";
    private static final BitSet NONE_TYPED = new BitSet();

    /** Returns the file under the separator that a {@code sep=} line names, or else under each of the usual four. */
    public static List<Sheet> readings(TextFile file) {
        try (BufferedReader reader = file.open()) {
            char[] start = new char[6];
            String first = new String(start, 0, Math.max(0, reader.read(start))).replace("\"", "");
            boolean declared = first.length() > 4
                    && first.regionMatches(true, 0, "sep=", 0, 4)
                    && SEPARATORS.indexOf(first.charAt(4)) >= 0;
            return (declared ? first.substring(4, 5) : SEPARATORS)
                    .chars()
                    .<Sheet>mapToObj(separator -> new CsvSheet(file, (char) separator))
                    .toList();
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public String place(long line) {
        return file.name() + ", line " + line;
    }

    @Override
    public Cursor open() {
        try {
            return new Records(CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(file.open()));
        } catch (IOException e) {
            throw FileErrors.unreadable(file.name(), e);
        }
    }

    private final class Records implements Cursor {
        private final CsvReader<CsvRecord> reader;
        private final Iterator<CsvRecord> records;

        Records(CsvReader<CsvRecord> reader) {
            this.reader = reader;
            records = reader.iterator();
        }

        @Override
        public @Nullable Line next() {
            try {
                while (records.hasNext()) {
                    CsvRecord record = records.next();
                    List<String> cells =
                            record.getFields().stream().map(Texts::clean).toList();
                    if (!cells.stream().allMatch(String::isEmpty)) {
                        return new Line(record.getStartingLineNumber(), cells, NONE_TYPED);
                    }
                }
                return null;
            } catch (CsvParseException | UncheckedIOException e) {
                throw new InvalidInputException(file.name() + ": cannot read the table (" + e.getMessage()
                        + "); check its quotes, or save it again as CSV");
            }
        }

        @Override
        public void close() {
            try {
                reader.close();
            } catch (IOException e) {
                throw FileErrors.unreadable(file.name(), e);
            }
        }
    }
}
