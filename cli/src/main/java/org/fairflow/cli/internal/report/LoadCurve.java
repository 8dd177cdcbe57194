package org.fairflow.cli.internal.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.cli.internal.draw.CurveChart;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;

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

    /** Where they are not, the axis goes on to today's overload unless that is beyond this. */
    private static final double FURTHEST_MARK = 2;

    /** What is kept of a solve: the figures of the classes that are drawn, and the worst service of all. */
    private record Point(
            double utilization, Accuracy accuracy, List<Figures> drawn, Map<ServiceMeasure, Double> least) {
        double least(ServiceMeasure measure) {
            return least.getOrDefault(measure, 0.0);
        }
    }

    private final SolvedModel solved;
    private final double today;
    private final double reach;
    private final List<String> drawn;
    private final List<Point> points = new ArrayList<>();
    private final Set<String> methods = new LinkedHashSet<>();

    LoadCurve(SolvedModel solved) {
        this.solved = solved;
        today = solved.task().utilization();
        reach = solved.task().blocks() ? OVERLOAD * Math.max(1, today) : 1;
        drawn = spread(solved.ranking().worstServed().stream()
                .filter(item -> !item.cutOff())
                .toList());
        double[] levels = solved.seconds() * MANY_LEVELS.length <= SECONDS ? MANY_LEVELS : FEW_LEVELS;
        Options options = within(SECONDS / levels.length);
        DoubleStream others = Arrays.stream(today == 0 ? new double[0] : levels)
                .map(level -> level * reach)
                .filter(level -> Math.abs(level - today) > 0.004 * reach);
        for (double level : DoubleStream.concat(others, DoubleStream.of(today).filter(level -> level < reach))
                .sorted()
                .toArray()) {
            Optional<Result> result = level == today
                    ? Optional.of(solved.result())
                    : solve(level, options).or(() -> solve(level, options.withMethod(Method.AUTO)));
            result.ifPresent(found -> keep(level, found));
        }
    }

    /** Returns the options that hold one of many solves to a time. */
    Options within(double seconds) {
        Options options = solved.options();
        return options.withBudget(Duration.ofMillis(Math.min(options.budget().toMillis(), (long) (seconds * 1000))))
                .withPrecision(Math.max(options.precision(), LOOSE_PRECISION))
                .withOverloadAllowed(false);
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
            Task<?> task = solved.task() instanceof NetworkTask network
                    ? network.withLoads(Arrays.stream(network.subject().loads())
                            .map(load -> load * utilization / today)
                            .toArray())
                    : solved.task().at(utilization);
            return Optional.of(task.solve(options));
        } catch (FairflowException e) {
            return Optional.empty(); // the curve does without this point
        }
    }

    private void keep(double utilization, Result result) {
        Map<ServiceMeasure, Double> least = new EnumMap<>(ServiceMeasure.class);
        EnumSet.allOf(ServiceMeasure.class).forEach(measure -> least.put(measure, measure.least(solved, result)));
        points.add(new Point(
                utilization,
                result.accuracy(),
                drawn.stream().map(result::trafficClass).toList(),
                least));
        methods.add(result.methodName() + " (" + Messages.key(result.accuracy()) + ")");
    }

    /** Returns the factor on every load at which the worst service falls to a level, between two points of the curve. */
    OptionalDouble scaleAt(ServiceMeasure measure, double level) {
        List<Point> line = new ArrayList<>(points);
        if (!solved.task().blocks() && points.stream().anyMatch(point -> point.utilization > NEARLY_FULL)) {
            line.add(new Point(1, Accuracy.EXACT, List.of(), Map.of())); // a full link leaves some class nothing
        }
        for (int k = 1; k < line.size(); k++) {
            Point before = line.get(k - 1);
            Point after = line.get(k);
            if (before.least(measure) >= level && after.least(measure) < level) {
                double part = (before.least(measure) - level) / (before.least(measure) - after.least(measure));
                return OptionalDouble.of(
                        (before.utilization + part * (after.utilization - before.utilization)) / today);
            }
        }
        return OptionalDouble.empty();
    }

    void write(Html page) {
        boolean blocks = solved.task().blocks();
        page.element("h2", (blocks ? "Blocking" : "Throughput") + " against load");
        if (points.size() < 2) {
            page.note(
                    today == 0
                            ? "No traffic is carried, so there is no mix of traffic to scale."
                            : "No method solves the other loads in time. The sweep command can, with a larger budget.");
            return;
        }
        RateUnit unit = solved.result().unit();
        List<Chart> charts = new ArrayList<>();
        if (blocks) {
            add(charts, Metric.BLOCKING, Label.of(Metric.BLOCKING, unit), name -> 1);
        }
        add(charts, Metric.THROUGHPUT, Label.of(Metric.THROUGHPUT, unit), name -> 1);
        if (!blocks && drawn.stream().map(solved.loneRates()::get).distinct().count() > 1) {
            add(
                    charts,
                    Metric.THROUGHPUT,
                    new Label("throughput", "% of the lone rate", 100),
                    name -> solved.loneRates().getOrDefault(name, Double.NaN));
        }
        add(charts, Metric.SPEED_TEST_PASS, Label.of(Metric.SPEED_TEST_PASS, unit), name -> 1);
        List<String> notes = new ArrayList<>(List.of("Every load is scaled by the same factor."));
        if (drawn.size() < solved.result().classes().size()) {
            notes.add("Shows the three worst-served classes, and three more from there to the best-served.");
        }
        notes.add("Method: " + String.join(", ", methods) + ".");
        page.charts(charts, notes);
    }

    /** Adds the chart of a metric over a divisor for each class, unless no class has the metric. */
    private void add(List<Chart> charts, Metric metric, Label label, ToDoubleFunction<String> divisor) {
        List<Curve> curves = new ArrayList<>();
        for (int k = 0; k < drawn.size(); k++) {
            int item = k;
            double by = divisor.applyAsDouble(drawn.get(k));
            if (values(item, metric, false).anyMatch(Double::isFinite)) {
                curves.add(Curve.of(
                        drawn.get(k),
                        Colours.series(k),
                        0,
                        metric,
                        each -> values(item, each, each != metric)
                                .map(value -> value / by)
                                .toArray()));
            }
        }
        if (curves.isEmpty()) {
            return;
        }
        boolean marked = today <= Math.max(reach, FURTHEST_MARK);
        Label load = new Label(
                solved.task().model() instanceof Network
                                && !solved.result().links().isEmpty()
                        ? "load on the busiest link"
                        : "load",
                "% of capacity",
                100);
        Ruler across = new Ruler(
                Scale.between(load, 0, marked ? Math.max(reach, today) : reach, false),
                points.stream().mapToDouble(Point::utilization).toArray());
        CurveChart chart = new CurveChart("", across, label, metric == Metric.BLOCKING, curves, k -> false);
        if (marked) {
            chart.mark(today, "now");
        }
        charts.add(chart);
    }

    private DoubleStream values(int item, Metric metric, boolean band) {
        return points.stream()
                .mapToDouble(point -> band && point.accuracy.compareTo(Accuracy.APPROXIMATE) < 0
                        ? Double.NaN
                        : point.drawn.get(item).find(metric).orElse(Double.NaN));
    }
}
