package org.fairflow.engine.internal.sweep.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import org.jspecify.annotations.Nullable;

/** The points of a sweep: the rows of a table crossed with the axes, the last of which varies fastest. */
public final class Grid {
    private static final long MOST_POINTS = 1_000_000_000_000L;

    private final ScenarioText scenario;
    private final @Nullable PointsTable table;
    private final List<Axis> axes = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final int tableColumns;
    private final int[] applied;
    private final long size;

    /** Reads and checks the axes and the table. */
    public Grid(SweepSpec spec) {
        scenario = spec.scenario();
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
        applied = IntStream.range(0, parameters.size()).toArray();
        checkParameters();
        if (points > (double) MOST_POINTS) {
            throw new LimitException("the sweep has more than the limit of " + MOST_POINTS + " points; use fewer");
        }
        size = (long) points;
    }

    private void checkParameters() {
        if (parameters.isEmpty()) {
            throw new InvalidInputException(
                    "the sweep varies nothing; add an axis with Sweep.vary(), such as utilization=0.1:0.9:9, or a table with Sweep.points()");
        }
        Set<Parameter> seen = new HashSet<>();
        for (int p : applied) {
            Parameter parameter = parameters.get(p);
            if (!seen.add(parameter)) {
                throw new InvalidInputException(parameter.path() + " is varied twice; keep one of them");
            }
            if (parameter.path().equals("method")) {
                throw new InvalidInputException("a sweep has one method; run one for each, or compare the methods");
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

    /** Returns the indices of the parameters that change the scenario, in the order that they are applied. */
    public int[] applied() {
        return applied.clone();
    }

    /** Returns the axis of a parameter, or null if it has none. */
    public @Nullable Axis axis(int parameter) {
        int index = parameter - tableColumns;
        return index < 0 || index >= axes.size() ? null : axes.get(index);
    }

    public boolean holdsWords(int parameter) {
        Axis axis = axis(parameter);
        return axis != null
                ? axis.words() != null
                : table != null && parameter < tableColumns && table.holdsWords(parameter);
    }

    /** Returns how many values a parameter takes before they repeat. */
    public long steps(int parameter) {
        Axis axis = axis(parameter);
        return axis != null ? axis.size() : size / stride(parameter);
    }

    /** Returns the number of consecutive points over which a parameter keeps its value. */
    public long stride(int parameter) {
        long stride = 1;
        for (int a = Math.max(0, parameter + 1 - tableColumns); a < axes.size(); a++) {
            stride *= axes.get(a).size();
        }
        return stride;
    }

    /** Returns what tells the table's points from others. */
    public String tableIdentity() {
        return table == null ? "" : table.identity();
    }

    /** Returns the guesses made in reading the points. */
    public List<String> warnings() {
        return table == null ? List.of() : table.warnings();
    }

    /** Returns the first point alone. */
    public Points firstPoint() {
        Points first = new Points(parameters, 1);
        try (Cursor cursor = new Cursor()) {
            cursor.fill(first, 0, 1);
        }
        return first;
    }

    /**
     * Returns the model at one of some points.
     *
     * @throws InvalidInputException if its values make no sense
     */
    public Model modelAt(Points points, int point) {
        return Models.of(points.apply(scenario, applied, point));
    }

    /** Reads every file that a varied value names, so that the scenario can be sent where those files are not. */
    public void readNamedFiles() {
        for (int parameter : applied) {
            if (holdsWords(parameter)) {
                readFilesNamedBy(parameter);
            }
        }
    }

    private void readFilesNamedBy(int parameter) {
        Points one = new Points(parameters, 1);
        Set<String> seen = new HashSet<>();
        try (Cursor cursor = new Cursor()) {
            for (long step = 0; step < steps(parameter); step++) {
                cursor.fill(one, step * stride(parameter), 1);
                String value = parameters.get(parameter).path() + one.word(0, parameter);
                if (value.toLowerCase(Locale.ROOT).contains("file") && seen.add(value)) {
                    try {
                        modelAt(one, 0);
                    } catch (InvalidInputException | LimitException e) {
                        // The point is reported as failed when its turn comes.
                    }
                }
            }
        }
    }

    /** A pass over the points, in rising order. */
    public final class Cursor implements AutoCloseable {
        private final PointsTable.@Nullable Pass rows = table == null ? null : table.new Pass();

        public void fill(Points points, long first, int count) {
            points.start(first, count);
            long pointsPerRow = stride(0);
            for (int k = 0; rows != null && k < count; k++) {
                rows.moveTo((first + k) / pointsPerRow);
                for (int column = 0; column < tableColumns; column++) {
                    points.set(k, column, rows.numbers[column], rows.words[column]);
                }
            }
            for (int a = 0; a < axes.size(); a++) {
                fill(points, tableColumns + a, axes.get(a));
            }
        }

        private void fill(Points points, int parameter, Axis axis) {
            long stride = stride(parameter);
            long step = points.first() / stride % axis.size();
            long run = stride - points.first() % stride;
            for (int k = 0; k < points.count(); run = stride) {
                double number = axis.number(step);
                String word = axis.word(step);
                for (long end = Math.min(points.count(), k + run); k < end; k++) {
                    points.set(k, parameter, number, word);
                }
                step = step + 1 == axis.size() ? 0 : step + 1;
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
