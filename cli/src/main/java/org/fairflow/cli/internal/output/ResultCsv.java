package org.fairflow.cli.internal.output;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        Set<Metric> metrics = metricsOf(List.of(result.overall()));
        metrics.addAll(metricsOf(result.classes()));
        metrics.addAll(metricsOf(result.links()));
        StringBuilder csv = new StringBuilder("kind,name,method,accuracy,unit");
        StringBuilder common = new StringBuilder(Messages.key(result.method()) + "," + Messages.key(result.accuracy())
                + "," + result.unit().symbol());
        more.forEach((heading, cell) -> {
            csv.append(',').append(heading);
            common.append(',').append(cell);
        });
        metrics.forEach(metric -> csv.append(',').append(Messages.key(metric)));
        csv.append('\n');
        append(csv, "class", result.classes(), common, metrics);
        append(csv, "link", result.links(), common, metrics);
        append(csv, "overall", List.of(result.overall()), common, metrics);
        return csv.toString();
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
            StringBuilder csv, String kind, List<Figures> items, CharSequence common, Set<Metric> metrics) {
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
            csv.append('\n');
        }
    }
}
