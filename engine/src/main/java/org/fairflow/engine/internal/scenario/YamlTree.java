package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.LimitException;
import org.fairflow.engine.internal.text.Texts;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML or JSON into nodes, refusing repeated keys and absurd nesting or size as it goes. */
final class YamlTree {
    static final int MOST_DEPTH = 32;
    static final long MOST_VALUES = 20_000_000;

    private record Anchored(ScenarioNode node, long values) {}

    private final String source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;

    private YamlTree(String source, String text) {
        this.source = source;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        events = new Parse(settings).parseString(text).iterator();
    }

    /** Returns the one document in the text, as empty text if there is none. */
    static ScenarioNode parse(String source, String written) {
        String text = untabbed(written);
        try {
            return new YamlTree(source, text).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
            String context = e.getContext() == null || e.getContextMark().isEmpty()
                    ? ""
                    : " " + e.getContext() + " from line "
                            + (e.getContextMark().get().getLine() + 1);
            throw new Fault(
                    line,
                    "",
                    "not valid YAML" + context + ": " + e.getProblem()
                            + "; check the indentation, brackets and quotes");
        } catch (ReaderException e) {
            int at = text.indexOf(e.getCodePoint());
            int line = (int) text.substring(0, Math.max(0, at))
                            .chars()
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new Fault(
                    line,
                    "",
                    "holds the control character U+" + Integer.toHexString(e.getCodePoint())
                            + "; remove it, or check that this is a YAML or JSON file");
        } catch (YamlEngineException | NumberFormatException e) {
            throw new Fault(0, "", "not valid YAML: " + e.getMessage() + "; check that this is a YAML or JSON file");
        }
    }

    /** YAML forbids the tabs that editors indent with and JSON allows; each counts as two spaces. */
    private static String untabbed(String text) {
        return text.replace("\t", "  ").replace('\u00A0', ' ').replace("\u001A", "");
    }

    private ScenarioNode document() {
        ScenarioNode root = new ScenarioNode.Text("", 0);
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                ScenarioNode document = node(event, 0);
                if (isAbsent(root)) {
                    root = document;
                } else if (!isAbsent(document)) {
                    throw new Fault(document.line(), "", "a second document starts here; keep one scenario in a file");
                }
            }
        }
        return root;
    }

    static boolean isAbsent(ScenarioNode node) {
        return node instanceof ScenarioNode.Text text && text.text().isEmpty();
    }

    private ScenarioNode node(Event event, int depth) {
        int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
        if (depth > MOST_DEPTH) {
            throw pastLimit(line, "values are nested more than " + MOST_DEPTH + " deep");
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new Fault(
                        line,
                        "",
                        "the alias *" + alias.getAlias() + " has no anchor before it; add one, or quote the text");
            }
            count(anchored.values(), line);
            return anchored.node();
        }
        long before = values;
        count(1, line);
        ScenarioNode node;
        if (event instanceof ScalarEvent scalar) {
            node = new ScenarioNode.Text(Texts.clean(scalar.getValue()), line);
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(line, depth) : mapping(line, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private ScenarioNode sequence(int line, int depth) {
        List<ScenarioNode> items = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new ScenarioNode.Sequence(items, line);
    }

    private ScenarioNode mapping(int line, int depth) {
        Map<String, ScenarioNode> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            ScenarioNode key = node(event, depth + 1);
            if (!(key instanceof ScenarioNode.Text name)) {
                throw new Fault(key.line(), "", "a key must be plain text; check the brackets");
            }
            ScenarioNode earlier = entries.put(name.text(), startingAt(node(events.next(), depth + 1), key.line()));
            if (earlier != null) {
                throw repeated(name.text(), key.line(), earlier.line());
            }
        }
        return new ScenarioNode.Mapping(entries, line);
    }

    static Fault repeated(String key, int line, int earlierLine) {
        return new Fault(line, "", "the key '" + key + "' repeats that on line " + earlierLine + "; keep one of them");
    }

    /** A value is reported at the line of its key, which is where a reader looks for it. */
    private static ScenarioNode startingAt(ScenarioNode value, int line) {
        if (value instanceof ScenarioNode.Sequence sequence) {
            return new ScenarioNode.Sequence(sequence.items(), line);
        }
        return value instanceof ScenarioNode.Mapping mapping
                ? new ScenarioNode.Mapping(mapping.entries(), line)
                : value;
    }

    private void count(long more, int line) {
        values += more;
        if (values > MOST_VALUES) {
            throw pastLimit(line, "the scenario holds more than " + MOST_VALUES + " values, counting aliases in full");
        }
    }

    private LimitException pastLimit(int line, String limit) {
        return new LimitException(source + ", line " + line + ": " + limit
                + ", which is past the limit; check that this is a scenario file");
    }
}
