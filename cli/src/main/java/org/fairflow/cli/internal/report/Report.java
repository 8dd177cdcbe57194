package org.fairflow.cli.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;

/** A model solved and laid out as one page, which loads nothing from anywhere. */
public final class Report {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private final SolvedModel study;
    private final Result result;

    /** Solves the model, and throws as a solve does. */
    public Report(Model model, Options options) {
        study = SolvedModel.of(model, options);
        result = study.result();
    }

    public String html(String title) {
        Html page = new Html().markup("<!DOCTYPE html>\n").open("html", "lang", "en");
        page.open("head").open("meta", "charset", "utf-8");
        page.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        page.open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
        page.element("title", title + ": Fairflow report");
        page.open("style").markup(resource("report.css")).close("style").close("head");
        page.open("body").element("h1", title).note(summary());
        LoadCurve outlook = new LoadCurve(study);
        new Findings(study, outlook).write(page);
        new UtilizationView(study, page).write();
        outlook.write(page);
        new FigureTables(study, page).write();
        method(page);
        page.open("script").markup(resource("report.js")).close("script");
        return page.close("body").close("html").markup("\n").toString();
    }

    private String summary() {
        int links = result.links().size();
        return (links == 0 ? "" : count(links, "link", "links") + ", ")
                + count(result.classes().size(), "class", "classes")
                + (study.task().model() instanceof Network network
                        ? ", " + Messages.key(network.sharing()) + " sharing"
                        : "")
                + ". The figures are " + Messages.key(result.accuracy()) + ".";
    }

    private static String count(int count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    private void method(Html page) {
        page.element("h2", "Method").open("dl");
        page.element("dt", "method").element("dd", Display.method(result));
        for (Metric metric : result.overall().metrics()) {
            page.element("dt", "overall " + Display.heading(metric));
            page.element("dd", Display.value(metric, result.overall().get(metric), result.unit()));
        }
        page.close("dl");
        result.notes().forEach(note -> page.element("p", note));
        page.note(
                study.task().blocks()
                        ? "Flows arrive at random. Blocking is the probability that an arriving flow is refused."
                        : "Flows arrive at random and share capacity until they finish. Throughput is the mean size of"
                                + " a flow over its mean duration, and the lone rate is what a flow gets in an empty"
                                + " network.");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name + " from the jar; install Fairflow again", e);
        }
    }
}
