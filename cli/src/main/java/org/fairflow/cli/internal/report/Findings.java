package org.fairflow.cli.internal.report;

import java.util.List;
import java.util.Optional;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Sized;
import org.fairflow.engine.Sizing;
import org.fairflow.engine.internal.solve.Errors;

/** The three answers that open a report: the bottleneck, the worst-served classes and the headroom. */
record Findings(SolvedModel study, LoadCurve outlook) {
    private static final int LISTED = 3;
    private static final double GOOD_SHARE = 0.9;
    private static final double FAIR_SHARE = 0.5;
    private static final double MOST_BLOCKING = 0.01;

    /** The search for headroom takes some thirty solves, so it is for models that cost less than this each. */
    private static final double SEARCH_SECONDS = 0.1;

    void write(Html page) {
        page.open("section", "class", "verdict");
        bottleneck(page.open("div").element("h2", "Bottleneck"));
        worstServed(page.close("div").open("div").element("h2", "Worst served"));
        headroom(page.close("div").open("div").element("h2", "Headroom"));
        page.close("div").close("section");
    }

    private void bottleneck(Html page) {
        double utilization = study.task().utilization();
        if (utilization == 0) {
            page.element("strong", "None").element("p", "Every load is 0.");
            return;
        }
        page.element("strong", Display.percent(utilization));
        page.open("p").text("of capacity is " + (study.task().blocks() ? "offered to " : "in use on "));
        page.element("b", study.busiestResource()).text(".").close("p");
        List<Figures> links = study.ranking().busiest();
        if (links.size() > 1) {
            page.open("ul");
            for (Figures link : links.subList(0, Math.min(LISTED, links.size()))) {
                link.find(Metric.UTILIZATION).ifPresent(used -> item(page, link, Display.percent(used)));
            }
            page.close("ul");
        }
    }

    private void worstServed(Html page) {
        Metric metric = study.task().headline();
        List<Figures> ranked = study.ranking().worstServed().stream()
                .filter(item -> item.find(metric).isPresent())
                .limit(LISTED)
                .toList();
        if (ranked.isEmpty()) {
            page.element("p", "The method gives no " + Display.heading(metric) + " for any class.");
            return;
        }
        Figures worst = ranked.get(0);
        page.element("strong", amount(worst, metric));
        page.open("p").text(metric == Metric.BLOCKING ? "of flows are refused" : "per flow");
        page.text(study.task().model() instanceof ContinuousModel ? " at position " : " in class ");
        page.element("b", worst.name());
        study.ranking()
                .ofLoneRate(worst)
                .ifPresent(share -> page.text(", which is " + Display.percent(share) + " of what a flow gets alone"));
        page.text(".");
        Errors.of(metric)
                .ifPresent(error -> worst.find(error)
                        .ifPresent(size -> page.text(" The error is about "
                                + amount(metric, Double.parseDouble(Messages.number(size, 2))) + ".")));
        page.close("p").open("ul");
        ranked.stream().skip(1).forEach(next -> item(page, next, amount(next, metric)));
        page.close("ul");
    }

    private String amount(Figures item, Metric metric) {
        return amount(metric, item.get(metric));
    }

    private String amount(Metric metric, double value) {
        return metric == Metric.BLOCKING
                ? Display.percent(value)
                : Display.rate(value, study.result().unit());
    }

    private static void item(Html page, Figures item, String value) {
        page.open("li").element("span", item.name()).element("span", value).close("li");
    }

    private void headroom(Html page) {
        double utilization = study.task().utilization();
        if (utilization == 0) {
            page.element("strong", "Unknown").element("p", "There is no traffic to scale.");
            return;
        }
        double now = study.leastService(study.result());
        if (study.task().blocks()) {
            headroomOfBlocking(page, now);
            return;
        }
        double wanted = now >= GOOD_SHARE ? GOOD_SHARE : FAIR_SHARE;
        String goal = "every class gets at least " + Display.percent(wanted) + " of what a flow gets alone.";
        String full = change(1 / utilization, 3);
        Optional<String> change = Double.isNaN(now) ? Optional.empty() : changeTo(wanted);
        if (now >= wanted && change.isPresent()) {
            page.element("strong", change.get()).element("p", "on every load, and still " + goal);
            page.element("p", "At " + full + " the bottleneck is full, and flows pile up without end.");
        } else {
            page.element("strong", full)
                    .element("p", "on every load fills the bottleneck, and flows pile up without end.");
            change.ifPresent(fall -> page.element("p", "At " + fall + " " + goal));
        }
    }

    private void headroomOfBlocking(Html page, double now) {
        boolean met = now >= 1 - MOST_BLOCKING;
        String goal = "no class has more than " + Display.percent(MOST_BLOCKING) + " of its flows refused.";
        Optional<String> change = changeTo(1 - MOST_BLOCKING);
        if (change.isPresent()) {
            page.element("strong", change.get());
            page.element("p", (met ? "on every load, and still " : "on every load is needed so that ") + goal);
        } else {
            page.element("strong", met ? "Some" : "None");
            page.element("p", "The size command finds the load at which " + goal);
        }
    }

    /** Returns the change in every load that brings the worst service to a level: by search, or else from the curve. */
    private Optional<String> changeTo(double service) {
        return search(service)
                .map(sized -> sized.result().accuracy().compareTo(Accuracy.APPROXIMATE) < 0
                        ? change(sized.scale(), 3)
                        : roughly(sized.scale()))
                .or(() -> outlook.scaleAt(service).stream()
                        .mapToObj(Findings::roughly)
                        .findAny());
    }

    private Optional<Sized> search(double service) {
        if (study.seconds() > SEARCH_SECONDS) {
            return Optional.empty();
        }
        Sizing sizing = Sizing.of(study.task().model()).options(outlook.within(2 * SEARCH_SECONDS));
        try {
            sizing = study.task().blocks() ? sizing.maxBlocking(MOST_BLOCKING) : sizing.minShareOfLoneRate(service);
            return Optional.of(sizing.headroom());
        } catch (FairflowException e) {
            return Optional.empty(); // the curve still gives an estimate
        }
    }

    private static String roughly(double factor) {
        return "about " + change(factor, 2);
    }

    private static String change(double factor, int digits) {
        return (factor < 1 ? "\u2212" : "+") + Messages.number(Math.abs(factor - 1) * 100, digits) + "%";
    }
}
