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
import org.fairflow.engine.internal.compare.Attempt;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.text.Cells;

/** A comparison on one model as a table, as CSV and as JSON. With {@code variants}, its attempts are of policies. */
public final class ComparisonText {
    private static final int MOST_CLASSES = 4;

    private ComparisonText() {}

    public static String table(Contest contest, boolean variants, boolean all) {
        Attempt first = contest.attempts().get(0);
        List<Figures> classes = first.result().classes();
        int shown = all ? classes.size() : Math.min(classes.size(), MOST_CLASSES);

        List<String> headings = new ArrayList<>(variants ? List.of("variant") : List.of());
        headings.addAll(List.of("method", "accuracy", "stated error", "deviation", "time"));
        classes.subList(0, shown).forEach(item -> headings.add(item.name()));
        TextTable table = new TextTable(variants ? 3 : 2, headings);
        for (Attempt attempt : contest.attempts()) {
            Result result = attempt.result();
            List<String> cells = new ArrayList<>(variants ? List.of(attempt.name()) : List.of());
            cells.add(variants ? result.methodName() : attempt.name());
            cells.add(Messages.key(result.accuracy()));
            cells.add(
                    attempt.statedError() == 0 || Double.isInfinite(attempt.statedError())
                            ? "-"
                            : relative(attempt.statedError()));
            cells.add(cell(deviation(contest, attempt), ComparisonText::relative, "-"));
            cells.add(Display.time(attempt.seconds(), 2));
            for (Figures item : result.classes().subList(0, shown)) {
                cells.add(cell(
                        item.find(attempt.metric()),
                        value -> Display.value(attempt.metric(), value, result.unit()),
                        "-"));
            }
            table.add(cells);
        }
        String skipped = String.join(", ", contest.refusals().keySet());
        return table.text() + "\nEach class shows its " + Messages.key(first.metric())
                + (shown < classes.size() ? " (--all shows all " + classes.size() + ")" : "")
                + ". The deviation is the largest of any class from the first row.\n"
                + (skipped.isEmpty() ? "" : "Left out (--format json says why): " + Display.name(skipped) + ".\n");
    }

    static String relative(double share) {
        return share < 1e-4 ? Messages.number(share, 2) : Messages.number(100 * share, 2) + "%";
    }

    public static String csv(Contest contest, boolean variants) {
        List<Metric> metrics =
                contest.attempts().stream().map(Attempt::metric).distinct().toList();
        StringBuilder csv = new StringBuilder("method,accuracy,variant,deviation,seconds");
        for (Metric metric : metrics) {
            for (Figures item : contest.attempts().get(0).result().classes()) {
                csv.append(',').append(Cells.csv(Messages.key(metric) + "." + item.name()));
            }
        }
        for (Attempt attempt : contest.attempts()) {
            Result result = attempt.result();
            List<String> cells = new ArrayList<>(List.of(
                    Cells.csv(variants ? result.methodName() : attempt.name()),
                    Messages.key(result.accuracy()),
                    variants ? Cells.csv(attempt.name()) : "",
                    cell(deviation(contest, attempt), Cells::number, ""),
                    Cells.number(attempt.seconds())));
            for (Metric metric : metrics) {
                result.classes().forEach(item -> cells.add(cell(item.find(metric), Cells::number, "")));
            }
            csv.append('\n').append(String.join(",", cells));
        }
        return csv.append('\n').toString();
    }

    public static String json(Contest contest, boolean variants) {
        List<String> results = new ArrayList<>();
        for (Attempt attempt : contest.attempts()) {
            List<String> members = new ArrayList<>();
            if (variants || !attempt.name().equals(attempt.result().methodName())) {
                members.add(ResultJson.member(variants ? "variant" : "name", attempt.name()));
            }
            deviation(contest, attempt).ifPresent(deviation -> members.add(ResultJson.member("deviation", deviation)));
            members.add(ResultJson.member("seconds", attempt.seconds()));
            results.add(ResultJson.of(attempt.result(), members, List.of()).replace("\n", "\n    "));
        }
        List<String> skipped = contest.refusals().entrySet().stream()
                .map(skip -> "{" + ResultJson.member("name", skip.getKey()) + ", "
                        + ResultJson.member(
                                "reason", FlagNames.in(skip.getValue().reason())) + "}")
                .toList();
        return "{\n  " + ResultJson.array("results", results) + ",\n  " + ResultJson.array("skipped", skipped)
                + "\n}\n";
    }

    private static OptionalDouble deviation(Contest contest, Attempt attempt) {
        return contest.deviations(attempt).max();
    }

    static String cell(OptionalDouble value, DoubleFunction<String> format, String absent) {
        return value.isPresent() ? format.apply(value.getAsDouble()) : absent;
    }
}
