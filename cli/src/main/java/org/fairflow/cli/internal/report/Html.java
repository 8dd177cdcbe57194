package org.fairflow.cli.internal.report;

import org.fairflow.cli.internal.draw.Text;

/** Builds markup in which every text and attribute is escaped. */
final class Html {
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
