package org.fairflow.cli.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** What every page has around its sections. It loads nothing from anywhere. */
final class Page {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    private Page() {}

    /**
     * Returns a whole page.
     *
     * @param kind what the page is, for the browser's tab
     * @param settings the changes that were made to the scenario, as they were typed
     */
    static String of(String title, String kind, String summary, List<String> settings, Consumer<Html> sections) {
        Html page = new Html().markup("<!DOCTYPE html>\n").open("html", "lang", "en");
        page.open("head").open("meta", "charset", "utf-8");
        page.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        page.open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
        page.element("title", title + ": Fairflow " + kind);
        page.open("style").markup(resource("report.css")).close("style").close("head");
        page.open("body").element("h1", title).note(summary);
        if (!settings.isEmpty()) {
            page.open("p", "class", "settings").text("The scenario was changed by");
            settings.forEach(setting -> page.text(" ").element("code", "--set " + setting));
            page.close("p");
        }
        sections.accept(page);
        page.open("script").markup(resource("report.js")).close("script");
        return page.close("body").close("html").markup("\n").toString();
    }

    /** Returns a count with its noun, as in "1,200 links". */
    static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name + " from the jar; install Fairflow again", e);
        }
    }
}
