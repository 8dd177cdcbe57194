package org.fairflow.cli.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.flags.FlagNames;
import org.fairflow.engine.internal.solve.NetworkTask;

/** A model solved and laid out as one page. */
public final class Report {
    private final SolvedModel solved;
    private final Result result;

    /** Solves the model, and throws as a solve does. */
    public Report(Model model, Options options) {
        solved = SolvedModel.of(model, options);
        result = solved.result();
    }

    /** Returns the page, which lists the changes that were made to the scenario. */
    public String html(String title, List<String> settings) {
        return Page.of(title, "report", summary(), settings, this::sections);
    }

    private void sections(Html page) {
        LoadCurve curve = new LoadCurve(solved);
        FigureTables tables = new FigureTables(solved, page);
        SortableTable<Figures> links = tables.links();
        new Findings(solved, curve, page).write();
        tables.writePlans("Plans");
        page.element("h2", "Utilization");
        if (solved.task() instanceof NetworkTask task && MapView.suits(task.model())) {
            MapView map = new MapView(task, page);
            map.write(List.of(), link -> ResourceTile.of(result.link(link.name()), result.unit()));
            failures(page, task, map, links);
        } else {
            new UtilizationView(solved, page).write();
        }
        curve.write(page);
        tables.writeClasses();
        links.write(page, "Links", "The busiest come first.");
        method(page);
    }

    private void failures(Html page, NetworkTask task, MapView map, SortableTable<Figures> links) {
        page.element("h2", MapView.WORST_FAILURES);
        Map<String, FailureLoads.Peak> peaks = FailureLoads.peaks(task, solved.options());
        if (peaks.isEmpty()) {
            page.note(
                    "The failures of this network are not tried here. The failures command tries them, and writes a page with -o.");
            return;
        }
        page.note(
                "Each link fails in turn, and traffic takes the paths that are left. The failures command also gives the throughputs.");
        map.writePeaks(peaks);
        links.number("worst utilization", link -> peak(peaks, link).utilization(), Display::percent)
                .words("worst failure", link -> peak(peaks, link).failure());
    }

    private static FailureLoads.Peak peak(Map<String, FailureLoads.Peak> peaks, Figures link) {
        return Objects.requireNonNull(peaks.get(link.name()));
    }

    private String summary() {
        int links = result.links().size();
        String sizes = (links == 0 ? "" : Page.count(links, "link", "links") + ", ")
                + Page.count(result.classes().size(), "class", "classes");
        if (solved.task().model() instanceof Network network) {
            long lines = network.classes().stream()
                    .mapToLong(each -> each.subscribers().orElse(0))
                    .sum();
            sizes = (network.nodes().isEmpty() ? "" : Page.count(network.nodes().size(), "node", "nodes") + ", ")
                    + sizes
                    + (lines == 0 ? "" : ", " + Page.count(lines, "subscriber", "subscribers"))
                    + ", " + Messages.key(network.sharing()) + " sharing"
                    + (network.failed().isEmpty() ? "" : ". Failed: " + Messages.list(network.failed()));
        }
        return sizes + ". The figures are " + Messages.key(result.accuracy()) + ".";
    }

    private void method(Html page) {
        page.element("h2", "Method").open("dl");
        page.element("dt", "method").element("dd", Display.method(result));
        for (Metric metric : result.overall().metrics()) {
            page.element("dt", "overall " + Display.heading(metric));
            page.element("dd", Display.value(metric, result.overall().get(metric), result.unit()));
        }
        page.close("dl");
        result.notes().forEach(note -> page.element("p", FlagNames.in(note)));
        page.definitions(solved.task().blocks());
        if (result.classes().stream()
                .anyMatch(item -> item.find(Metric.SPEED_TEST_PASS).isPresent())) {
            page.note(
                    "A speed test passes if every link of its route has the tested rate unused. A real test also takes a share"
                            + " from other flows, so it passes at least as often.");
        }
    }
}
