package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.cli.internal.draw.CurveChart;
import org.fairflow.cli.internal.draw.HeatMap;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.sweep.Figure;

/** Turns readings into curves or heat maps. */
final class Charts {
    /** Counts that span this ratio get a logarithmic axis. */
    private static final double WIDE = 1000;

    private final Arrangement arrangement;
    private final Readings readings;
    private final RateUnit unit;
    private final Ruler across;

    /** The points of each curve of the family, or of each row of a heat map. */
    private final List<int[]> lines;

    Charts(Arrangement arrangement, Readings readings, RateUnit unit) {
        this.arrangement = arrangement;
        this.readings = readings;
        this.unit = unit;
        across = readings.steps(arrangement.across()).ruler();
        Dimension up = arrangement.up();
        IntStream starts = up != null
                ? IntStream.of(readings.along(up, 0))
                : IntStream.range(0, (int) readings.tally().points())
                        .filter(point -> readings.step(arrangement.across(), point) == 0);
        lines = starts.mapToObj(start -> readings.along(arrangement.across(), start))
                .toList();
    }

    /** Returns the charts of the figures that share the axis of a metric. */
    List<Chart> of(Metric axis, List<Figure> asked) {
        List<Figure> given = asked.stream().filter(readings::hasValues).toList();
        List<Figure> figures = given.isEmpty() ? asked.subList(0, 1) : given;
        Dimension up = arrangement.up();
        if (up != null) {
            return figures.stream().map(figure -> heatMap(figure, up)).toList();
        }
        if (lines.size() == 1) {
            return List.of(curves("", axis, figures));
        }
        Map<String, List<Figure>> byItem =
                figures.stream().collect(Collectors.groupingBy(Charts::item, LinkedHashMap::new, Collectors.toList()));
        List<Chart> charts = new ArrayList<>();
        byItem.forEach((item, ofItem) -> charts.add(curves(item, axis, ofItem)));
        return charts;
    }

    private Chart heatMap(Figure figure, Dimension up) {
        int[] cells = lines.stream().flatMapToInt(IntStream::of).toArray();
        double[] values = readings.values(figure, cells);
        return new HeatMap(
                item(figure),
                across,
                readings.steps(up).ruler(),
                Label.of(figure.metric(), unit),
                isLogarithmic(figure.metric(), Stream.of(values)),
                values,
                cell -> readings.isUnstable(cells[cell]));
    }

    /** Colour tells the members of a family apart, or else the classes. Dashes tell the metrics apart. */
    private Chart curves(String title, Metric axis, List<Figure> figures) {
        List<Metric> metrics = figures.stream().map(Figure::metric).distinct().toList();
        List<String> items = figures.stream().map(Charts::item).distinct().toList();
        List<Curve> curves = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            int[] points = lines.get(line);
            for (Figure figure : figures) {
                Metric metric = figure.metric();
                int pattern = metrics.indexOf(metric);
                boolean alone = lines.size() == 1 && items.size() == 1;
                String name = lines.size() == 1 ? item(figure) : member(points[0]);
                curves.add(Curve.of(
                        metric == axis ? name : name + ", " + Display.heading(metric),
                        Colours.series(alone ? pattern : line + items.indexOf(item(figure))),
                        pattern,
                        metric,
                        each -> each == metric
                                ? readings.values(figure, points)
                                : readings.band(figure, each, points)));
            }
        }
        return new CurveChart(
                title,
                across,
                Label.of(axis, unit),
                isLogarithmic(axis, curves.stream().map(Curve::values)),
                curves,
                k -> lines.stream().allMatch(points -> readings.isUnstable(points[k])));
    }

    private String member(int point) {
        return arrangement.family().stream()
                .map(dimension -> readings.steps(dimension).name(readings.step(dimension, point)))
                .collect(Collectors.joining(", "));
    }

    private static String item(Figure figure) {
        return figure.scope() == Scope.OVERALL ? "overall" : figure.name();
    }

    private static boolean isLogarithmic(Metric metric, Stream<double[]> values) {
        DoubleSummaryStatistics range = values.flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0)
                .summaryStatistics();
        return metric.dimension() == Metric.Dimension.PROBABILITY
                || (metric == Metric.MEAN_FLOWS && range.getMax() > WIDE * range.getMin());
    }
}
