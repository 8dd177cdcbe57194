package org.fairflow.engine.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairflow.engine.internal.text.Texts;

/** Turns the text of a scenario or of one value into nodes, and nodes into text that identifies them. */
final class Document {
    private static final int SNIFFED = 1 << 12;

    private Document() {}

    /** Returns the top level of a scenario, and tells what else the text is if it is not one. */
    static ScenarioNode.Mapping scenario(String source, String text) {
        String head = text.substring(0, Math.min(text.length(), SNIFFED)).strip();
        ScenarioNode root;
        try {
            root = parse(text);
        } catch (Fault fault) {
            throw otherFormat(source, head).orElse(fault);
        }
        if (root instanceof ScenarioNode.Mapping map
                && map.keys().stream()
                        .anyMatch(key -> Keys.anywhere(Keys.normal(key)).isPresent())) {
            return map;
        }
        Optional<Fault> other = otherFormat(source, head);
        if (other.isEmpty()
                && root instanceof ScenarioNode.Mapping map
                && !map.keys().isEmpty()) {
            return map;
        }
        boolean empty = root.isBlank() || root instanceof ScenarioNode.Null || root instanceof ScenarioNode.Mapping;
        throw other.orElse(new Fault(
                empty ? 0 : root.line(),
                "",
                (empty ? "the scenario is empty" : "this is not a map of keys to values")
                        + "; a scenario lists its 'links:' and 'classes:'"));
    }

    private static Optional<Fault> otherFormat(String source, String head) {
        String start = head.replaceAll("(?m)^\\s*#.*", "").strip();
        String format = "";
        if (start.matches("(?s)<[?!A-Za-z].*")) {
            format = "XML";
        } else if (start.matches("(?s)(\\?SNDlib|(META|NODES|LINKS)\\s*\\().*")) {
            format = "an SNDlib file";
        } else if (start.matches("(?s)((?i:creator|version)\\s[^\\n]*?\\s*)*graph\\s*\\[.*")) {
            format = "GML";
        } else if (start.matches("(?s)[^\\n:{\\[]*[,;\\t][^\\n:]*(\\n.*)?")
                || (!start.isEmpty() && source.toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv"))) {
            format = "a table";
        }
        return format.isEmpty()
                ? Optional.empty()
                : Optional.of(new Fault(
                        0,
                        "",
                        "this is " + format
                                + ", and a scenario is YAML or JSON; make one from it with: fairflow import " + source
                                + " > scenario.yaml"));
    }

    /**
     * Returns a value that was given outside the file. It is parsed only if it starts with a bracket or a quote.
     *
     * @param names whether commas part it into a list even without brackets
     */
    static ScenarioNode value(String written, boolean names) {
        String text = Texts.clean(written);
        boolean quoted = text.length() > 1
                && "\"'".indexOf(text.charAt(0)) >= 0
                && text.indexOf(text.charAt(0), 1) == text.length() - 1;
        if (quoted || text.startsWith("[") || text.startsWith("{")) {
            try {
                return unplaced(parse(text));
            } catch (Fault fault) {
                throw new Fault(0, "the value " + text, String.valueOf(fault.getMessage()));
            }
        }
        if (names && text.contains(",")) {
            return new ScenarioNode.Sequence(
                    Arrays.stream(text.split(",", -1))
                            .map(name -> value(name, false))
                            .toList(),
                    0);
        }
        return ScenarioNode.isNull(text) ? new ScenarioNode.Null(text, 0) : new ScenarioNode.Text(text, 0);
    }

    private static ScenarioNode parse(String written) {
        return QuickYaml.parse(written).orElseGet(() -> {
            String text = tidied(written);
            return (text.equals(written) ? Optional.<ScenarioNode>empty() : QuickYaml.parse(text))
                    .orElseGet(() -> YamlTree.parse(text));
        });
    }

    /**
     * YAML forbids the tabs that editors indent with and JSON allows, so each counts as two spaces. The lines of a copied
     * code fence are emptied, as are the comment lines that editors allow in JSON. The quick parser takes none of these.
     */
    private static String tidied(String written) {
        String text = written.replace("\t", "  ").replace('\u00A0', ' ').replace("\u001A", "");
        return text.contains("```") || text.contains("//") ? text.replaceAll("(?m)^ *(```|//).*", "") : text;
    }

    static ScenarioNode unplaced(ScenarioNode node) {
        if (node instanceof ScenarioNode.Sequence list) {
            return new ScenarioNode.Sequence(unplaced(list.items()), 0);
        }
        if (node instanceof ScenarioNode.Mapping map) {
            return new ScenarioNode.Mapping(map.keys(), unplaced(map.values()), 0);
        }
        String text = ((ScenarioNode.Scalar) node).text();
        return node instanceof ScenarioNode.Null ? new ScenarioNode.Null(text, 0) : new ScenarioNode.Text(text, 0);
    }

    private static List<ScenarioNode> unplaced(List<ScenarioNode> nodes) {
        return nodes.stream().map(Document::unplaced).toList();
    }

    /** Resume states hold a digest of this text, so it must stay the same for a scenario that means the same. */
    static String content(List<ScenarioNode> nodes) {
        StringBuilder content = new StringBuilder();
        nodes.forEach(node -> append(content, node));
        return content.toString();
    }

    private static void append(StringBuilder content, ScenarioNode node) {
        if (node instanceof ScenarioNode.Mapping map) {
            content.append('{');
            for (int k = 0; k < map.keys().size(); k++) {
                String key = map.keys().get(k);
                ScenarioNode value = map.values().get(k);
                content.append(key.length()).append(':').append(key);
                if (value instanceof ScenarioNode.Text text
                        && ScenarioNode.isNull(text.text())
                        && !key.equalsIgnoreCase("name")) {
                    content.append('"');
                }
                append(content, value);
            }
            content.append('}');
        } else if (node instanceof ScenarioNode.Sequence list) {
            content.append('[');
            list.items().forEach(item -> append(content, item));
            content.append(']');
        } else if (node instanceof ScenarioNode.Scalar scalar) {
            content.append(scalar.text().length()).append(':').append(scalar.text());
        } else if (node instanceof ScenarioNode.Converted converted) {
            content.append('#').append(Double.toHexString(converted.value()));
        }
    }
}
