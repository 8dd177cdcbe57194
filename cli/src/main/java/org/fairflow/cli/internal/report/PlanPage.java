package org.fairflow.cli.internal.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.cli.internal.draw.CurveChart;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.UpgradePlan;
import org.fairflow.engine.UpgradePlan.Purchase;
import org.fairflow.engine.UpgradePlan.Year;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.solve.NetworkTask;

/** A plan of upgrades as one page. */
public final class PlanPage {
    private static final int LISTED = 3;

    /** The purchases of one year that are alike but for their link. */
    private record Order(int year, String type, double capacity, double price) {}

    private final UpgradePlan plan;
    private final Year last;
    private final RateUnit unit;

    public PlanPage(UpgradePlan plan) {
        this.plan = plan;
        last = plan.years().get(plan.years().size() - 1);
        unit = last.network().unit();
    }

    /** Returns the page, which states the growth and the discount in a year, and the targets as they were typed. */
    public String html(String title, double growth, double discount, List<String> targets, List<String> settings) {
        String summary = "What to buy up to year " + last.year() + ", as every load grows by " + Display.percent(growth)
                + " a year. Year 0 is the scenario. Every year meets " + String.join(", ", targets) + ".";
        return Page.of(title, "plan", summary, settings, page -> {
            cards(page, discount);
            years(page);
            charts(page);
            purchases(page);
            lastYear(page);
            page.element("h2", "Method");
            plan.years().stream()
                    .map(year -> Display.method(year.result()))
                    .distinct()
                    .forEach(method -> page.element("p", "Solved by " + method + "."));
            plan.notes().forEach(note -> page.element("p", FlagNames.in(note)));
            page.definitions(last.network().sharing() == Sharing.LOSS);
        });
    }

    private static String price(double price) {
        return String.format(Locale.ROOT, price == Math.rint(price) ? "%,.0f" : "%,.2f", price);
    }

    private String rate(double rate) {
        return Display.rate(rate, unit);
    }

    private List<Purchase> bought(Year year) {
        return plan.purchases().stream()
                .filter(purchase -> purchase.year() == year.year())
                .toList();
    }

    private double spent(int from, int to) {
        return plan.purchases().stream()
                .filter(purchase -> purchase.year() >= from && purchase.year() <= to)
                .mapToDouble(Purchase::price)
                .sum();
    }

    private double spentIn(Year year) {
        return spent(year.year(), year.year());
    }

    private static double utilization(Year year) {
        return year.result().overall().get(Metric.UTILIZATION);
    }

    private void cards(Html page, double discount) {
        page.open("section", "class", "verdict");
        page.card(
                "Total price",
                price(plan.totalPrice()),
                () -> page.element(
                        "p",
                        plan.purchases().isEmpty()
                                ? "Nothing needs to be bought."
                                : "for " + Page.count(plan.purchases().size(), "purchase", "purchases")
                                        + (discount == 0
                                                ? "."
                                                : ", or " + price(plan.discountedPrice()) + " discounted to year 0 at "
                                                        + Display.percent(discount) + " a year.")));
        if (!plan.purchases().isEmpty()) {
            purchaseCard(
                    page,
                    "First purchase",
                    plan.years().get(plan.purchases().get(0).year()));
            purchaseCard(
                    page, "Dearest year", Collections.max(plan.years(), Comparator.comparingDouble(this::spentIn)));
        }
        page.card(
                "Year " + last.year(),
                "\u00D7" + Messages.number(last.scale(), 3),
                () -> page.element(
                        "p",
                        "the traffic of year 0. The busiest link is then at " + Display.percent(utilization(last))
                                + "."));
        page.close("section");
    }

    private void purchaseCard(Html page, String heading, Year year) {
        List<Purchase> bought = bought(year);
        page.card(heading, "Year " + year.year(), () -> {
            page.element("p", Page.count(bought.size(), "purchase", "purchases") + " for " + price(spentIn(year)) + ".")
                    .open("ul");
            bought.stream()
                    .sorted(Comparator.comparingDouble(purchase -> -purchase.price()))
                    .limit(LISTED)
                    .forEach(purchase -> page.item(purchase.link(), "to " + rate(purchase.to())));
            page.close("ul");
        });
    }

