package org.fairflow.cli.internal.report;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;

/** The tables of classes and links. Each cell carries its number, by which the page's script sorts. */
record FigureTables(SolvedModel study, Html page) {
    private static final int MOST_ROWS = 5000;
    private static final int FILTERED_FROM = 16;

    void write() {
        table("Classes", "class", "worst-served", study.ranking().worstServed());
        table("Links", "link", "busiest", study.ranking().busiest());
    }

    private void table(String title, String kind, String superlative, List<Figures> ranked) {
        if (ranked.isEmpty()) {
            return;
        }
        List<Figures> items = ranked.subList(0, Math.min(MOST_ROWS, ranked.size()));
        Set<Metric> metrics = EnumSet.noneOf(Metric.class);
        items.forEach(item -> metrics.addAll(item.metrics()));
        boolean shares = study.ranking().ofLoneRate(items.get(0)).isPresent();
        page.open("section", "id", title.toLowerCase(Locale.ROOT)).element("h2", title);
        page.note((items.size() < ranked.size()
                        ? "The " + MOST_ROWS + " " + superlative + " of " + ranked.size()
                                + "; the solve command lists all."
                        : "The " + superlative + " come first.")
                + " Click a heading to sort by it.");
        if (items.size() >= FILTERED_FROM) {
            page.open("input", "type", "search", "placeholder", "Find a " + kind, "aria-label", "Find a " + kind);
        }
        page.open("div", "class", "scroll").open("table").open("thead").open("tr");
        heading(kind);
        metrics.forEach(metric -> heading(Display.heading(metric)));
        if (shares) {
            heading("of lone rate");
        }
        page.close("tr").close("thead").open("tbody");
        items.forEach(item -> row(item, metrics, shares));
        page.close("tbody").close("table").close("div").close("section");
    }

    private void heading(String text) {
        page.open("th", "scope", "col").element("button", text).close("th");
    }

    private void row(Figures item, Set<Metric> metrics, boolean shares) {
        RateUnit unit = study.result().unit();
        page.open("tr").element("td", item.name());
        for (Metric metric : metrics) {
            cell(item.find(metric), value -> Display.value(metric, value, unit));
        }
        if (shares) {
            cell(study.ranking().ofLoneRate(item), Display::share);
        }
        page.close("tr").markup("\n");
    }

    private void cell(OptionalDouble value, DoubleFunction<String> shown) {
        if (value.isPresent()) {
            page.element("td", shown.apply(value.getAsDouble()), "data-value", Double.toString(value.getAsDouble()));
        } else {
            page.element("td", "\u2013");
        }
    }
}
