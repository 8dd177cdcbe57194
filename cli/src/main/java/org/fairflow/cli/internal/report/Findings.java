package org.fairflow.cli.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.LimitingLink;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.result.Errors;

/** The answers that open a report. */
record Findings(SolvedModel solved, LoadCurve curve, Html page) {
    private static final int LISTED = 3;
    private static final int NAMED = 8;

    void write() {
        Result result = solved.result();
        alert("Overloaded", result.links(), Figures::overloaded, "link", "links");
        alert("No throughput, because of overload", result.classes(), Figures::overloaded, "class", "classes");
        alert("Cut off, with no path", result.classes(), Figures::cutOff, "class", "classes");
        page.open("section", "class", "verdict");
        worstServed();
        links();
        speedTests();
        new HeadroomCard(solved, curve).write(page);
        page.close("section");
    }

    private void alert(String heading, List<Figures> items, Predicate<Figures> test, String one, String many) {
        List<String> names = items.stream().filter(test).map(Figures::name).toList();
        if (!names.isEmpty()) {
            page.open("p", "class", "alert").element("b", heading + ": " + Page.count(names.size(), one, many) + ". ");
            page.text(Messages.list(names, NAMED) + ".").close("p");
        }
    }

    private void worstServed() {
        Metric metric = solved.task().headline();
        List<Figures> ranked = solved.ranking().worstServed().stream()
                .filter(item -> item.find(metric).isPresent() && !item.cutOff())
                .limit(LISTED)
                .toList();
        if (ranked.isEmpty()) {
            page.card(
                    "Worst served",
                    "Unknown",
                    () -> page.element(
                            "p", "No class with a path has a " + Display.heading(metric) + " by this method."));
            return;
        }
        Figures worst = ranked.get(0);
        page.card("Worst served", amount(metric, worst.get(metric)), () -> {
            page.open("p").text(metric == Metric.BLOCKING ? "of flows are refused" : "per flow");
            page.text(solved.task().model() instanceof ContinuousModel ? " at position " : " in class ")
                    .element("b", worst.name());
            double share = solved.shareOfLoneRate(worst);
            if (share > 0 && metric == Metric.THROUGHPUT) {
                page.text(", which is " + Display.percent(share) + " of its lone rate (what a flow gets alone)");
            }
            page.text("." + error(worst, metric)).close("p").open("ul");
            ranked.stream().skip(1).forEach(next -> page.item(next.name(), amount(metric, next.get(metric))));
            page.close("ul");
        });
    }

    private String error(Figures item, Metric metric) {
        double error =
                Errors.of(metric).map(item::find).orElse(OptionalDouble.empty()).orElse(0);
        return error == 0
                ? ""
                : " The error is about " + amount(metric, Double.parseDouble(Messages.number(error, 2))) + ".";
    }

    private String amount(Metric metric, double value) {
        return metric == Metric.THROUGHPUT ? Display.rate(value, solved.result().unit()) : Display.percent(value);
    }

    private void links() {
        double utilization = solved.task().utilization();
        List<Figures> links = solved.ranking().busiest();
        String heading = links.isEmpty() || !(solved.task().model() instanceof Network) ? "Load" : "Busiest link";
        if (utilization == 0) {
            page.card(heading, "None", () -> page.element("p", "Every load is 0."));
            return;
        }
        if (links.size() > 1 && solved.task() instanceof NetworkTask task) {
            limitingLink(task);
        }
        page.card(heading, Display.percent(utilization), () -> {
            page.open("p")
                    .text("of capacity is "
                            + (solved.task().blocks() || utilization >= 1 ? "offered to " : "in use on "));
            page.element("b", solved.busiestResource()).text(".").close("p").open("ul");
            for (Figures link : links.subList(0, links.size() > 1 ? Math.min(LISTED, links.size()) : 0)) {
                link.find(Metric.UTILIZATION).ifPresent(used -> page.item(link.name(), Display.percent(used)));
            }
            page.close("ul");
        });
    }

    private void limitingLink(NetworkTask task) {
        Optional<String> limiting = LimitingLink.of(task, solved.result(), solved.options());
        page.card("Limiting link", limiting.orElse("None"), () -> {
            page.element(
                    "p",
                    limiting.isPresent()
                            ? "Doubling this link helps the worst-served class most."
                            : "Doubling any one link does not help the worst-served class.");
            limiting.map(solved.result()::link).ifPresent(link -> {
                page.open("ul");
                link.find(Metric.CAPACITY)
                        .ifPresent(rate -> page.item(
                                "capacity", Display.rate(rate, solved.result().unit())));
                link.find(Metric.UTILIZATION).ifPresent(used -> page.item("utilization", Display.percent(used)));
                page.close("ul");
            });
        });
    }

    private void speedTests() {
        Metric pass = Metric.SPEED_TEST_PASS;
        List<Figures> ranked = solved.result().classes().stream()
                .filter(item -> item.find(pass).isPresent())
                .sorted(Comparator.comparingDouble(item -> item.get(pass)))
                .toList();
        if (ranked.isEmpty() || !(solved.task().model() instanceof Network network)) {
            return;
        }
        Threshold test = network.speedTest().orElseThrow();
        Figures worst = ranked.get(0);
        long failing = ranked.stream()
                .filter(item -> item.get(pass) < HeadroomCard.ENOUGH_TESTS)
                .count();
        page.card("Speed tests", Display.percent(worst.get(pass)), () -> {
            page.open("p")
                    .text("of tests reach "
                            + (test.isFraction()
                                    ? Display.percent(test.value()) + " of the lone rate"
                                    : Display.rate(test.value(), network.unit()))
                            + " in the worst class, ");
            page.element("b", worst.name())
                    .text("." + error(worst, pass))
                    .close("p")
                    .open("ul");
            page.item(
                            "Classes that pass under " + Display.percent(HeadroomCard.ENOUGH_TESTS) + " of tests",
                            String.format(Locale.ROOT, "%,d of %,d", failing, ranked.size()))
                    .close("ul");
        });
    }
}
