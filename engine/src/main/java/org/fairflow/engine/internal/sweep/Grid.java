package org.fairflow.engine.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/** The points of a sweep: the rows of a table crossed with the axes, the last of which varies fastest. */
public final class Grid {
    private static final long MOST_POINTS = 1_000_000_000_000L;

    private final @Nullable PointsTable table;
    private final List<Axis> axes = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final int tableColumns;
    private final long pointsPerRow;
    private final long size;

    Grid(SweepSpec spec) {
        ScenarioText scenario = spec.scenario();
        table = spec.table() == null ? null : new PointsTable(Path.of(spec.table()), scenario);
        if (table != null) {
            parameters.addAll(table.parameters());
        }
        tableColumns = parameters.size();
        double points = table == null ? 1 : (double) table.size();
        for (SweepSpec.Vary vary : spec.axes()) {
            Axis axis = Axis.parse(scenario.parameter(vary.path()), vary.values(), scenario.units());
            axes.add(axis);
            parameters.add(axis.parameter());
            points *= (double) axis.size();
        }
        checkParameters();
        if (points > (double) MOST_POINTS) {
            throw new LimitException("the sweep has more than the limit of " + MOST_POINTS + " points; use fewer");
        }
        size = (long) points;
        pointsPerRow = table == null ? size : size / table.size();
    }

    private void checkParameters() {
        if (parameters.isEmpty()) {
            throw new InvalidInputException(
                    "the sweep varies nothing; add an axis, as in --vary utilization=0.1:0.9:9, or a file of --points");
        }
        for (Parameter parameter : parameters) {
            if (parameters.indexOf(parameter) != parameters.lastIndexOf(parameter)) {
                throw new InvalidInputException(parameter.path() + " is varied twice; keep one of them");
            }
            if (parameter.path().equals("method")) {
                throw new InvalidInputException("a sweep has one --method; run one for each, or use compare");
            }
            String last = parameter.steps().get(parameter.steps().size() - 1);
            if (List.of("unit", "model", "format", "name").contains(last)
                    && parameter.measure().isEmpty()) {
                throw new InvalidInputException(
                        parameter.path() + " cannot be varied, since the columns depend on it; run one sweep for each");
            }
        }
    }

    public long size() {
        return size;
    }

    /** Returns what is varied: the table's columns, then the axes. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the axis of a parameter, or null if its values come from the table. */
    public @Nullable Axis axis(int parameter) {
        return parameter < tableColumns ? null : axes.get(parameter - tableColumns);
    }

    boolean holdsWords(int parameter) {
        Axis axis = axis(parameter);
        return axis != null ? axis.words() != null : table != null && table.holdsWords(parameter);
    }

    /** Returns the number of consecutive points over which a parameter keeps its value. */
    long stride(int parameter) {
        long stride = 1;
        for (int a = Math.max(0, parameter + 1 - tableColumns); a < axes.size(); a++) {
            stride *= axes.get(a).size();
        }
        return stride;
    }

    String tableIdentity() {
        return table == null ? "" : table.identity();
    }

    List<String> warnings() {
        return table == null ? List.of() : table.warnings();
    }

    /** Returns the first point alone. */
    Block firstPoint() {
        Block block = new Block(1, parameters.size(), 0);
        try (Cursor cursor = new Cursor()) {
            cursor.fill(block, 0, 1);
        }
        return block;
    }

    /** A pass over the points, in rising order. */
    final class Cursor implements AutoCloseable {
        private final PointsTable.@Nullable Pass rows = table == null ? null : table.new Pass();

        void fill(Block block, long first, int count) {
            block.start(first, count);
            for (int k = 0; rows != null && k < count; k++) {
                rows.moveTo((first + k) / pointsPerRow);
                for (int column = 0; column < tableColumns; column++) {
                    block.set(k, column, rows.numbers[column], rows.words[column]);
                }
            }
            for (int parameter = tableColumns; parameter < parameters.size(); parameter++) {
                fill(block, parameter, axes.get(parameter - tableColumns));
            }
        }

        private void fill(Block block, int parameter, Axis axis) {
            long stride = stride(parameter);
            for (int k = 0; k < block.count(); ) {
                long point = block.first() + k;
                long step = point / stride % axis.size();
                double number = axis.number(step);
                String word = axis.word(step);
                for (long end = Math.min(block.count(), k + stride - point % stride); k < end; k++) {
                    block.set(k, parameter, number, word);
                }
            }
        }

        @Override
        public void close() {
            if (rows != null) {
                rows.close();
            }
        }
    }
}
