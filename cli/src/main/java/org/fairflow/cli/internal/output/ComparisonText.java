package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Cells;

/** A comparison as a table, as CSV and as JSON. */
public final class ComparisonText {
    private static final int MOST_CLASSES = 4;

    private ComparisonText() {}

    public static String table(Comparison comparison, boolean all) {
        Comparison.Entry first = comparison.entries().get(0);
        List<Figures> classes = first.result().classes();
        int shown = all ? classes.size() : Math.min(classes.size(), MOST_CLASSES);
        boolean variants = !first.variant().isEmpty();
        List<String> headings = new ArrayList<>(variants ? List.of("variant") : List.of());
        headings.addAll(List.of("method", "accuracy", "stated error", "deviation", "time"));
        classes.subList(0, shown).forEach(item -> headings.add(item.name()));
        TextTable table = new TextTable(variants ? 3 : 2, headings);
        for (Comparison.Entry entry : comparison.entries()) {
            Result result = entry.result();
            List<String> cells = new ArrayList<>(variants ? List.of(entry.variant()) : List.of());
            cells.add(Messages.key(result.method()));
            cells.add(Messages.key(result.accuracy()));
            cells.add(entry.statedError() == 0 ? "-" : relative(entry.statedError()));
            cells.add(cell(comparison.deviation(entry), ComparisonText::relative, "-"));
            cells.add(Display.time(entry.seconds(), 2));
            for (Figures item : result.classes().subList(0, shown)) {
                cells.add(cell(
                        item.find(entry.metric()), value -> Display.value(entry.metric(), value, result.unit()), "-"));
            }
            table.add(cells);
        }
        String skipped = String.join(
                ", ",
                comparison.skipped().stream().map(Comparison.Skipped::name).toList());
        return table.text() + "\nEach class shows its " + Messages.key(first.metric())
                + (shown < classes.size() ? " (--all shows all " + classes.size() + ")" : "")
                + ". The deviation is the largest of any class from the first row.\n"
                + (skipped.isEmpty() ? "" : "Left out (--format json says why): " + skipped + ".\n");
    }

    private static String relative(double share) {
        return share < 1e-4 ? Messages.number(share, 2) : Messages.number(100 * share, 2) + "%";
    }

    public static String csv(Comparison comparison) {
        List<Metric> metrics = comparison.entries().stream()
                .map(Comparison.Entry::metric)
                .distinct()
                .toList();
        StringBuilder csv = new StringBuilder("method,accuracy,variant,deviation,seconds");
        for (Metric metric : metrics) {
            for (Figures item : comparison.entries().get(0).result().classes()) {
                csv.append(',').append(Cells.csv(Messages.key(metric) + "." + item.name()));
            }
        }
        for (Comparison.Entry entry : comparison.entries()) {
            Result result = entry.result();
            List<String> cells = new ArrayList<>(List.of(
                    Messages.key(result.method()),
                    Messages.key(result.accuracy()),
                    Cells.csv(entry.variant()),
                    cell(comparison.deviation(entry), Cells::number, ""),
                    Cells.number(entry.seconds())));
            for (Metric metric : metrics) {
                result.classes().forEach(item -> cells.add(cell(item.find(metric), Cells::number, "")));
            }
            csv.append('\n').append(String.join(",", cells));
        }
        return csv.append('\n').toString();
    }

    public static String json(Comparison comparison) {
        List<String> results = new ArrayList<>();
        for (Comparison.Entry entry : comparison.entries()) {
            List<String> members = new ArrayList<>();
            if (!entry.variant().isEmpty()) {
                members.add(ResultJson.member("variant", entry.variant()));
            }
            comparison.deviation(entry).ifPresent(deviation -> members.add(ResultJson.member("deviation", deviation)));
            members.add(ResultJson.member("seconds", entry.seconds()));
            results.add(ResultJson.of(entry.result(), members, List.of()).replace("\n", "\n    "));
        }
        List<String> skipped = comparison.skipped().stream()
                .map(skip -> "{" + ResultJson.member("name", skip.name()) + ", "
                        + ResultJson.member("reason", skip.reason()) + "}")
                .toList();
        return "{\n  " + ResultJson.array("results", results) + ",\n  " + ResultJson.array("skipped", skipped)
                + "\n}\n";
    }

    private static String cell(OptionalDouble value, DoubleFunction<String> format, String absent) {
        return value.isPresent() ? format.apply(value.getAsDouble()) : absent;
    }
}
