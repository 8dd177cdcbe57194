package org.fairflow.cli.internal.report;

import java.util.Optional;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Sized;
import org.fairflow.engine.Sizing;

/**
 * How far every load can grow. The definition depends on the kind of model and never on its load, so that the figure only
 * falls as the load grows.
 */
record HeadroomCard(SolvedModel solved, LoadCurve curve) {
    /** The share of tests that a regulator commonly asks to pass. */
    static final double ENOUGH_TESTS = 0.8;

    private static final double GOOD_SHARE = 0.9;
    private static final double FAIR_SHARE = 0.5;
    private static final double ADMITTED = 0.99;

    /** The search for headroom takes some thirty solves, so it is for models that cost less than this each. */
    private static final double SEARCH_SECONDS = 0.25;

    /** The lesser figures get a search only where it is cheaper still. */
    private static final double LESSER_SEARCH_SECONDS = 0.1;

    void write(Html page) {
        double utilization = solved.task().utilization();
        if (utilization == 0) {
            page.card("Headroom", "Unknown", () -> page.element("p", "There is no traffic to scale."));
        } else if (solved.task().blocks()) {
            card(
                    page,
                    ServiceMeasure.SHARE_ADMITTED,
                    ADMITTED,
                    "the most blocked class has " + Display.percent(1 - ADMITTED) + " of its flows refused",
                    () -> {});
        } else if (solved.loneRates().isEmpty()) {
            page.card(
                    "Headroom",
                    change(1 / utilization, 3),
                    () -> page.element("p", "is the change in every load at which the capacity is full."));
        } else {
            card(
                    page,
                    ServiceMeasure.SHARE_OF_LONE_RATE,
                    GOOD_SHARE,
                    "the worst-served class gets " + Display.percent(GOOD_SHARE) + " of its lone rate",
                    () -> otherLimits(page));
        }
    }

    private void card(Html page, ServiceMeasure measure, double level, String condition, Runnable more) {
        boolean met = measure.least(solved, solved.result()) >= level;
        Optional<String> change = changeTo(measure, level, SEARCH_SECONDS);
        page.card("Headroom", change.orElse(met ? "Some" : "None"), () -> {
            page.element(
                    "p",
                    change.isPresent()
                            ? "is the change in every load at which " + condition + "."
                                    + (met ? "" : " Today it does worse.")
                            : "Headroom is the change in every load at which " + condition + ". "
                                    + (met ? "The size command finds it." : "No load that was tried is that light."));
            more.run();
        });
    }

    private void otherLimits(Html page) {
        page.open("ul");
        changeTo(ServiceMeasure.SHARE_OF_LONE_RATE, FAIR_SHARE, LESSER_SEARCH_SECONDS)
                .ifPresent(change -> page.item("It gets " + Display.percent(FAIR_SHARE) + " at", change));
        if (!Double.isNaN(ServiceMeasure.SPEED_TEST_PASS.least(solved, solved.result()))) {
            changeTo(ServiceMeasure.SPEED_TEST_PASS, ENOUGH_TESTS, LESSER_SEARCH_SECONDS)
                    .ifPresent(change -> page.item(
                            "The worst class passes " + Display.percent(ENOUGH_TESTS) + " of tests at", change));
        }
        page.item(
                (solved.result().links().isEmpty() ? "The capacity" : "The busiest link") + " is full at",
                change(1 / solved.task().utilization(), 3));
        page.close("ul");
    }

    /** Returns the change in every load that brings the worst service to a level: by search, or else from the curve. */
    private Optional<String> changeTo(ServiceMeasure measure, double level, double mostSeconds) {
        return search(measure, level, mostSeconds)
                .map(sized -> sized.result().accuracy().compareTo(Accuracy.APPROXIMATE) < 0
                        ? change(sized.scale(), 3)
                        : roughly(sized.scale()))
                .or(() -> curve.scaleAt(measure, level).stream()
                        .mapToObj(HeadroomCard::roughly)
                        .findAny());
    }

    private Optional<Sized> search(ServiceMeasure measure, double level, double mostSeconds) {
        if (solved.seconds() > mostSeconds) {
            return Optional.empty();
        }
        try {
            return Optional.of(measure.asked(Sizing.of(solved.task().model()), level)
                    .options(curve.within(2 * mostSeconds))
                    .headroom());
        } catch (FairflowException e) {
            return Optional.empty(); // the curve still gives an estimate
        }
    }

    private static String roughly(double factor) {
        return "about " + change(factor, factor < 2 ? 2 : 3);
    }

    private static String change(double factor, int digits) {
        return (factor < 1 ? "\u2212" : "+") + Messages.number(Math.abs(factor - 1) * 100, digits) + "%";
    }
}
