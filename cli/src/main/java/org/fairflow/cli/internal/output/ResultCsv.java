package org.fairflow.cli.internal.output;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Cells;

/** A result as one table: a row for each class, then for each link, then for the whole. */
final class ResultCsv {
    private ResultCsv() {}

    /** Returns the table, with more columns that hold the same cell in every row. */
    static String of(Result result, Map<String, String> more) {
        return of(result, more, Map.of());
    }

    /** Returns the table with such columns before the figures, and after them. */
    static String of(Result result, Map<String, String> more, Map<String, String> after) {
        Set<Metric> metrics = metricsOf(List.of(result.overall()));
        metrics.addAll(metricsOf(result.classes()));
        metrics.addAll(metricsOf(result.links()));
        StringBuilder csv = new StringBuilder("kind,name,method,accuracy,unit");
        StringBuilder common = new StringBuilder(Cells.csv(result.methodName()) + "," + Messages.key(result.accuracy())
                + "," + result.unit().symbol());
        more.forEach((heading, cell) -> {
            csv.append(',').append(heading);
            common.append(',').append(cell);
        });
        metrics.forEach(metric -> csv.append(',').append(Messages.key(metric)));
        Map<String, Function<Figures, String>> last = new LinkedHashMap<>();
        addIfAny(last, "overloaded", Figures::overloaded, result);
        addIfAny(last, "cut_off", Figures::cutOff, result);
        after.forEach((heading, cell) -> last.put(heading, item -> cell));
        last.keySet().forEach(heading -> csv.append(',').append(heading));
        csv.append('\n');
        append(csv, "class", result.classes(), common, metrics, last.values());
        append(csv, "link", result.links(), common, metrics, last.values());
        append(csv, "overall", List.of(result.overall()), common, metrics, last.values());
        return csv.toString();
    }

    private static void addIfAny(
            Map<String, Function<Figures, String>> columns, String heading, Predicate<Figures> state, Result result) {
        if (result.classes().stream().anyMatch(state) || result.links().stream().anyMatch(state)) {
            columns.put(heading, item -> item.name().isEmpty() ? "" : String.valueOf(state.test(item)));
        }
    }

    /** Returns the metrics that any of the items has. */
    static Set<Metric> metricsOf(List<Figures> items) {
        Set<Metric> metrics = EnumSet.noneOf(Metric.class);
        for (Figures item : items) {
            metrics.addAll(item.metrics());
        }
        return metrics;
    }

    private static void append(
            StringBuilder csv,
            String kind,
            List<Figures> items,
            CharSequence common,
            Set<Metric> metrics,
            Collection<Function<Figures, String>> last) {
        for (Figures item : items) {
            csv.append(kind)
                    .append(',')
                    .append(Cells.csv(item.name()))
                    .append(',')
                    .append(common);
            for (Metric metric : metrics) {
                csv.append(',');
                item.find(metric).ifPresent(value -> csv.append(Cells.number(value)));
            }
            last.forEach(cell -> csv.append(',').append(cell.apply(item)));
            csv.append('\n');
        }
    }
}
