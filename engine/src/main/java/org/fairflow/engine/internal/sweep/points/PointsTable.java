package org.fairflow.engine.internal.sweep.points;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.text.Cells;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.SumWords;
import org.fairflow.engine.internal.text.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table of points, one to a row. A heading is a path, or else names a column that is only carried into the output. The
 * table is checked whole, and then streamed.
 */
final class PointsTable {
    private static final int MOST_WARNINGS = 10;

    private final Table table;
    private final List<Parameter> parameters = new ArrayList<>();
    private final BitSet carried = new BitSet();
    private final BitSet wordColumns = new BitSet();
    private final BitSet changeColumns = new BitSet();
    private final List<Values> readers = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final long size;
    private final long checksum;

    PointsTable(Path path, ScenarioText scenario) {
        table = Table.open(path, scenario::knows);
        warnings.addAll(table.warnings());
        for (String heading : table.header()) {
            try {
                carried.set(parameters.size(), !scenario.knows(heading));
                parameters.add(scenario.knows(heading) ? scenario.parameter(heading) : label(heading, scenario));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(table.place(null) + ": " + e.getMessage());
            }
        }
        if (carried.cardinality() == parameters.size()) {
            throw new InvalidInputException(
                    table.place(null) + ": the heading '" + table.header().get(0)
                            + "' is not a path in the scenario, nor is any other; use one such as utilization or classes.NAME.load");
        }
        survey();
        DecimalMark mark = table.decimalMark(column -> !wordColumns.get(column) && !carried.get(column));
        for (Parameter parameter : parameters) {
            readers.add(new Values(parameter, scenario.units(), mark, changeColumns.get(readers.size())));
        }
        CRC32C content = new CRC32C();
        long count = 0;
        try (Pass cursor = new Pass()) {
            for (; cursor.advance(); count++) {
                for (int column = 0; column < parameters.size(); column++) {
                    String word = cursor.words[column];
                    String value = word != null ? word : Long.toString(Double.doubleToLongBits(cursor.numbers[column]));
                    content.update((value + "\n").getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        size = count;
        checksum = content.getValue();
    }

    /** Takes a heading as a label, unless it looks meant as a path: carrying that would silently vary nothing. */
    private static Parameter label(String heading, ScenarioText scenario) {
        List<String> steps =
                List.of(Keys.normal(heading.replaceFirst("\\s*[(\\[].*", "")).split("\\.", -1));
        String start = steps.get(0);
        Optional<String> near = scenario.topLevelKeys().stream()
                .filter(key -> isSlip(start, key) || (steps.size() > 1 && key.startsWith(start) && start.length() > 3))
                .findFirst();
        String key = steps.get(steps.size() - 1);
        if (near.isPresent()
                || Keys.measure(key).isPresent()
                || Keys.LOADS.stream().anyMatch(load -> steps.size() > 1 && isSlip(key, load))) {
            throw new InvalidInputException("the heading '" + heading + "' is not a path in the scenario; "
                    + near.map(meant -> "did you mean '" + meant
                                    + (steps.size() > 1 ? heading.substring(heading.indexOf('.')) : "") + "'? If not,")
                            .orElse(
                                    "write it in full, as in classes.NAME.load or links.NAME.capacity, with any unit in the cells, or")
                    + " rename it to carry it into the output");
        }
        return Parameter.label(heading);
    }

    /** Returns whether a word is a key but for one slip of the fingers: a swap, or a letter, or two in a long key. */
    private static boolean isSlip(String word, String key) {
        int shorter = Math.min(word.length(), key.length());
        int start = 0;
        while (start < shorter && word.charAt(start) == key.charAt(start)) {
            start++;
        }
        int end = 0;
        while (start + end < shorter && word.endsWith(key.substring(key.length() - end - 1))) {
            end++;
        }
        String typed = word.substring(start, word.length() - end);
        String meant = key.substring(start, key.length() - end);
        boolean swapped = meant.length() == 2 && typed.equals(meant.substring(1) + meant.charAt(0));
        return swapped || Math.max(typed.length(), meant.length()) <= key.length() / 5;
    }

    /**
     * Finds the columns of words. A threshold may be a rate in some rows and a percentage in others, and a carried column
     * holds numbers only if writing them changes no cell.
     */
    private void survey() {
        boolean everyRow = parameters.stream()
                .anyMatch(parameter -> parameter.steps().size() == 1 && !parameter.equals(Parameter.UTILIZATION));
        try (Table.Rows rows = table.rows()) {
            Table.Row row = next(rows, this::warnOfSums);
            if (row == null) {
                throw new InvalidInputException(
                        table.place(null) + ": no row follows the header; add a row for each point");
            }
            for (; row != null; row = everyRow ? next(rows, this::warnOfSums) : null) {
                for (int column = 0; column < parameters.size(); column++) {
                    String cell = row.cells().get(column);
                    if (carried.get(column) ? !isPlainNumber(cell) : Values.isWord(parameters.get(column), cell)) {
                        wordColumns.set(column);
                    }
                    if (Values.isChange(parameters.get(column), cell)) {
                        changeColumns.set(column);
                    }
                }
            }
        }
    }

    /** Returns the next row that is a point. One that a carried cell calls a total is not. */
    private Table.@Nullable Row next(Table.Rows rows, Consumer<Table.Row> skipped) {
        Table.Row row = rows.next();
        for (; row != null && isSum(row); row = rows.next()) {
            skipped.accept(row);
        }
        return row;
    }

    private boolean isSum(Table.Row row) {
        return !carried.isEmpty() && carried.stream().mapToObj(row.cells()::get).anyMatch(SumWords::isSum);
    }

    private void warnOfSums(Table.Row row) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(table.place(row) + ": skipped, since it is labelled as a total; if it is a point, rename it");
        }
    }

    private static boolean isPlainNumber(String cell) {
        boolean digits =
                !cell.isEmpty() && cell.length() < 25 && cell.chars().allMatch(c -> "-.0123456789".indexOf(c) >= 0);
        try {
            return digits && Cells.number(Double.parseDouble(cell)).equals(cell);
        } catch (NumberFormatException e) {
            return false;
        }
    }

    List<Parameter> parameters() {
        return parameters;
    }

    boolean isCarried(int column) {
        return carried.get(column);
    }

    boolean holdsWords(int column) {
        return wordColumns.get(column);
    }

    long size() {
        return size;
    }

    /** Returns what tells these points from others. */
    String identity() {
        return parameters.stream().map(Parameter::path).toList() + " " + size + " " + checksum;
    }

    List<String> warnings() {
        return warnings;
    }

    /** A pass over the rows, which holds the values of the current one. */
    final class Pass implements AutoCloseable {
        final double[] numbers = new double[parameters.size()];
        final @Nullable String[] words = new String[parameters.size()];
        private final Table.Rows rows = table.rows();
        private long read;

        /** Moves forward to a row, counted from 0. */
        void moveTo(long row) {
            while (read < row && next(rows, sums -> {}) != null) {
                read++;
            }
            if (read <= row && !advance()) {
                throw new InvalidInputException(table.name() + ": the file changed during the sweep; run it again");
            }
        }

        private boolean advance() {
            Table.Row row = next(rows, sums -> {});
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
            if (cell.isEmpty() && parameters.get(column).path().equals("failed")) {
                words[column] = "[]";
            } else if (cell.isEmpty() && !carried.get(column)) {
                throw new InvalidInputException("the cell is empty; give every column a value in every row");
            } else if (wordColumns.get(column)) {
                words[column] = cell;
            } else {
                numbers[column] = carried.get(column)
                        ? Double.parseDouble(cell)
                        : readers.get(column).number(cell);
            }
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
