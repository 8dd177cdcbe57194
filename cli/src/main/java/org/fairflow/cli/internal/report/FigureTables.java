package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.TrafficClass;

/** The tables of plans, classes and links. */
record FigureTables(SolvedModel solved, Html page) {
    /** The classes of one plan, the worst-served first. */
    private record Members(String plan, List<Figures> figures, Map<String, TrafficClass> classes) {
        TrafficClass of(Figures item) {
            return Objects.requireNonNull(classes.get(item.name()));
        }

        OptionalDouble subscribers() {
            return figures.stream()
                    .flatMapToInt(item -> of(item).subscribers().stream())
                    .asDoubleStream()
                    .reduce(Double::sum);
        }

        /** Returns the rate limit, unless some class has another. */
        OptionalDouble rate() {
            List<OptionalDouble> limits = figures.stream()
                    .map(item -> of(item).rateLimit())
                    .distinct()
                    .toList();
            return limits.size() == 1 ? limits.get(0) : OptionalDouble.empty();
        }

        DoubleStream values(Metric metric) {
            return figures.stream().flatMapToDouble(item -> item.find(metric).stream());
        }

        /** Weighs each class by its subscribers, or by its load unless all have them. */
        OptionalDouble mean(Metric metric) {
            boolean counted =
                    figures.stream().allMatch(item -> of(item).subscribers().isPresent());
            double sum = 0;
            double weights = 0;
            for (Figures item : figures) {
                if (item.find(metric).isPresent()) {
                    double weight = counted ? of(item).subscribers().orElse(0) : of(item).load();
                    sum += weight * item.get(metric);
                    weights += weight;
                }
            }
            return weights > 0 ? OptionalDouble.of(sum / weights) : OptionalDouble.empty();
        }

        OptionalDouble leastShare() {
            return figures.stream()
                    .flatMapToDouble(item -> of(item).rateLimit().stream()
                            .flatMap(limit ->
                                    item.find(Metric.THROUGHPUT).stream().map(rate -> rate / limit)))
                    .min();
        }
    }

    void writePlans(String title) {
        if (!(solved.task().model() instanceof Network network)) {
            return;
        }
        Map<String, TrafficClass> classes = new HashMap<>();
        Map<String, Members> plans = new LinkedHashMap<>();
        for (TrafficClass each : network.classes()) {
            classes.put(each.name(), each);
            each.plan()
                    .ifPresent(
                            plan -> plans.computeIfAbsent(plan, name -> new Members(name, new ArrayList<>(), classes)));
        }
        for (Figures item : solved.ranking().worstServed()) {
            Objects.requireNonNull(classes.get(item.name()))
                    .plan()
                    .map(plans::get)
                    .ifPresent(members -> members.figures.add(item));
        }
        RateUnit unit = solved.result().unit();
        DoubleFunction<String> rate = value -> Display.rate(value, unit);
        new SortableTable<>(List.copyOf(plans.values()))
                .words("plan", Members::plan)
                .numbers("plan rate", Members::rate, rate)
                .numbers("subscribers", Members::subscribers, count -> String.format(Locale.ROOT, "%,.0f", count))
                .number("load", members -> members.values(Metric.LOAD).sum(), rate)
                .numbers("mean throughput", members -> members.mean(Metric.THROUGHPUT), rate)
                .numbers(
                        "least throughput",
                        members -> members.values(Metric.THROUGHPUT).min(),
                        rate)
                .numbers("least, of plan rate", Members::leastShare, Display::share)
                .numbers("mean blocking", members -> members.mean(Metric.BLOCKING), Display::percent)
                .numbers(
                        "most blocking",
                        members -> members.values(Metric.BLOCKING).max(),
                        Display::percent)
                .numbers("mean test pass", members -> members.mean(Metric.SPEED_TEST_PASS), Display::percent)
                .numbers(
                        "least test pass",
                        members -> members.values(Metric.SPEED_TEST_PASS).min(),
                        Display::percent)
                .words("worst-served class", members -> members.figures.get(0).name())
                .write(
                        page,
                        title,
                        "A mean weighs each class by its subscribers, or by its load where they are not counted.");
    }

    void writeClasses() {
        table("class", solved.ranking().worstServed())
                .numbers("of lone rate", solved.ranking()::ofLoneRate, Display::share)
                .write(page, "Classes", "The worst-served come first.");
    }

    /** Returns the table of links, to which more columns can be added. */
    SortableTable<Figures> links() {
        return table("link", solved.ranking().busiest());
    }

    private SortableTable<Figures> table(String kind, List<Figures> items) {
        SortableTable<Figures> table = new SortableTable<>(items).words(kind, Figures::name);
        for (Metric metric : Metric.values()) {
            table.numbers(
                    Display.heading(metric),
                    item -> item.find(metric),
                    value -> shown(metric, value, solved.result().unit()));
        }
        return table.words("state", FigureTables::state);
    }

    static String state(Figures item) {
        return item.cutOff() ? "cut off" : item.overloaded() ? "overloaded" : "";
    }

    static String shown(Metric metric, double value, RateUnit unit) {
        return metric == Metric.SPEED_TEST_PASS || metric == Metric.SPEED_TEST_PASS_ERROR
                ? Display.percent(value)
                : Display.value(metric, value, unit);
    }
}
