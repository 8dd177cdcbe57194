package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.FailureStudy;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.text.Cells;

/** A study of failures as a table, JSON or CSV, the worst failure first. */
public final class FailuresText {
    private static final int SHOWN = 10;

    private final FailureStudy study;
    private final RateUnit unit;
    private final Metric metric;
    private final Metric error;

    public FailuresText(Network network, FailureStudy study) {
        this.study = study;
        unit = network.unit();
        metric = network.sharing() == Sharing.LOSS ? Metric.BLOCKING : Metric.THROUGHPUT;
        error = Errors.of(metric).orElseThrow();
    }

    public String table(boolean all) {
        List<FailureStudy.Outcome> failures = study.failures();
        StringBuilder text = new StringBuilder();
        text.append("method      ")
                .append(String.join(", ", methods()))
                .append(", ")
                .append(Messages.key(study.accuracy()))
                .append('\n');
        text.append("failures    ")
                .append(failures.size())
                .append(": ")
                .append(failures.stream()
                        .filter(failure -> !failure.overloaded().isEmpty())
                        .count())
                .append(" with overload, ")
                .append(failures.stream()
                        .filter(failure -> !failure.cutOff().isEmpty())
                        .count())
                .append(" with a class cut off\n");
        study.intact()
                .overall()
                .find(Metric.UTILIZATION)
                .ifPresent(busiest -> text.append("no failure  the busiest link is at ")
                        .append(Display.percent(busiest))
                        .append('\n'));

        TextTable ranked = new TextTable(
                2,
                List.of(
                        "failure",
                        "worst-served class",
                        Display.heading(metric),
                        "utilization",
                        "overloaded",
                        "cut off"));
        for (FailureStudy.Outcome failure : failures.subList(0, shown(failures, all))) {
            ranked.add(List.of(
                    failure.name(),
                    failure.worstClass().map(Figures::name).orElse(""),
                    failure.worstClass().map(this::shown).orElse(""),
                    Display.percent(failure.utilization()),
                    count(failure.overloaded(), "link", "links"),
                    count(failure.cutOff(), "class", "classes")));
        }
        text.append(heading("worst", "failures", failures, all)).append(ranked.text());

        List<FailureStudy.Worst> links = study.links().stream()
                .sorted(Comparator.comparingDouble(link -> -link.figures().get(Metric.UTILIZATION)))
                .toList();
        TextTable busiest = new TextTable(2, List.of("link", "worst failure", "capacity", "utilization"));
        for (FailureStudy.Worst link : links.subList(0, shown(links, all))) {
            Figures figures = link.figures();
            busiest.add(List.of(
                    figures.name(),
                    link.failure(),
                    Display.rate(figures.get(Metric.CAPACITY), unit),
                    Display.percent(figures.get(Metric.UTILIZATION))));
        }
        if (!links.isEmpty()) {
            text.append(heading("busiest", "links", links, all)).append(busiest.text());
        }
        return text.toString();
    }

    public String json() {
        List<String> members = List.of(
                ResultJson.member("accuracy", Messages.key(study.accuracy())),
                unit == RateUnit.NONE ? "\"unit\": null" : ResultJson.member("unit", unit.symbol()),
                ResultJson.array(
                        "failures", study.failures().stream().map(this::object).toList()),
                ResultJson.array(
                        "links",
                        study.links().stream()
                                .map(link -> object(link, Metric.UTILIZATION))
                                .toList()),
                ResultJson.array(
                        "classes",
                        study.classes().stream()
                                .map(item -> object(item, metric))
                                .toList()));
        return "{\n  " + String.join(",\n  ", members) + "\n}\n";
    }

    public String csv() {
        StringBuilder csv = new StringBuilder("name,utilization,worst_class,worst_" + Messages.key(metric) + ","
                + Messages.key(error) + ",overloaded,cut_off,method,accuracy,unit\n");
        for (FailureStudy.Outcome failure : study.failures()) {
            Optional<Figures> worst = failure.worstClass();
            csv.append(String.join(
                            ",",
                            Cells.csv(failure.name()),
                            Cells.number(failure.utilization()),
                            Cells.csv(worst.map(Figures::name).orElse("")),
                            cell(worst, metric),
                            cell(worst, error),
                            Cells.csv(String.join("; ", failure.overloaded())),
                            Cells.csv(String.join("; ", failure.cutOff())),
                            Cells.csv(failure.methodName()),
                            Messages.key(failure.accuracy()),
                            unit.symbol()))
                    .append('\n');
        }
        return csv.toString();
    }

    private String object(FailureStudy.Outcome failure) {
        List<String> members = new ArrayList<>(List.of(
                ResultJson.member("name", failure.name()), ResultJson.member("utilization", failure.utilization())));
        failure.worstClass().ifPresent(worst -> {
            members.add(ResultJson.member("worst_class", worst.name()));
            addValue(members, worst, metric);
        });
        members.addAll(List.of(
                names("overloaded", failure.overloaded()),
                names("cut_off", failure.cutOff()),
                ResultJson.member("method", failure.methodName()),
                ResultJson.member("accuracy", Messages.key(failure.accuracy()))));
        return "{" + String.join(", ", members) + "}";
    }

    private static String object(FailureStudy.Worst worst, Metric metric) {
        List<String> members = new ArrayList<>(
                List.of(ResultJson.member("name", worst.figures().name())));
        addValue(members, worst.figures(), metric);
        members.add(ResultJson.member("worst_failure", worst.failure()));
        return "{" + String.join(", ", members) + "}";
    }

    private static void addValue(List<String> members, Figures figures, Metric metric) {
        figures.find(metric).ifPresent(value -> members.add(ResultJson.member("worst_" + Messages.key(metric), value)));
        Errors.of(metric)
                .ifPresent(error -> figures.find(error)
                        .ifPresent(value -> members.add(ResultJson.member(Messages.key(error), value))));
    }

    private static String names(String key, List<String> names) {
        return names.stream().map(Cells::json).collect(Collectors.joining(", ", "\"" + key + "\": [", "]"));
    }

    private static String cell(Optional<Figures> figures, Metric metric) {
        return figures.filter(known -> known.find(metric).isPresent())
                .map(known -> Cells.number(known.get(metric)))
                .orElse("");
    }

    private List<String> methods() {
        return study.failures().stream()
                .map(FailureStudy.Outcome::methodName)
                .distinct()
                .sorted()
                .map(Display::name)
                .toList();
    }

    private String shown(Figures trafficClass) {
        OptionalDouble value = trafficClass.find(metric);
        double doubt = trafficClass.find(error).orElse(0);
        return value.isEmpty()
                ? ""
                : Display.value(metric, value.getAsDouble(), unit)
                        + (doubt > 0 ? " ± " + Display.value(error, doubt, unit) : "");
    }

    private static int shown(List<?> items, boolean all) {
        return all || items.size() <= 2 * SHOWN ? items.size() : SHOWN;
    }

    private static String heading(String most, String kind, List<?> items, boolean all) {
        return shown(items, all) == items.size()
                ? "\n"
                : "\nThe " + SHOWN + " " + most + " of " + items.size() + " " + kind + " (--all lists every one):\n";
    }

    private static String count(List<String> names, String one, String many) {
        return names.isEmpty() ? "" : names.size() + " " + (names.size() == 1 ? one : many);
    }
}
