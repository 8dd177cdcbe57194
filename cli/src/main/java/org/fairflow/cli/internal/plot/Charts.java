package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Band;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.cli.internal.draw.CurveChart;
import org.fairflow.cli.internal.draw.HeatMap;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.cli.internal.draw.Text;
import org.fairflow.cli.internal.plot.Readings.Level;
import org.fairflow.core.Metric;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.sweep.Figure;

/** Turns readings into curves, fans of percentiles or heat maps. */
final class Charts {
    /** Counts that span this ratio get a logarithmic axis. */
    private static final double WIDE = 1000;

    /** The width that the names under a row of bars share. */
    private static final double BAR_NAMES = 440;

    private final Arrangement arrangement;
    private final Readings readings;
    private final Function<Metric, Label> labels;

    Charts(Arrangement arrangement, Readings readings, Function<Metric, Label> labels) {
        this.arrangement = arrangement;
        this.readings = readings;
        this.labels = labels;
    }

    /** Returns the charts of the figures, which are grouped under the metric that names their axis. */
    List<Chart> of(Map<Metric, List<Figure>> groups) {
        List<Chart> charts = new ArrayList<>();
        Dimension across = arrangement.across();
        groups.forEach((axis, asked) -> {
            List<Figure> given = asked.stream().filter(readings::hasValues).toList();
            List<Figure> figures = given.isEmpty() ? asked.subList(0, 1) : given;
            charts.addAll(across == null ? List.of(bars(axis, figures)) : along(across, axis, figures));
        });
        if (across != null && arrangement.draws() > 1 && readings.unstable() > 0) {
            charts.add(unstableDraws(across));
        }
        return charts;
    }

    /** Returns the cells of each curve of the family, or of each row of a heat map. */
    private List<int[]> lines(Dimension across) {
        Dimension up = arrangement.up();
        IntStream starts = up != null
                ? IntStream.of(arrangement.along(up, 0))
                : IntStream.range(0, arrangement.cells()).filter(cell -> arrangement.step(across, cell) == 0);
        return starts.mapToObj(start -> arrangement.along(across, start)).toList();
    }

    private List<Chart> along(Dimension across, Metric axis, List<Figure> figures) {
        Dimension up = arrangement.up();
        if (up != null) {
            int[] cells = lines(across).stream().flatMapToInt(IntStream::of).toArray();
            return figures.stream()
                    .<Chart>map(figure -> {
                        double[] values = readings.values(figure, Level.MEDIAN, cells);
                        return new HeatMap(
                                item(figure),
                                across.ruler(),
                                up.ruler(),
                                labels.apply(axis),
                                isLogarithmic(axis, Stream.of(values)),
                                values,
                                cell -> readings.unstableShare(cells[cell]) == 1);
                    })
                    .toList();
        }
        if (!arrangement.needsChartsApart()) {
            return List.of(curves("", across, axis, figures));
        }
        List<Chart> charts = new ArrayList<>();
        figures.stream()
                .collect(Collectors.groupingBy(Charts::item, LinkedHashMap::new, Collectors.toList()))
                .forEach((item, ofItem) -> charts.add(curves(item, across, axis, ofItem)));
        return charts;
    }

    /** Colour tells the members of a family apart, or else the classes. Dashes tell the metrics apart. Where methods are set against named bounds, each curve has its own colour, and no band covers them. */
    private Chart curves(String title, Dimension across, Metric axis, List<Figure> figures) {
        List<int[]> lines = lines(across);
        boolean family = !arrangement.family().isEmpty();
        List<Metric> metrics = figures.stream().map(Figure::metric).distinct().toList();
        List<String> items = figures.stream().map(Charts::item).distinct().toList();
        boolean plain = metrics.size() > 1 && axis == Metric.THROUGHPUT && arrangement.comparesMethods();
        List<Curve> curves = new ArrayList<>();
        int line = 0;
        for (int[] cells : lines) {
            int before = curves.size();
            for (Figure figure : figures) {
                int pattern = metrics.indexOf(figure.metric());
                String name = family ? member(cells[0]) : arrangement.draws() > 1 ? "median" : item(figure);
                Curve curve = curve(
                        figure.metric() == axis ? name : name + ", " + Display.heading(figure.metric()),
                        Colours.series(!family && items.size() == 1 ? pattern : line + items.indexOf(item(figure))),
                        pattern,
                        figure,
                        cells);
                if (!family || Arrays.stream(curve.values()).anyMatch(Double::isFinite)) {
                    curves.add(
                            plain
                                    ? new Curve(
                                            curve.name(),
                                            Colours.series(curves.size()),
                                            pattern,
                                            curve.values(),
                                            List.of())
                                    : curve);
                }
            }
            line += curves.size() > before ? 1 : 0;
        }
        return new CurveChart(
                title,
                across.ruler(),
                labels.apply(axis),
                isLogarithmic(axis, curves.stream().map(Curve::values)),
                curves,
                k -> lines.stream().allMatch(cells -> readings.unstableShare(cells[k]) == 1));
    }

