package org.fairflow.cli.internal.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.cli.internal.draw.CurveChart;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;

/** What becomes of the classes as every load grows or shrinks in proportion, worked out within a few seconds. */
final class LoadCurve {
    private static final double SECONDS = 3.5;
    private static final double LOOSE_PRECISION = 0.03;
    private static final double NEARLY_FULL = 0.95;
    private static final int MOST_CURVES = 6;
    private static final double[] FEW_LEVELS = {0.02, 0.3, 0.55, 0.75, 0.88, 0.96, 0.99};
    private static final double[] MANY_LEVELS = {
        0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.84, 0.87, 0.9,
        0.92, 0.94, 0.96, 0.97, 0.98, 0.99
    };

    /** Where flows are refused, the curves go on into overload by this factor. */
    private static final double OVERLOAD = 1.25;

    /** What is kept of a solve: the figures of the classes that are drawn, and the worst service of all. */
    private record Point(double utilization, Accuracy accuracy, List<Figures> drawn, double leastService) {}

    private final SolvedModel study;
    private final double today;
    private final double reach;
    private final List<String> drawn;
    private final List<Point> points = new ArrayList<>();
    private final Set<String> methods = new LinkedHashSet<>();

    LoadCurve(SolvedModel study) {
        this.study = study;
        today = study.task().utilization();
        reach = study.task().blocks() ? OVERLOAD * Math.max(1, today) : 1;
        drawn = spread(study.ranking().worstServed());
        double[] levels = study.seconds() * MANY_LEVELS.length <= SECONDS ? MANY_LEVELS : FEW_LEVELS;
        Options options = within(SECONDS / levels.length);
        DoubleStream others = Arrays.stream(today == 0 ? new double[0] : levels)
                .map(level -> level * reach)
                .filter(level -> Math.abs(level - today) > 0.004 * reach);
        for (double level :
                DoubleStream.concat(others, DoubleStream.of(today)).sorted().toArray()) {
            Optional<Result> result = level == today
                    ? Optional.of(study.result())
                    : solve(level, options).or(() -> solve(level, options.withMethod(Method.AUTO)));
            result.ifPresent(solved -> keep(level, solved));
        }
    }

    /** Returns the options that hold one of many solves to a time. */
    Options within(double seconds) {
        Options options = study.options();
        return options.withBudget(Duration.ofMillis(Math.min(options.budget().toMillis(), (long) (seconds * 1000))))
                .withPrecision(Math.max(options.precision(), LOOSE_PRECISION));
    }

    /** Returns the three worst served, and three more from there to the best served. */
    private static List<String> spread(List<Figures> ranked) {
        int last = ranked.size() - 1;
        IntStream ranks = last < MOST_CURVES
                ? IntStream.rangeClosed(0, last)
                : IntStream.of(0, 1, 2, 2 + (last - 2) / 3, 2 + 2 * (last - 2) / 3, last);
        return ranks.mapToObj(rank -> ranked.get(rank).name()).toList();
    }

    private Optional<Result> solve(double utilization, Options options) {
        try {
            return Optional.of(study.task().at(utilization).solve(options));
        } catch (FairflowException e) {
            return Optional.empty(); // the curve does without this point
        }
    }

    private void keep(double utilization, Result result) {
        List<Figures> figures = drawn.stream().map(result::trafficClass).toList();
        points.add(new Point(utilization, result.accuracy(), figures, study.leastService(result)));
        methods.add(Messages.key(result.method()) + " (" + Messages.key(result.accuracy()) + ")");
    }

    /** Returns the factor on every load at which the worst service falls to a level, between two points of the curve. */
    OptionalDouble scaleAt(double service) {
        List<Point> line = new ArrayList<>(points);
        if (!study.task().blocks() && points.get(points.size() - 1).utilization > NEARLY_FULL) {
            line.add(new Point(1, Accuracy.EXACT, List.of(), 0)); // a full bottleneck leaves some class nothing
        }
        for (int k = 1; k < line.size(); k++) {
            Point before = line.get(k - 1);
            Point after = line.get(k);
            if (before.leastService >= service && after.leastService < service) {
                double part = (before.leastService - service) / (before.leastService - after.leastService);
                return OptionalDouble.of(
                        (before.utilization + part * (after.utilization - before.utilization)) / today);
            }
        }
        return OptionalDouble.empty();
    }

    void write(Html page) {
        boolean blocks = study.task().blocks();
        page.element("h2", (blocks ? "Blocking" : "Throughput") + " against load");
        if (points.size() < 2) {
            page.note(
                    today == 0
                            ? "Every load is 0, so there is no mix of traffic to scale."
                            : "No method solves the other loads in time. The sweep command can, with a larger budget.");
            return;
        }
        List<Chart> charts = new ArrayList<>(List.of(chart(study.task().headline())));
        if (blocks
                && points.get(0).drawn.stream()
                        .anyMatch(item -> item.find(Metric.THROUGHPUT).isPresent())) {
            charts.add(chart(Metric.THROUGHPUT));
        }
        List<String> notes = new ArrayList<>(List.of("Every load is scaled by the same factor."));
        if (drawn.size() < study.result().classes().size()) {
            notes.add("Shows the three worst-served classes, and three more from there to the best-served.");
        }
        notes.add("Method: " + String.join(", ", methods) + ".");
        page.open("figure").markup(new Picture("", charts, notes).svg()).close("figure");
    }

    private Chart chart(Metric metric) {
        List<Curve> curves = new ArrayList<>();
        for (int k = 0; k < drawn.size(); k++) {
            int item = k;
            if (Arrays.stream(values(item, metric, false)).anyMatch(Double::isFinite)) {
                curves.add(Curve.of(
                        drawn.get(k), Colours.series(k), 0, metric, each -> values(item, each, each != metric)));
            }
        }
        Label load = new Label("load on the bottleneck", "% of its capacity", 100);
        Ruler across = new Ruler(
                Scale.between(load, 0, reach, false),
                points.stream().mapToDouble(Point::utilization).toArray());
        CurveChart chart = new CurveChart(
                "", across, Label.of(metric, study.result().unit()), metric == Metric.BLOCKING, curves, k -> false);
        chart.mark(today, "now");
        return chart;
    }

    private double[] values(int item, Metric metric, boolean band) {
        return points.stream()
                .mapToDouble(point -> band && point.accuracy.compareTo(Accuracy.APPROXIMATE) < 0
                        ? Double.NaN
                        : point.drawn.get(item).find(metric).orElse(Double.NaN))
                .toArray();
    }
}
