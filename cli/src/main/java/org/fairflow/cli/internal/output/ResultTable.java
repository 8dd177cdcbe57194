package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.display.Ranking;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Errors;

/** A result for a person: the verdict first, and of a large network only the worst classes and busiest links. */
final class ResultTable {
    static final int MOST_LISTED = 24;
    private static final int SUMMARY_ROWS = 5;

    private final Task<?> task;
    private final Result result;
    private final Optional<String> limitingLink;
    private final boolean all;
    private final Ranking ranking;
    private final StringBuilder text = new StringBuilder();

    ResultTable(Task<?> task, Result result, Optional<String> limitingLink, boolean all) {
        this.task = task;
        this.limitingLink = limitingLink;
        this.result = result;
        this.all = all;
        ranking = new Ranking(task, result);
    }

    String text() {
        text.append(verdict().text());
        list("class", "worst-served", "classes", result.classes(), ranking.worstServed(SUMMARY_ROWS));
        list("link", "busiest", "links", result.links(), ranking.busiest(SUMMARY_ROWS));
        if (!result.notes().isEmpty()) {
            text.append('\n');
            result.notes()
                    .forEach(note ->
                            text.append(Display.name(FlagNames.in(note))).append('\n'));
        }
        return text.toString();
    }

    private TextTable verdict() {
        TextTable lines = new TextTable(2, List.of("method", Display.method(result)));
        for (Metric metric : columns(List.of(result.overall()))) {
            String value = Display.withError(result.overall(), metric, result.unit());
            if (metric == Metric.UTILIZATION && task instanceof NetworkTask network) {
                String busiest = network.bottleneck();
                boolean link = busiest.startsWith("link '");
                lines.add(List.of(
                        link ? "busiest link" : "busiest",
                        (link ? busiest.substring("link '".length(), busiest.length() - 1) : busiest) + ", at "
                                + value));
                limitingLink.ifPresent(name -> lines.add(List.of("limiting link", name)));
            } else {
                lines.add(List.of(Display.heading(metric), value));
            }
        }
        count(lines, "overloaded", Figures::overloaded);
        count(lines, "cut off", Figures::cutOff);
        return lines;
    }

    private void count(TextTable lines, String state, Predicate<Figures> test) {
        long count = result.classes().stream().filter(test).count();
        if (count > 0) {
            lines.add(List.of(state, count + " of " + result.classes().size() + " classes"));
        }
    }

    private void list(String kind, String superlative, String plural, List<Figures> items, List<Figures> ranked) {
        if (items.isEmpty()) {
            return;
        }
        text.append('\n');
        List<Figures> shown = items;
        if (!all && items.size() > MOST_LISTED) {
            shown = ranked;
            text.append("The " + SUMMARY_ROWS + " " + superlative + " of " + items.size() + " " + plural
                    + " (--all lists every one):\n");
        }
        Set<Metric> metrics = columns(shown);
        boolean shares =
                shown.stream().anyMatch(item -> ranking.ofLoneRate(item).isPresent());
        List<String> headings = new ArrayList<>(List.of(kind));
        metrics.forEach(metric -> headings.add(Display.heading(metric)));
        if (shares) {
            headings.add("of lone rate");
        }
        headings.add("");
        TextTable table = new TextTable(1, headings);
        for (Figures item : shown) {
            List<String> cells = new ArrayList<>(List.of(item.name()));
            for (Metric metric : metrics) {
                cells.add(Display.withError(item, metric, result.unit()));
            }
            if (shares) {
                OptionalDouble share = ranking.ofLoneRate(item);
                cells.add(share.isPresent() ? Display.share(share.getAsDouble()) : "-");
            }
            cells.add(item.cutOff() ? "cut off" : item.overloaded() ? "overloaded" : "");
            table.add(cells);
        }
        text.append(table.text());
    }

    /** Returns the metrics that get a column: an error stands beside its value. */
    private static Set<Metric> columns(List<Figures> items) {
        Set<Metric> metrics = ResultCsv.metricsOf(items);
        List.copyOf(metrics).forEach(metric -> Errors.of(metric).ifPresent(metrics::remove));
        return metrics;
    }
}
