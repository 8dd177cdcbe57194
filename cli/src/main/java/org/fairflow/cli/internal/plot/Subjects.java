package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.engine.internal.solve.Errors;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.SweepPlan;

/** Chooses which of a sweep's figures are drawn, and which of them share an axis. */
final class Subjects {
    private static final int MOST_CHARTS = 8;
    private static final int MOST_CURVES = 8;
    private static final int MOST_CHARTS_OF_A_METRIC = 4;

    /** The figures under the metric that names their axis. */
    private final Map<Metric, List<Figure>> groups = new LinkedHashMap<>();

    private final List<String> notes = new ArrayList<>();
    private final int mostItems;

    /** Sorts the figures that were asked for. With {@code apart}, each class or link has a chart of its own. */
    Subjects(List<Figure> figures, boolean apart, boolean heatMap) {
        Set<Metric> asked = new LinkedHashSet<>();
        figures.forEach(figure -> asked.add(figure.metric()));
        Set<Metric> drawn = new LinkedHashSet<>(asked);
        if (!heatMap) {
            asked.forEach(metric -> Errors.of(metric).ifPresent(drawn::remove));
        }
        for (Figure figure : figures) {
            if (drawn.contains(figure.metric())) {
                Metric axis = heatMap ? figure.metric() : axisOf(figure.metric());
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
        mostItems = apart
                ? Math.min(MOST_CHARTS_OF_A_METRIC, MOST_CHARTS / groups.size())
                : Math.min(MOST_CURVES, 2 * MOST_CURVES / lines);
    }

    private static Metric axisOf(Metric metric) {
        return switch (metric) {
            case LOWER, UPPER, STORE_AND_FORWARD, PARKING_LOT, DETERMINISTIC -> Metric.THROUGHPUT;
            case BLOCKING_BOUND, PRIORITY_BLOCKING, FAIR_RATE_BLOCKING -> Metric.BLOCKING;
            default -> metric;
        };
    }

    /** Returns the metrics to solve for: those drawn, and those that make their bands. */
    Metric[] metrics(boolean hasBounds) {
        Set<Metric> metrics = new LinkedHashSet<>();
        groups.values().forEach(group -> group.forEach(figure -> metrics.add(figure.metric())));
        for (Metric metric : List.copyOf(metrics)) {
            Errors.of(metric).ifPresent(metrics::add);
        }
        if (metrics.contains(Metric.THROUGHPUT) && hasBounds) {
            metrics.addAll(List.of(Metric.LOWER, Metric.UPPER));
        }
        return metrics.toArray(new Metric[0]);
    }

    /** Returns the figures to draw. Of too many classes or links it keeps a spread, by their values at one point. */
    Map<Metric, List<Figure>> choose(SweepPlan sample) {
        Map<Metric, List<Figure>> chosen = new LinkedHashMap<>();
        Map<Figure, Double> probe = null;
        for (Map.Entry<Metric, List<Figure>> group : groups.entrySet()) {
            List<Figure> figures = group.getValue();
            Metric first = figures.get(0).metric();
            List<Figure> items =
                    figures.stream().filter(figure -> figure.metric() == first).toList();
            if (items.size() > mostItems) {
                probe = probe == null ? probe(sample) : probe;
                List<String> kept = spread(items, probe);
                figures = figures.stream()
                        .filter(figure -> figure.scope() == Scope.OVERALL || kept.contains(figure.name()))
                        .sorted(Comparator.comparingInt(figure -> kept.indexOf(figure.name())))
                        .toList();
            }
            chosen.put(group.getKey(), figures);
        }
        return chosen;
    }

    private List<String> spread(List<Figure> items, Map<Figure, Double> values) {
        List<Figure> ranked = items.stream()
                .filter(item -> item.scope() != Scope.OVERALL)
                .sorted(Comparator.comparingDouble(item -> -values.getOrDefault(item, 0.0)))
                .toList();
        int count = Math.max(1, mostItems - (items.size() - ranked.size()));
        boolean classes = ranked.get(0).scope() == Scope.CLASS;
        notes.add("Shows " + count + " of " + ranked.size() + (classes ? " classes" : " links")
                + ", evenly spaced in rank from the highest "
                + Display.heading(ranked.get(0).metric())
                + " to the lowest" + (classes ? "; --classes chooses others." : "."));
        return IntStream.range(0, count)
                .mapToObj(k -> ranked.get(k * (ranked.size() - 1) / Math.max(1, count - 1))
                        .name())
                .toList();
    }

    /** Returns the figures at the middle of the sweep, or at a point near either end if that has none. */
    private static Map<Figure, Double> probe(SweepPlan sample) {
        List<Figure> figures = sample.layout().figures();
        Map<Figure, Double> values = new LinkedHashMap<>();
        long size = sample.size();
        long[] points = {size / 2, size / 4, size * 3 / 4, 0, size - 1};
        for (int k = 0; k < points.length && values.isEmpty(); k++) {
            sample.solve(points[k], points[k] + 1, block -> {
                for (int f = 0; f < figures.size(); f++) {
                    if (Double.isFinite(block.figure(0, f))) {
                        values.put(figures.get(f), block.figure(0, f));
                    }
                }
            });
        }
        return values;
    }

    List<String> notes() {
        return notes;
    }
}
