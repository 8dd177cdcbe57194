package org.fairflow.engine.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.text.Wildcard;
import org.jspecify.annotations.Nullable;

/** The columns of a sweep, and the order in which a block's cells fill them. */
public final class Layout {
    /** A column whose cells are a {@link Long}, a {@link Double} or a {@link String}. */
    public record Column(String name, Class<?> type) {}

    private static final List<Column> SUMMARY = Stream.concat(
                    Stream.of(
                            new Column("metric", String.class),
                            new Column("count", Long.class),
                            new Column("unstable", Long.class)),
                    Stream.of("mean", "min", "p5", "p50", "p95", "max").map(name -> new Column(name, Double.class)))
            .toList();

    private final List<Column> columns = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();
    private final int parameters;
    private final int written;
    private final boolean summary;
    private final Map<Status, String> statuses = keys(Status.class);
    private final Map<Method, String> methods = keys(Method.class);
    private final Map<Accuracy, String> accuracies = keys(Accuracy.class);

    /** In long form, the class of each of a point's rows. Otherwise empty. */
    private final List<String> rowClasses = new ArrayList<>();

    /** For each of a point's rows, the figure in each of its last columns. */
    private final int[][] rowFigures;

    /** Lays out the metrics for the tasks that the sweep meets, all of which have the same classes and links. */
    Layout(SweepSpec spec, Grid grid, List<Task<?>> tasks) {
        parameters = grid.parameters().size();
        columns.add(new Column("point", Long.class));
        for (int p = 0; p < parameters; p++) {
            columns.add(new Column(grid.parameters().get(p).path(), grid.holdsWords(p) ? String.class : Double.class));
        }
        for (String name : List.of("status", "method", "accuracy")) {
            columns.add(new Column(name, String.class));
        }
        int[] classes = classes(spec.chosenClasses(), tasks.get(0).names(Scope.CLASS));
        Set<Metric> metrics = new LinkedHashSet<>(spec.chosenMetrics());
        if (metrics.isEmpty()) {
            tasks.forEach(task -> metrics.add(task.headline()));
        }
        List<String> varied = grid.parameters().stream().map(Parameter::path).toList();
        boolean longForm = spec.longForm() && !spec.isSummary();
        for (Metric metric : metrics) {
            addFigures(metric, tasks, classes, longForm, varied);
        }
        rowFigures = longForm ? longRows(classes, tasks.get(0).names(Scope.CLASS)) : wideRow();
        checkCarriedNames(grid);
        written = figures.size();
        for (Metric metric : spec.keptMetrics()) {
            if (metrics.add(metric) && !scopes(metric, tasks).isEmpty()) {
                addFigures(metric, tasks, classes, longForm, varied);
            }
        }
        summary = spec.isSummary();
        spec.chosenOptions().variant().ifPresent(name -> methods.put(Method.VARIANT, name));
    }

    private static <E extends Enum<E>> Map<E, String> keys(Class<E> type) {
        Map<E, String> keys = new EnumMap<>(type);
        for (E constant : type.getEnumConstants()) {
            keys.put(constant, Messages.key(constant));
        }
        return keys;
    }

    private static int[] classes(List<String> chosen, List<String> names) {
        if (chosen.isEmpty()) {
            return IntStream.range(0, names.size()).toArray();
        }
        Map<String, Integer> indices = new LinkedHashMap<>();
        names.forEach(name -> indices.put(name, indices.size()));
        try {
            return chosen.stream()
                    .flatMap(pattern -> Wildcard.select("class", pattern, indices.keySet()).stream())
                    .distinct()
                    .mapToInt(indices::get)
                    .toArray();
        } catch (InvalidInputException e) {
            throw new InvalidInputException("classes", String.valueOf(e.getMessage()));
        }
    }

    private void addFigures(Metric metric, List<Task<?>> tasks, int[] classes, boolean longForm, List<String> varied) {
        List<Scope> scopes = scopes(metric, tasks);
        if (scopes.isEmpty()) {
            List<String> offered = Arrays.stream(Scope.values())
                    .flatMap(scope -> tasks.get(0).metrics(scope).stream())
                    .map(Messages::key)
                    .distinct()
                    .toList();
            throw new InvalidInputException(
                    "metrics",
                    "this model has no " + Messages.key(metric) + "; choose from " + String.join(", ", offered));
        }
        boolean ofClasses = scopes.contains(Scope.CLASS);
        for (Scope scope : scopes) {
            boolean nameTaken = varied.contains(Messages.key(metric)) || (longForm && ofClasses);
            if ((scope == Scope.OVERALL && nameTaken) || (scope == Scope.LINK && ofClasses)) {
                continue;
            }
            List<String> names = tasks.get(0).names(scope);
            for (int item : scope == Scope.CLASS
                    ? classes
                    : IntStream.range(0, names.size()).toArray()) {
                figures.add(new Figure(scope, metric, item, names.get(item)));
            }
        }
    }

