package org.fairflow.engine.internal.sweep.points;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.Table;
import org.fairflow.engine.internal.text.TextFile;
import org.jspecify.annotations.Nullable;

/** A file of points, one to a row under headings that are paths. It is checked whole, and then streamed. */
final class PointsTable {
    private final TextFile file;
    private final Table table;
    private final Units units;
    private final List<Parameter> parameters = new ArrayList<>();
    private final boolean[] wordColumns;
    private final DecimalMark mark;
    private final long size;
    private final long checksum;

    PointsTable(Path path, ScenarioText scenario) {
        file = TextFile.of(path, Long.MAX_VALUE - 1);
        table = Table.open(file, scenario::knows);
        units = scenario.units();
        for (String heading : table.header()) {
            parameters.add(parameter(scenario, heading));
        }
        wordColumns = new boolean[parameters.size()];
        findWordColumns();
        mark = table.decimalMark(column -> !wordColumns[column]);
        CRC32C content = new CRC32C();
        long count = 0;
        try (Pass cursor = new Pass()) {
            for (; cursor.advance(); count++) {
                for (int column = 0; column < wordColumns.length; column++) {
                    String word = cursor.words[column];
                    String value = word != null ? word : Long.toString(Double.doubleToLongBits(cursor.numbers[column]));
                    content.update((value + "\n").getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        size = count;
        checksum = content.getValue();
    }

    /** The first row decides, except that a threshold may be a rate in some rows and a percentage in others. */
    private void findWordColumns() {
        boolean mayMix = parameters.stream()
                .anyMatch(parameter ->
                        parameter.steps().size() == 1 && parameter.measure().orElse(null) == Measure.RATE);
        try (Table.Rows rows = table.rows()) {
            Table.Row row = rows.next();
            if (row == null) {
                throw new InvalidInputException(
                        table.place(null) + ": no row follows the header; add a row for each point");
            }
            for (; row != null; row = mayMix ? rows.next() : null) {
                for (int column = 0; column < wordColumns.length; column++) {
                    wordColumns[column] |=
                            Axis.isWord(parameters.get(column), row.cells().get(column));
                }
            }
        }
    }

    private Parameter parameter(ScenarioText scenario, String heading) {
        try {
            if (!scenario.knows(heading)) {
                throw new InvalidInputException("the heading '" + heading
                        + "' is not a path in the scenario; use one such as utilization or classes.NAME.load");
            }
            return scenario.parameter(heading);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(table.place(null) + ": " + e.getMessage());
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    boolean holdsWords(int column) {
        return wordColumns[column];
    }

    long size() {
        return size;
    }

    /** Returns what tells these points from others. */
    String identity() {
        return parameters.stream().map(Parameter::path).toList() + " " + size + " " + checksum;
    }

    List<String> warnings() {
        return file.warnings();
    }

    /** A pass over the rows, which holds the values of the current one. */
    final class Pass implements AutoCloseable {
        final double[] numbers = new double[wordColumns.length];
        final @Nullable String[] words = new String[wordColumns.length];
        private final Table.Rows rows = table.rows();
        private long read;

        /** Moves forward to a row, counted from 0. */
        void moveTo(long row) {
            for (; read < row && rows.next() != null; ) {
                read++;
            }
            if (read <= row && !advance()) {
                throw new InvalidInputException(file.name() + ": the file changed during the sweep; run it again");
            }
        }

        private boolean advance() {
            Table.Row row = rows.next();
            if (row == null) {
                return false;
            }
            read++;
            for (int column = 0; column < numbers.length; column++) {
                try {
                    read(column, row.cells().get(column));
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(
                            table.place(row) + ", column " + table.header().get(column) + ": " + e.getMessage());
                }
            }
            return true;
        }

        private void read(int column, String cell) {
            if (cell.isEmpty()) {
                throw new InvalidInputException("the cell is empty; give every column a value in every row");
            }
            if (wordColumns[column]) {
                words[column] = cell;
                return;
            }
            numbers[column] = units.convert(
                            Quantity.parse(cell, mark),
                            parameters.get(column).measure().orElseThrow())
                    .doubleValue();
            if (!Double.isFinite(numbers[column])) {
                throw new InvalidInputException("'" + cell + "' is out of range; keep numbers below 1e100");
            }
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
