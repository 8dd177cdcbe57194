package org.fairflow.engine.internal.sweep.points;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import org.jspecify.annotations.Nullable;

/** The points of a sweep: the rows of a table crossed with the axes and the samples, the last of which vary fastest. */
public final class Grid {
    private static final long MOST_POINTS = 1_000_000_000_000L;

    /** One point, which is valid while it is being visited. */
    public interface Point {
        long index();

        /** Returns the value of each parameter, as a {@link Double} or a {@link String}. */
        List<Object> values();

        /** Returns the model, or throws {@link InvalidInputException} if the values make no sense. */
        Model model();
    }

    private final ScenarioText scenario;
    private final @Nullable PointsTable table;
    private final List<Axis> axes = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Draw> draws;
    private final long samples;
    private final long seed;
    private final int tableColumns;
    private final int[] applied;
    private final long size;

    /** Reads and checks the axes and the table. */
    public Grid(SweepSpec spec) {
        scenario = spec.scenarioToSolve();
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
        draws = Draw.all(spec);
        checkNotVaried(draws);
        draws.forEach(draw -> parameters.add(draw.parameter()));
        samples = Math.max(1, spec.samples());
        seed = spec.chosenOptions().seed();
        points *= (double) samples;
        applied = IntStream.range(0, parameters.size())
                .filter(parameter -> !isCarried(parameter))
                .toArray();
        checkParameters();
        if (points > (double) MOST_POINTS) {
            throw new LimitException("the sweep has more than the limit of " + MOST_POINTS + " points; use fewer");
        }
        size = (long) points;
    }

    /** A draw is applied last, so it would silently replace what an axis or the table gave. */
    private void checkNotVaried(List<Draw> drawn) {
        for (int p = 0; p < parameters.size() && !drawn.isEmpty(); p++) {
            Set<Parameter> varied =
                    isCarried(p) ? Set.of() : scenario.each(parameters.get(p)).keySet();
            for (Draw draw : drawn) {
                if (varied.contains(draw.parameter())) {
                    throw new InvalidInputException(
                            draw.parameter().path() + " is both varied and drawn; keep one of them, or vary scale");
                }
            }
        }
    }

    private void checkParameters() {
        if (parameters.isEmpty()) {
            throw new InvalidInputException(
                    "the sweep varies nothing; add an axis with Sweep.vary(), such as utilization=0.1:0.9:9, a table with Sweep.points(), or draws with Sweep.sample()");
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

    /** Returns what is varied: the table's columns, then the axes, then the values that are drawn. */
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

    /** Returns how many consecutive points differ only in their draws, which is 1 if nothing is drawn. */
    public long samples() {
        return samples;
    }

    public boolean isDrawn(int parameter) {
        return parameter >= tableColumns + axes.size();
    }

    /** Returns whether a column of the table is no path, and only goes to the output. */
    public boolean isCarried(int parameter) {
        return table != null && table.isCarried(parameter);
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
        return axis != null ? axis.size() : isDrawn(parameter) ? samples : size / stride(parameter);
    }

    /** Returns the number of consecutive points over which a parameter keeps its value. */
    public long stride(int parameter) {
        long stride = isDrawn(parameter) ? 1 : samples;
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

    /** Returns the first point alone, with each drawn value at the given quantile of its distribution. */
    public Points firstPoint(double quantile) {
        Points first = new Points(parameters, 1);
        try (Cursor cursor = new Cursor()) {
            cursor.fill(first, 0, 1);
        }
        new Draws(scenario, draws, parameters, applied).set(first, 0, draw -> quantile);
        return first;
    }

    /** Visits every point in order, and solves none. */
    public void forEach(Consumer<Point> visitor) {
        Points one = new Points(parameters, 1);
        int[] all = IntStream.range(0, parameters.size()).toArray();
        Point point = new Point() {
            @Override
            public long index() {
                return one.first();
            }

            @Override
            public List<Object> values() {
                return one.values(all, 0);
            }

            @Override
            public Model model() {
                return modelAt(one, 0);
            }
        };
        try (Cursor cursor = new Cursor()) {
            for (long index = 0; index < size; index++) {
                cursor.fill(one, index, 1);
                visitor.accept(point);
            }
        }
    }

    /**
     * Returns the model at one of some points.
     *
     * @throws InvalidInputException if its values make no sense
     */
    public Model modelAt(Points points, int point) {
        InvalidInputException cause = points.rejected().get(point);
        if (cause != null) {
            throw cause;
        }
        return Models.of(points.apply(scenario, applied, point));
    }

    /** A pass over the points, in rising order. */
    public final class Cursor implements AutoCloseable {
        private final PointsTable.@Nullable Pass rows = table == null ? null : table.new Pass();
        private final @Nullable UnitCube cube = draws.isEmpty() ? null : new UnitCube(draws.size(), seed);
        private final Draws drawn = new Draws(scenario, draws, parameters, applied);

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
            for (int k = 0; cube != null && k < count; k++) {
                double[] shares = cube.at((first + k) % samples);
                drawn.set(points, k, draw -> shares[draw]);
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
