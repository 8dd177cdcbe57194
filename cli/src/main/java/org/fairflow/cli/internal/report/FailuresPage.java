package org.fairflow.cli.internal.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.FailureStudy;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.solve.result.WorstServed;

/** A study of failures as one page. */
public final class FailuresPage {
    private static final int LISTED = 3;

    private final NetworkTask task;
    private final Network network;
    private final FailureStudy study;
    private final Metric metric;
    private final Map<String, FailureLoads.Peak> peaks = new HashMap<>();

    public FailuresPage(Network network, FailureStudy study) {
        task = new NetworkTask(network);
        this.network = network;
        this.study = study;
        metric = task.headline();
        for (FailureStudy.Worst link : study.links()) {
            double worst = link.figures().get(Metric.UTILIZATION);
            boolean raised = FailureLoads.raises(worst, intact(link).orElse(0));
            peaks.put(
                    link.figures().name(),
                    new FailureLoads.Peak(raised ? worst : intact(link).orElse(worst), raised ? link.failure() : ""));
        }
    }

    /** Returns the page. {@code what} names what fails, as in "links" or "pairs of nodes". */
    public String html(String title, String what, List<String> settings) {
        String summary = Page.count(study.failures().size(), "failure", "failures") + " of " + what
                + ", each solved with overload allowed."
                + " Utilizations are exact, and the figures of the classes are " + Messages.key(study.accuracy()) + ".";
        return Page.of(title, "failures", summary, settings, page -> {
            cards(page);
            maps(page);
            tables(page);
            page.element("h2", "Method")
                    .element(
                            "p",
                            "Solved by "
                                    + study.failures().stream()
                                            .map(FailureStudy.Outcome::methodName)
                                            .distinct()
                                            .sorted()
                                            .collect(Collectors.joining(", "))
                                    + ".");
            page.definitions(task.blocks());
        });
    }

    private OptionalDouble intact(FailureStudy.Worst link) {
        return study.intact().link(link.figures().name()).find(Metric.UTILIZATION);
    }

    private FailureLoads.Peak peak(FailureStudy.Worst link) {
        return Objects.requireNonNull(peaks.get(link.figures().name()));
    }

    private List<FailureStudy.Worst> busiest() {
        return study.links().stream()
                .sorted(Comparator.comparingDouble(link -> -peak(link).utilization()))
                .toList();
    }

    private String amount(double value) {
        return metric == Metric.BLOCKING ? Display.percent(value) : Display.rate(value, network.unit());
    }

    private void cards(Html page) {
        FailureStudy.Outcome worst = study.failures().get(0);
        page.open("section", "class", "verdict");
        page.card(
                "Worst failure",
                worst.name(),
                () -> worst.worstClass()
                        .ifPresent(item -> page.open("p")
                                .text("Class ")
                                .element("b", item.name())
                                .text(
                                        item.cutOff()
                                                ? " is cut off."
                                                : item.overloaded()
                                                        ? " crosses an overloaded link."
                                                        : item.find(metric).stream()
                                                                .mapToObj(value -> (metric == Metric.BLOCKING
                                                                        ? " has " + amount(value)
                                                                                + " of its flows refused."
                                                                        : " gets " + amount(value) + " per flow."))
                                                                .findAny()
                                                                .orElse(" is served worst."))
                                .close("p")));
        busiest().stream()
                .findFirst()
                .ifPresent(link -> page.card(
                        "Highest utilization", Display.percent(peak(link).utilization()), () -> {
                            page.open("p")
                                    .text("on link ")
                                    .element("b", link.figures().name());
                            page.text(
                                            peak(link).failure().isEmpty()
                                                    ? ", which no failure raises."
                                                    : " when " + link.failure() + " fails.")
                                    .close("p")
                                    .open("ul");
                            intact(link).ifPresent(used -> page.item("with no failure", Display.percent(used)));
                            page.close("ul");
                        }));
        count(page, "Overload", "overload a link.", FailureStudy.Outcome::overloaded, "link", "links");
        count(page, "Cut off", "leave a class with no path.", FailureStudy.Outcome::cutOff, "class", "classes");
        page.close("section");
    }

    private void count(
            Html page,
            String heading,
            String effect,
            Function<FailureStudy.Outcome, List<String>> hit,
            String one,
            String many) {
        List<FailureStudy.Outcome> harmful = study.failures().stream()
                .filter(failure -> !hit.apply(failure).isEmpty())
                .sorted(Comparator.comparingInt(failure -> -hit.apply(failure).size()))
                .toList();
        page.card(
                heading,
                String.format(
                        Locale.ROOT,
                        "%,d of %,d",
                        harmful.size(),
                        study.failures().size()),
                () -> {
                    page.element("p", "failures " + effect).open("ul");
                    harmful.stream()
                            .limit(LISTED)
                            .forEach(failure -> page.item(
                                    failure.name(),
                                    Page.count(hit.apply(failure).size(), one, many)));
                    page.close("ul");
                });
    }

