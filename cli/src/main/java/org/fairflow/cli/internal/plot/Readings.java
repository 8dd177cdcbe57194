package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.rows.RangeRows;
import org.jspecify.annotations.Nullable;

/** The solved points of a thinned sweep. */
final class Readings {
    private final Map<Figure, double[]> columns = new HashMap<>();
    private final List<Dimension> dimensions;
    private final List<Dimension.Steps> steps = new ArrayList<>();
    private final BitSet unstable = new BitSet();
    private final BitSet inexact = new BitSet();
    private final Set<String> methods = new LinkedHashSet<>();
    private final StatusCounts tally;

    /** Solves the points, and keeps the figures that are wanted. */
    Readings(SweepPlan sample, List<Dimension> dimensions, RateUnit unit, Predicate<Figure> wanted) {
        this.dimensions = dimensions;
        for (Dimension dimension : dimensions) {
            steps.add(new Dimension.Steps(
                    dimension, new ArrayList<>(Collections.nCopies((int) dimension.size(), null)), unit));
        }
        List<Figure> figures = sample.layout().figures();
        int[] kept = IntStream.range(0, figures.size())
                .filter(f -> wanted.test(figures.get(f)))
                .toArray();
        double[][] values = new double[kept.length][(int) sample.size()];
        int status = 1 + sample.grid().parameters().size();
        tally = RangeRows.forEach(sample, row -> {
            int point = row.get(0) instanceof Long index ? index.intValue() : 0;
            note(point, row, status);
            for (int k = 0; k < kept.length; k++) {
                Object cell = row.get(row.size() - figures.size() + kept[k]);
                values[k][point] = cell instanceof Double value ? value : Double.NaN;
            }
        });
        for (int k = 0; k < kept.length; k++) {
            columns.put(figures.get(kept[k]), values[k]);
        }
    }

    private void note(int point, List<@Nullable Object> row, int status) {
        for (Dimension.Steps each : steps) {
            each.values()
                    .set(
                            step(each.dimension(), point),
                            row.get(1 + each.dimension().parameter()));
        }
        unstable.set(point, "unstable".equals(row.get(status)));
        Object accuracy = row.get(status + 2);
        if (accuracy != null) {
            methods.add(row.get(status + 1) + " (" + accuracy + ")");
            inexact.set(point, accuracy.equals("approximate") || accuracy.equals("simulated"));
        }
    }

    Dimension.Steps steps(Dimension dimension) {
        return steps.get(dimensions.indexOf(dimension));
    }

    /** Returns the number of points between neighbours along a dimension. */
    int stride(Dimension dimension) {
        int stride = 1;
        for (int d = dimensions.indexOf(dimension) + 1; d < dimensions.size(); d++) {
            stride *= (int) dimensions.get(d).size();
        }
        return stride;
    }

    int step(Dimension dimension, int point) {
        return point / stride(dimension) % (int) dimension.size();
    }

    /** Returns the points along a dimension from the one at its first step, in the order that they are drawn. */
    int[] along(Dimension dimension, int start) {
        int stride = stride(dimension);
        return IntStream.of(steps(dimension).order())
                .map(step -> start + step * stride)
                .toArray();
    }

    double[] values(Figure figure, int[] points) {
        double[] column = columns.get(figure);
        return IntStream.of(points)
                .mapToDouble(point -> column == null ? Double.NaN : column[point])
                .toArray();
    }

    /** Returns another metric of a figure's item where the result is approximate or simulated, and NaN elsewhere. */
    double[] band(Figure figure, Metric metric, int[] points) {
        double[] values = values(new Figure(figure.scope(), metric, figure.item(), figure.name()), points);
        Arrays.setAll(values, k -> inexact.get(points[k]) ? values[k] : Double.NaN);
        return values;
    }

    boolean hasValues(Figure figure) {
        return Arrays.stream(columns.getOrDefault(figure, new double[0])).anyMatch(Double::isFinite);
    }

    boolean isUnstable(int point) {
        return unstable.get(point);
    }

    /** Returns each method that answered, with its accuracy. */
    Set<String> methods() {
        return methods;
    }

    StatusCounts tally() {
        return tally;
    }
}
