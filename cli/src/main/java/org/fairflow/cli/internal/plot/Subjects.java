package org.fairflow.cli.internal.plot;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.display.Ranking;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.Grid;

/** Chooses which of a sweep's figures are drawn, and which of them share an axis. */
final class Subjects {
    private static final int MOST_CHARTS = 8;
    private static final int MOST_CURVES = 8;
    private static final int MOST_CHARTS_OF_A_METRIC = 4;
    private static final int PROBES = 3;

    /** A probe only ranks the classes, so a quick answer will do. */
    private static final Duration PROBE_BUDGET = Duration.ofMillis(500);

    private record Probe(Result result, Ranking ranking) {}

    /** The figures under the metric that names their axis. */
    private final Map<Metric, List<Figure>> groups = new LinkedHashMap<>();

    private final List<String> notes = new ArrayList<>();
    private final List<Probe> probes = new ArrayList<>();

    /** Chooses among the figures that a sweep writes. Of too many classes or links it keeps a spread. */
    Subjects(SweepPlan plan, Arrangement arrangement) {
        List<Figure> figures = plan.layout().figures().subList(0, plan.layout().written());
        boolean heatMap = arrangement.up() != null;
        Set<Metric> drawn = figures.stream().map(Figure::metric).collect(Collectors.toCollection(LinkedHashSet::new));
        if (!heatMap && arrangement.draws() == 1) {
            List.copyOf(drawn).forEach(metric -> Errors.of(metric).ifPresent(drawn::remove));
        }
        for (Figure figure : figures) {
            if (drawn.contains(figure.metric())) {
                Metric axis = heatMap || arrangement.draws() > 1 ? figure.metric() : axisOf(figure.metric());
                groups.computeIfAbsent(axis, key -> new ArrayList<>()).add(figure);
            }
        }
        if (groups.isEmpty() || groups.size() > MOST_CHARTS) {
            throw new InvalidInputException(
                    "--plot",
                    "a picture holds 1 to " + MOST_CHARTS + " charts, and these --metrics make " + groups.size()
                            + "; choose others");
        }
        int lines = (drawn.size() + groups.size() - 1) / groups.size();
        int mostItems = arrangement.needsChartsApart()
                ? Math.min(MOST_CHARTS_OF_A_METRIC, MOST_CHARTS / groups.size())
                : Math.min(MOST_CURVES, 2 * MOST_CURVES / lines);
        groups.replaceAll((axis, group) -> thinned(group, mostItems, plan));
    }

    private static Metric axisOf(Metric metric) {
        return switch (metric) {
            case LOWER, UPPER, STORE_AND_FORWARD, PARKING_LOT, DETERMINISTIC -> Metric.THROUGHPUT;
            case BLOCKING_BOUND, PRIORITY_BLOCKING, FAIR_RATE_BLOCKING -> Metric.BLOCKING;
            default -> metric;
        };
    }

    /** Returns the metrics that make the bands around some others, or with none around the throughput and the blocking. */
    static Metric[] bandsOf(List<Metric> chosen) {
        List<Metric> metrics = chosen.isEmpty() ? List.of(Metric.THROUGHPUT, Metric.BLOCKING) : chosen;
        return Stream.concat(
                        metrics.stream().flatMap(metric -> Errors.of(metric).stream()),
                        metrics.contains(Metric.THROUGHPUT) ? Stream.of(Metric.LOWER, Metric.UPPER) : Stream.empty())
                .toArray(Metric[]::new);
    }

    Map<Metric, List<Figure>> groups() {
        return groups;
    }

    /** Returns the figures that are drawn, and those that make their bands. */
    List<Figure> needed() {
        return groups.values().stream()
                .flatMap(List::stream)
                .flatMap(figure -> Stream.concat(
                        Stream.of(figure),
                        Stream.of(bandsOf(List.of(figure.metric())))
                                .map(metric -> new Figure(figure.scope(), metric, figure.item(), figure.name()))))
                .distinct()
                .toList();
    }

    List<String> notes() {
        return notes;
    }