    private void maps(Html page) {
        page.element("h2", MapView.WORST_FAILURES);
        if (!MapView.suits(network)) {
            List<ResourceTile> tiles = network.links().stream()
                    .filter(link -> peaks.containsKey(link.name()))
                    .map(link -> ResourceTile.at(link, Objects.requireNonNull(peaks.get(link.name())), network.unit()))
                    .sorted(Comparator.comparingDouble(tile -> -tile.utilization()))
                    .toList();
            ResourceTile.writeKey(page, tiles.stream().anyMatch(tile -> tile.utilization() > 1), false);
            ResourceTile.writeWall(page, tiles);
            return;
        }
        MapView map = new MapView(task, page);
        map.writePeaks(peaks);
        FailureStudy.Outcome worst = study.failures().get(0);
        double[] used = FailureLoads.utilizations(task.failing(worst.failed()));
        Map<String, Double> byName = new HashMap<>();
        network.links().forEach(link -> byName.put(link.name(), used[byName.size()]));
        page.element("h2", "When " + worst.name() + " fails");
        map.write(
                worst.failed(),
                link -> ResourceTile.at(
                        link, new FailureLoads.Peak(byName.getOrDefault(link.name(), Double.NaN), ""), network.unit()));
        page.element("h2", "With no failure");
        map.write(List.of(), link -> ResourceTile.of(study.intact().link(link.name()), network.unit()));
    }

    private void tables(Html page) {
        Metric error = Errors.of(metric).orElseThrow();
        new SortableTable<>(study.failures())
                .words("failure", FailureStudy.Outcome::name)
                .words(
                        "worst-served class",
                        failure -> failure.worstClass().map(Figures::name).orElse(""))
                .numbers("its " + Display.heading(metric), failure -> ofWorstClass(failure, metric), this::amount)
                .numbers(
                        "error",
                        failure -> ofWorstClass(failure, error),
                        value -> Display.value(error, value, network.unit()))
                .number("highest utilization", FailureStudy.Outcome::utilization, Display::percent)
                .words("overloaded links", failure -> Messages.list(failure.overloaded(), LISTED))
                .words("classes cut off", failure -> Messages.list(failure.cutOff(), LISTED))
                .write(page, "Failures", "The failure that is worst for a class comes first.");
        new SortableTable<>(busiest())
                .words("link", link -> link.figures().name())
                .numbers(
                        "capacity",
                        link -> link.figures().find(Metric.CAPACITY),
                        rate -> Display.rate(rate, network.unit()))
                .numbers("with no failure", this::intact, Display::percent)
                .number("worst utilization", link -> peak(link).utilization(), Display::percent)
                .words("worst failure", link -> peak(link).failure())
                .write(page, "Links", "The busiest come first. A link has no worst failure if none raises its load.");
        new SortableTable<>(worstServed())
                .words("class", item -> item.figures().name())
                .numbers(
                        "with no failure",
                        item -> study.intact()
                                .trafficClass(item.figures().name())
                                .find(metric),
                        this::amount)
                .numbers(
                        "worst " + Display.heading(metric),
                        item -> item.figures().find(metric),
                        this::amount)
                .numbers(
                        "error",
                        item -> item.figures().find(error),
                        value -> Display.value(error, value, network.unit()))
                .words("worst failure", FailureStudy.Worst::failure)
                .words("state", item -> FigureTables.state(item.figures()))
                .write(page, "Classes", "The worst-served come first. The failure of a class's own ends is left out.");
    }

    private List<FailureStudy.Worst> worstServed() {
        double[] rates = task.loneRates();
        Map<String, Double> loneRates = new HashMap<>();
        network.classes().forEach(each -> loneRates.put(each.name(), rates[loneRates.size()]));
        return study.classes().stream()
                .sorted(Comparator.comparingDouble(item -> WorstServed.service(
                        item.figures(), loneRates.getOrDefault(item.figures().name(), 1.0))))
                .toList();
    }

    private static OptionalDouble ofWorstClass(FailureStudy.Outcome failure, Metric wanted) {
        return failure.worstClass().map(item -> item.find(wanted)).orElse(OptionalDouble.empty());
    }
}