    private void years(Html page) {
        SortableTable<Year> table = new SortableTable<>(plan.years())
                .number("year", Year::year, Messages::number)
                .number("traffic", Year::scale, scale -> "\u00D7" + Messages.number(scale, 3))
                .number("purchases", year -> bought(year).size(), Messages::number)
                .number("price", this::spentIn, PlanPage::price)
                .number("so far", year -> spent(0, year.year()), PlanPage::price)
                .number("busiest link", PlanPage::utilization, Display::percent)
                .words(
                        "worst class",
                        year -> year.worstClass().map(Figures::name).orElse(""))
                .words("under failure", year -> year.worstFailure().orElse(""));
        for (Metric metric : List.of(
                Metric.THROUGHPUT,
                Metric.ERROR,
                Metric.SPEED_TEST_PASS,
                Metric.SPEED_TEST_PASS_ERROR,
                Metric.BLOCKING,
                Metric.BLOCKING_ERROR)) {
            table.numbers(
                    "its " + Display.heading(metric),
                    year -> year.worstClass().map(worst -> worst.find(metric)).orElse(OptionalDouble.empty()),
                    value -> FigureTables.shown(metric, value, unit));
        }
        table.write(
                page,
                "Years",
                "Each year is shown after its purchases. Its worst class is the one nearest to missing a target.");
    }

    private void charts(Html page) {
        if (plan.years().size() < 2) {
            return;
        }
        Ruler years = new Ruler(
                Scale.between(Label.plain("year"), 0, last.year(), false).whole(), byYear(Year::year));
        page.element("h2", "Year by year")
                .charts(
                        List.of(
                                new CurveChart(
                                        "",
                                        years,
                                        Label.plain("price"),
                                        false,
                                        List.of(
                                                Curve.plain("in the year", Colours.series(0), byYear(this::spentIn)),
                                                Curve.plain(
                                                        "so far",
                                                        Colours.series(1),
                                                        byYear(year -> spent(0, year.year())))),
                                        k -> false),
                                new CurveChart(
                                        "",
                                        years,
                                        new Label("utilization", "%", 100),
                                        false,
                                        List.of(Curve.plain(
                                                "the busiest link", Colours.series(2), byYear(PlanPage::utilization))),
                                        k -> false)),
                        List.of());
    }

    private double[] byYear(ToDoubleFunction<Year> value) {
        return plan.years().stream().mapToDouble(value).toArray();
    }

    private void purchases(Html page) {
        Map<String, String> types = new HashMap<>();
        last.network().links().forEach(link -> link.type().ifPresent(type -> types.put(link.name(), type)));
        Map<Order, Integer> orders = new LinkedHashMap<>();
        plan.purchases()
                .forEach(each -> orders.merge(
                        new Order(each.year(), types.getOrDefault(each.link(), ""), each.to(), each.price()),
                        1,
                        Integer::sum));
        new SortableTable<>(List.copyOf(orders.entrySet()))
                .number("year", order -> order.getKey().year(), Messages::number)
                .words("type", order -> order.getKey().type())
                .number("capacity", order -> order.getKey().capacity(), this::rate)
                .number("how many", Map.Entry::getValue, Messages::number)
                .number("price of one", order -> order.getKey().price(), PlanPage::price)
                .number("price", order -> order.getValue() * order.getKey().price(), PlanPage::price)
                .write(page, "Equipment by year", "Equal purchases are counted together.");
        new SortableTable<>(plan.purchases())
                .number("year", Purchase::year, Messages::number)
                .words("link", Purchase::link)
                .number("from", Purchase::from, this::rate)
                .number("to", Purchase::to, this::rate)
                .number("price", Purchase::price, PlanPage::price)
                .write(page, "Purchases", "The earliest come first.");
    }

    private void lastYear(Html page) {
        NetworkTask task = new NetworkTask(last.network());
        SolvedModel solved = SolvedModel.of(task, Options.defaults(), last.result());
        new FigureTables(solved, page).writePlans("Plans in year " + last.year());
        page.element("h2", "Utilization in year " + last.year());
        if (MapView.suits(last.network())) {
            new MapView(task, page)
                    .write(List.of(), link -> ResourceTile.of(last.result().link(link.name()), unit));
        } else {
            new UtilizationView(solved, page).write();
        }
    }
}