    private List<Figure> thinned(List<Figure> figures, int mostItems, SweepPlan plan) {
        Metric first = figures.get(0).metric();
        List<Figure> items =
                figures.stream().filter(figure -> figure.metric() == first).toList();
        if (items.size() <= mostItems) {
            return figures;
        }
        if (probes.isEmpty()) {
            probe(plan);
        }
        List<Figure> ranked = items.stream()
                .filter(item -> item.scope() != Scope.OVERALL)
                .sorted(Comparator.comparingDouble(item -> -probed(item)))
                .toList();
        Set<String> kept = spread(ranked, Math.max(1, mostItems - (items.size() - ranked.size())));
        List<String> order = List.copyOf(kept);
        return figures.stream()
                .filter(figure -> figure.scope() == Scope.OVERALL || kept.contains(figure.name()))
                .sorted(Comparator.comparingInt(figure -> order.indexOf(figure.name())))
                .toList();
    }

    private double probed(Figure item) {
        return probes.isEmpty()
                ? 0
                : figuresOf(item, probes.get(0).result).find(item.metric()).orElse(0);
    }

    /** Returns what a result holds for the class, the link or the whole model that a figure is of. */
    static Figures figuresOf(Figure figure, Result result) {
        return switch (figure.scope()) {
            case CLASS -> result.classes().get(figure.item());
            case LINK -> result.links().get(figure.item());
            case OVERALL -> result.overall();
        };
    }

    private Set<String> spread(List<Figure> ranked, int count) {
        boolean classes = ranked.get(0).scope() == Scope.CLASS;
        Set<String> kept = new LinkedHashSet<>();
        if (classes) {
            Set<String> asked = ranked.stream().map(Figure::name).collect(Collectors.toSet());
            probes.stream()
                    .flatMap(probe -> probe.ranking.worstServed().stream()
                            .map(Figures::name)
                            .filter(asked::contains)
                            .limit(1))
                    .distinct()
                    .limit((count + 1) / 2)
                    .forEach(kept::add);
        }
        notes.add("Shows " + count + " of " + ranked.size() + (classes ? " classes: " : " links: ")
                + (kept.isEmpty() ? "" : "the worst-served (" + String.join(", ", kept) + "), and others ")
                + "evenly spaced in rank from the highest "
                + Display.heading(ranked.get(0).metric()) + " to the lowest"
                + (classes ? "; --classes chooses others." : "."));
        List<Figure> rest =
                ranked.stream().filter(item -> !kept.contains(item.name())).toList();
        int more = count - kept.size();
        IntStream.range(0, more)
                .forEach(k -> kept.add(
                        rest.get(k * (rest.size() - 1) / Math.max(1, more - 1)).name()));
        return kept;
    }

    /** Solves the middle of the sweep and its ends, or else its quarters, with every draw at its median. It puts the most loaded first. */
    private void probe(SweepPlan plan) {
        Grid grid = plan.grid();
        Options options = plan.spec().chosenOptions().withMethod(Method.AUTO).withBudget(PROBE_BUDGET);
        long size = grid.size();
        int[] varied =
                IntStream.of(grid.applied()).filter(p -> !grid.isDrawn(p)).toArray();
        int[] drawn = IntStream.of(grid.applied()).filter(grid::isDrawn).toArray();
        for (long point : LongStream.of(size / 2, size - 1, 0, size * 3 / 4, size / 4)
                .distinct()
                .toArray()) {
            try (GridProbe probe = new GridProbe(grid)) {
                if (probes.size() < PROBES) {
                    Task<?> task = Task.of(Models.of(grid.firstPoint(0.5)
                            .apply(probe.at(point).apply(plan.spec().scenario(), varied, 0), drawn, 0)));
                    Result result = task.solve(options);
                    probes.add(new Probe(result, new Ranking(task, result)));
                }
            } catch (FairflowException e) {
                // Another point ranks the classes.
            }
        }
        probes.sort(Comparator.comparingDouble(
                probe -> -probe.result.overall().find(Metric.UTILIZATION).orElse(0)));
    }
}