    private Curve curve(String name, int colour, int pattern, Figure figure, int[] cells) {
        if (arrangement.draws() > 1) {
            return fan(name, colour, level -> readings.values(figure, level, cells));
        }
        return Curve.of(
                name,
                colour,
                pattern,
                figure.metric(),
                each -> each == figure.metric()
                        ? readings.values(figure, Level.MEDIAN, cells)
                        : readings.band(figure, each, cells));
    }

    private static Curve fan(String name, int colour, Function<Level, double[]> values) {
        return new Curve(
                name,
                colour,
                0,
                values.apply(Level.MEDIAN),
                List.of(
                        new Band(Band.Kind.NINE_TENTHS, values.apply(Level.P5), values.apply(Level.P95)),
                        new Band(Band.Kind.MIDDLE_HALF, values.apply(Level.P25), values.apply(Level.P75))));
    }

    /** With no axis, the fan of each class or link is a bar. */
    private Chart bars(Metric metric, List<Figure> figures) {
        List<Curve> curves = new ArrayList<>();
        for (Figure figure : figures) {
            int place = curves.size();
            curves.add(fan(
                    item(figure),
                    Colours.series(place),
                    level -> IntStream.range(0, figures.size())
                            .mapToDouble(
                                    k -> k == place ? readings.values(figure, level, new int[] {0})[0] : Double.NaN)
                            .toArray()));
        }
        List<String> names = figures.stream()
                .map(figure -> Text.fitted(item(figure), 12, BAR_NAMES / figures.size()))
                .toList();
        Ruler across = new Ruler(
                Scale.ofWords("", names),
                IntStream.range(0, figures.size()).asDoubleStream().toArray());
        return new CurveChart(
                "",
                across,
                labels.apply(metric),
                isLogarithmic(metric, curves.stream().map(Curve::values)),
                curves,
                k -> false);
    }

    private Chart unstableDraws(Dimension across) {
        Label label = new Label("unstable draws", "%", 100);
        List<int[]> lines = lines(across);
        Dimension up = arrangement.up();
        if (up != null) {
            return new HeatMap(
                    "",
                    across.ruler(),
                    up.ruler(),
                    label,
                    false,
                    lines.stream()
                            .flatMapToInt(IntStream::of)
                            .mapToDouble(readings::unstableShare)
                            .toArray(),
                    cell -> false);
        }
        List<Curve> curves = new ArrayList<>();
        lines.forEach(cells -> curves.add(Curve.plain(
                lines.size() > 1 ? member(cells[0]) : "unstable",
                Colours.series(curves.size()),
                IntStream.of(cells).mapToDouble(readings::unstableShare).toArray())));
        return new CurveChart("", across.ruler(), label, false, curves, k -> false);
    }

    private String member(int cell) {
        return arrangement.family().stream()
                .map(dimension -> dimension.name(arrangement.step(dimension, cell)))
                .collect(Collectors.joining(", "));
    }

    private static String item(Figure figure) {
        return figure.scope() == Scope.OVERALL ? "overall" : figure.name();
    }

    private static boolean isLogarithmic(Metric metric, Stream<double[]> values) {
        DoubleSummaryStatistics range = values.flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0)
                .summaryStatistics();
        return (metric.dimension() == Metric.Dimension.PROBABILITY && metric != Metric.SPEED_TEST_PASS)
                || (metric == Metric.MEAN_FLOWS && range.getMax() > WIDE * range.getMin());
    }
}
