package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.UpgradePlan;
import org.fairflow.engine.UpgradePlan.Purchase;
import org.fairflow.engine.UpgradePlan.Year;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.text.Cells;

/** The answer of {@code plan}: the purchases, and how each year then fares. */
public record PlanText(UpgradePlan plan) {
    /** The figures of the worst class that are shown where the result has them, each with its error. */
    private static final List<Metric> SHOWN = List.of(Metric.THROUGHPUT, Metric.SPEED_TEST_PASS, Metric.BLOCKING);

    public String text(FormatFlag format) {
        return switch (format.format()) {
            case TABLE -> purchaseTable() + "\n" + yearTable() + remarks();
            case JSON -> json();
            case CSV -> csv();
        };
    }

    private RateUnit unit() {
        return plan.years().get(0).network().unit();
    }

    private String purchaseTable() {
        if (plan.purchases().isEmpty()) {
            return "Nothing needs to be bought.\n";
        }
        TextTable table = new TextTable(2, List.of("year", "link", "from", "to", "price"));
        for (Purchase purchase : plan.purchases()) {
            table.add(List.of(
                    Integer.toString(purchase.year()),
                    purchase.link(),
                    Display.value(Metric.CAPACITY, purchase.from(), unit()),
                    Display.value(Metric.CAPACITY, purchase.to(), unit()),
                    Messages.number(purchase.price(), 13)));
        }
        boolean discounted = Math.abs(plan.totalPrice() - plan.discountedPrice()) > 1e-9 * plan.totalPrice();
        return table.text() + "\nThe total price is " + Messages.number(plan.totalPrice(), 13)
                + (discounted
                        ? ", or " + Display.value(Metric.MEAN_FLOWS, plan.discountedPrice(), unit())
                                + " discounted to year 0"
                        : "")
                + ".\n";
    }

    private String yearTable() {
        List<Metric> metrics = SHOWN.stream()
                .filter(metric -> plan.years().stream()
                        .anyMatch(year -> figures(year).containsKey("worst_" + Messages.key(metric))))
                .toList();
        boolean failures =
                plan.years().stream().anyMatch(year -> year.worstFailure().isPresent());
        boolean congestion =
                plan.years().stream().anyMatch(year -> figures(year).containsKey("congestion"));
        List<String> headings = new ArrayList<>(
                failures ? List.of("year", "worst class", "worst failure") : List.of("year", "worst class"));
        int names = headings.size();
        metrics.forEach(metric -> headings.add(Display.heading(metric)));
        headings.addAll(
                congestion ? List.of("congestion", "traffic", "busiest link") : List.of("traffic", "busiest link"));
        TextTable table = new TextTable(names, headings);
        for (Year year : plan.years()) {
            List<String> cells = new ArrayList<>(List.of(
                    Integer.toString(year.year()),
                    year.worstClass().map(Figures::name).orElse("-")));
            if (failures) {
                cells.add(year.worstFailure().orElse("-"));
            }
            metrics.forEach(metric -> cells.add(year.worstClass()
                    .map(worst -> Display.withError(worst, metric, unit()))
                    .orElse("-")));
            if (congestion) {
                cells.add(Display.withError(year.result().links().get(0), Metric.CONGESTION, unit()));
            }
            cells.add("x " + Messages.number(year.scale(), 4));
            cells.add(Display.percent(year.result().overall().get(Metric.UTILIZATION)));
            table.add(cells);
        }
        return table.text();
    }

    private String remarks() {
        Stream<String> methods = plan.years().stream()
                .map(year -> "Method: " + Display.method(year.result()) + ".")
                .distinct();
        return Stream.concat(methods, plan.notes().stream())
                .map(Display::name)
                .collect(Collectors.joining("\n", "\n", "\n"));
    }

    private String json() {
        List<String> members = new ArrayList<>(List.of(
                unit() == RateUnit.NONE ? "\"unit\": null" : ResultJson.member("unit", unit().symbol()),
                ResultJson.array(
                        "purchases",
                        plan.purchases().stream()
                                .map(item -> Records.json(figures(item)))
                                .toList()),
                ResultJson.member("total_price", plan.totalPrice()),
                ResultJson.member("discounted_price", plan.discountedPrice()),
                ResultJson.array(
                        "years",
                        plan.years().stream()
                                .map(year -> Records.json(figures(year)))
                                .toList())));
        if (!plan.notes().isEmpty()) {
            members.add(ResultJson.array(
                    "notes", plan.notes().stream().map(Cells::json).toList()));
        }
        return "{\n  " + String.join(",\n  ", members) + "\n}\n";
    }

    /** Returns one table: a row for each purchase, and then one for each year. */
    private String csv() {
        Set<String> headings = new LinkedHashSet<>(List.of("year", "link", "from", "to", "price"));
        plan.years().forEach(year -> headings.addAll(figures(year).keySet()));
        StringBuilder csv = new StringBuilder("kind,unit," + String.join(",", headings) + "\n");
        BiConsumer<String, Map<String, Object>> row = (kind, figures) ->
                csv.append(kind + "," + unit().symbol() + "," + Records.csv(headings, figures) + "\n");
        plan.purchases().forEach(purchase -> row.accept("purchase", figures(purchase)));
        plan.years().forEach(year -> row.accept("year", figures(year)));
        return csv.toString();
    }

    private static Map<String, Object> figures(Purchase purchase) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("year", purchase.year());
        figures.put("link", purchase.link());
        figures.put("from", purchase.from());
        figures.put("to", purchase.to());
        figures.put("price", purchase.price());
        return figures;
    }

    private static Map<String, Object> figures(Year year) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("year", year.year());
        figures.put("scale", year.scale());
        figures.put("utilization", year.result().overall().get(Metric.UTILIZATION));
        if (year.result().links().size() == 1) {
            year.result().links().get(0).find(Metric.CONGESTION).ifPresent(value -> figures.put("congestion", value));
        }
        year.worstFailure().ifPresent(name -> figures.put("worst_failure", name));
        year.worstClass().ifPresent(worst -> {
            figures.put("worst_class", worst.name());
            SHOWN.stream()
                    .flatMap(metric -> Stream.concat(Stream.of(metric), Errors.of(metric).stream()))
                    .forEach(metric -> worst.find(metric)
                            .ifPresent(value -> figures.put(
                                    (SHOWN.contains(metric) ? "worst_" : "") + Messages.key(metric), value)));
        });
        figures.put("method", year.result().methodName());
        figures.put("accuracy", Messages.key(year.result().accuracy()));
        return figures;
    }
}