    private static List<Scope> scopes(Metric metric, List<Task<?>> tasks) {
        return Arrays.stream(Scope.values())
                .filter(scope ->
                        tasks.stream().anyMatch(task -> task.metrics(scope).contains(metric)))
                .toList();
    }

    private void checkCarriedNames(Grid grid) {
        for (int p = 0; p < parameters; p++) {
            String name = grid.parameters().get(p).path();
            if (grid.isCarried(p)
                    && columns.stream()
                                    .filter(column -> column.name().equals(name))
                                    .count()
                            > 1) {
                throw new InvalidInputException(
                        "the points have a column '" + name + "', and the output has another of that name; rename it");
            }
        }
    }

    private int[][] wideRow() {
        figures.forEach(figure -> columns.add(new Column(figure.column(), Double.class)));
        return new int[][] {IntStream.range(0, figures.size()).toArray()};
    }

    private int[][] longRows(int[] classes, List<String> names) {
        columns.add(new Column("class", String.class));
        List<Integer> firsts = new ArrayList<>();
        for (int f = 0; f < figures.size(); f += figures.get(f).scope() == Scope.CLASS ? classes.length : 1) {
            Figure figure = figures.get(f);
            firsts.add(f);
            columns.add(new Column(
                    figure.scope() == Scope.CLASS ? Messages.key(figure.metric()) : figure.column(), Double.class));
        }
        int[][] rows = new int[classes.length][];
        for (int r = 0; r < rows.length; r++) {
            int row = r;
            rowClasses.add(names.get(classes[r]));
            rows[r] = firsts.stream()
                    .mapToInt(f -> figures.get(f).scope() == Scope.CLASS ? f + row : f)
                    .toArray();
        }
        return rows;
    }

    /** Returns the columns of the output, which in a summary are not those of a point. */
    public List<Column> columns() {
        return summary ? SUMMARY : Collections.unmodifiableList(columns);
    }

    public List<String> names() {
        return columns().stream().map(Column::name).toList();
    }

    /** Returns how many of the figures go to the output. In wide form they are its last columns. */
    public int written() {
        return written;
    }

    /** Returns the figures kept of each point: first those that are written, then those for the caller alone. */
    public List<Figure> figures() {
        return Collections.unmodifiableList(figures);
    }

    /** Returns the number of cells in all the rows of one point. */
    long cellsPerPoint() {
        return (long) rowFigures.length * columns.size();
    }

    /** Returns a row's cells that are not empty, by column. */
    public Map<String, Object> byName(List<@Nullable Object> cells) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int c = 0; c < cells.size(); c++) {
            Object cell = cells.get(c);
            if (cell != null) {
                row.put(columns().get(c).name(), cell);
            }
        }
        return row;
    }

    public void write(Block block, CellWriter out) {
        for (int point = 0; point < block.count(); point++) {
            for (int row = 0; row < rowFigures.length; row++) {
                writeRow(block, point, row, out);
            }
        }
    }

    private void writeRow(Block block, int point, int row, CellWriter out) {
        out.whole(block.first() + point);
        for (int p = 0; p < parameters; p++) {
            String word = block.word(point, p);
            if (word == null) {
                out.number(block.number(point, p));
            } else if (word.isEmpty()) {
                out.empty();
            } else {
                out.text(word);
            }
        }
        text(statuses.get(block.status(point)), out);
        text(methods.get(block.method(point)), out);
        text(accuracies.get(block.accuracy(point)), out);
        if (!rowClasses.isEmpty()) {
            out.text(rowClasses.get(row));
        }

        for (int figure : rowFigures[row]) {
            double value = block.figure(point, figure);
            if (Double.isFinite(value)) {
                out.number(value);
            } else {
                out.empty();
            }
        }
        out.endRow();
    }

    private static void text(@Nullable String text, CellWriter out) {
        if (text == null) {
            out.empty();
        } else {
            out.text(text);
        }
    }
}
