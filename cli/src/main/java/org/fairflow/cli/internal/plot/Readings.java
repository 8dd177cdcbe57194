package org.fairflow.cli.internal.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.Status;
import org.fairflow.engine.internal.sweep.summary.Statistics;
import org.jspecify.annotations.Nullable;

/** The figures that a picture keeps of its cells. Of a cell of random draws it keeps the percentiles. */
final class Readings {
    /** The percentiles that are kept. A cell of one point has only its value, as the median. */
    enum Level {
        MEDIAN(0.5),
        P5(0.05),
        P25(0.25),
        P75(0.75),
        P95(0.95);

        private final double share;

        Level(double share) {
            this.share = share;
        }
    }

    private final List<Figure> figures;
    private final int draws;
    private final Map<Level, double[][]> values = new EnumMap<>(Level.class);
    private final int[] seen;
    private final int[] unstable;
    private final int[] failed;
    private final BitSet inexact = new BitSet();
    private final Set<String> methods = new TreeSet<>();

    /** The draws of the cell that is being filled, for each figure. */
    private final Statistics[] open;

    Readings(Arrangement arrangement, List<Figure> figures) {
        this.figures = figures;
        draws = arrangement.draws();
        int cells = arrangement.cells();
        for (Level level : draws > 1 ? EnumSet.allOf(Level.class) : EnumSet.of(Level.MEDIAN)) {
            double[][] columns = new double[figures.size()][cells];
            Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
            values.put(level, columns);
        }
        seen = new int[cells];
        unstable = new int[cells];
        failed = new int[cells];
        open = new Statistics[figures.size()];
    }

    /**
     * Takes a point of a cell. The draws of a cell come together and in order; a cell whose first was missed stays incomplete.
     *
     * @param value the value of the figure at each index of the list
     */
    void add(int cell, int draw, Status status, String method, @Nullable Accuracy accuracy, IntToDoubleFunction value) {
        if (draw == 0) {
            seen[cell] = 0;
            unstable[cell] = 0;
            failed[cell] = 0;
            Arrays.setAll(open, f -> new Statistics(Integer.highestOneBit(draws) * 2));
        }
        if (draw != seen[cell]) {
            return;
        }
        seen[cell]++;
        unstable[cell] += status == Status.UNSTABLE ? 1 : 0;
        failed[cell] += status == Status.FAILED ? 1 : 0;
        if (accuracy != null) {
            methods.add(method + " (" + Messages.key(accuracy) + ")");
            inexact.set(cell, accuracy.compareTo(Accuracy.APPROXIMATE) >= 0);
        }
        for (int f = 0; f < open.length; f++) {
            double found = value.applyAsDouble(f);
            if (Double.isFinite(found)) {
                open[f].add(found);
            }
        }
        if (isComplete(cell)) {
            values.forEach((level, columns) -> IntStream.range(0, open.length)
                    .filter(f -> open[f].count() > 0)
                    .forEach(f -> columns[f][cell] = open[f].quantile(level.share)));
        }
    }

    boolean isComplete(int cell) {
        return seen[cell] == draws;
    }

    double[] values(Figure figure, Level level, int[] cells) {
        int f = figures.indexOf(figure);
        return IntStream.of(cells)
                .mapToDouble(cell -> f < 0 ? Double.NaN : Objects.requireNonNull(values.get(level))[f][cell])
                .toArray();
    }

    /** Returns another metric of a figure's item where the result is approximate or simulated, and NaN elsewhere. */
    double[] band(Figure figure, Metric metric, int[] cells) {
        double[] band = values(new Figure(figure.scope(), metric, figure.item(), figure.name()), Level.MEDIAN, cells);
        Arrays.setAll(band, k -> inexact.get(cells[k]) ? band[k] : Double.NaN);
        return band;
    }

    boolean hasValues(Figure figure) {
        return Arrays.stream(values(
                        figure, Level.MEDIAN, IntStream.range(0, seen.length).toArray()))
                .anyMatch(Double::isFinite);
    }

    /** Returns the share of a cell's points that are unstable. */
    double unstableShare(int cell) {
        return (double) unstable[cell] / draws;
    }

    long unstable() {
        return IntStream.of(unstable).asLongStream().sum();
    }

    long failed() {
        return IntStream.of(failed).asLongStream().sum();
    }

    /** Returns each method that answered, with its accuracy. */
    Set<String> methods() {
        return methods;
    }
}
