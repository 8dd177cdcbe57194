package org.fairflow.cli.internal.report;

import java.util.List;
import java.util.function.IntFunction;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.cli.internal.draw.Text;

/** Builds markup in which every text and attribute is escaped. */
final class Html {
    private static final int NARROW = 460;

    private final StringBuilder out = new StringBuilder();

    /** Opens an element, with the name and the value of each attribute in turn. */
    Html open(String tag, String... attributes) {
        out.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            out.append(' ').append(attributes[k]).append("=\"");
            text(attributes[k + 1]).markup("\"");
        }
        return markup(">");
    }

    Html close(String tag) {
        return markup("</" + tag + ">");
    }

    /** Adds a whole element that holds a text. */
    Html element(String tag, String text, String... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    Html note(String text) {
        return element("p", text, "class", "note");
    }

    /** Adds a picture twice, for wide and for narrow windows, since text that shrank with it could not be read. */
    Html figure(int wide, IntFunction<String> svgOfWidth) {
        open("figure", "class", "wide").markup(svgOfWidth.apply(wide)).close("figure");
        return open("figure", "class", "narrow")
                .markup(svgOfWidth.apply(NARROW))
                .close("figure");
    }

    Html charts(List<Chart> charts, List<String> notes) {
        return figure(new Picture("", charts, notes).width(), width -> new Picture("", charts, notes, width).svg());
    }

    /** Adds one of the boxes that open a page, with its figure in large type. */
    Html card(String heading, String figure, Runnable explanation) {
        open("div").element("h2", heading).element("strong", figure);
        explanation.run();
        return close("div");
    }

    /** Adds a line to the list of a card. */
    Html item(String name, String value) {
        return open("li").element("span", name).element("span", value).close("li");
    }

    /** Adds what the figures mean, for a model that refuses flows or for one that does not. */
    Html definitions(boolean blocks) {
        return note(
                blocks
                        ? "Flows arrive at random. Blocking is the probability that an arriving flow is refused."
                        : "Flows arrive at random and share capacity until they finish. Throughput is the mean size of"
                                + " a flow over its mean duration, and the lone rate is what a flow gets in an empty network.");
    }

    Html text(String text) {
        return markup(Text.escaped(text));
    }

    /** Adds markup that is known to be safe. */
    Html markup(String markup) {
        out.append(markup);
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
