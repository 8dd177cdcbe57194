package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.engine.internal.text.Texts;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses any YAML into nodes, refusing repeated keys and absurd nesting or size as it goes. */
final class YamlTree {
    private static final String STANDARD_TAG = "tag:yaml.org,2002:";
    private static final Set<String> TYPES = Set.of("str", "int", "float", "bool", "null", "seq", "map", "merge");

    private record Anchored(ScenarioNode node, long values) {}

    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;

    private YamlTree(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        events = new Parse(settings).parseString(text).iterator();
    }

    /** Returns the one document in the text, as blank text if there is none. */
    static ScenarioNode parse(String text) {
        try {
            return new YamlTree(text).document();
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
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            throw new Fault(
                    (int) before.chars().filter(c -> c == '\n').count() + 1,
                    "",
                    "holds the control character U+" + Integer.toHexString(e.getCodePoint())
                            + "; remove it, or check that this is a YAML or JSON file");
        } catch (YamlEngineException | NumberFormatException e) {
            throw new Fault(0, "", "not valid YAML: " + e.getMessage() + "; check that this is a YAML or JSON file");
        }
    }

    private ScenarioNode document() {
        ScenarioNode root = new ScenarioNode.Text("", 0);
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                ScenarioNode document = node(event, 0);
                if (root.isBlank()) {
                    root = document;
                } else if (!document.isBlank()) {
                    throw new Fault(document.line(), "", "a second document starts here; keep one scenario in a file");
                }
            }
        }
        return root;
    }

    private ScenarioNode node(Event event, int depth) {
        int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new Fault(
                        line,
                        "",
                        "the alias *" + alias.getAlias() + " has no anchor before it; add one, or quote the text");
            }
            values += anchored.values();
            Fault.checkLimits(line, depth, values);
            return anchored.node();
        }
        long before = values++;
        Fault.checkLimits(line, depth, values);
        ScenarioNode node;
        if (event instanceof ScalarEvent scalar) {
            String text = Texts.clean(scalar.getValue());
            boolean quoted = type(scalar.getTag().orElse(""), line).equals("str") || !scalar.isPlain();
            node = !quoted && ScenarioNode.isNull(text)
                    ? new ScenarioNode.Null(text, line)
                    : new ScenarioNode.Text(text, line);
        } else {
            ((CollectionStartEvent) event).getTag().ifPresent(tag -> type(tag, line));
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(line, depth) : mapping(line, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    /** A tag of another program, such as {@code !include}, would change the meaning of what follows it. */
    private static String type(String tag, int line) {
        String type = tag.equals("!") ? "str" : tag.replace(STANDARD_TAG, "");
        if (!type.isEmpty() && !TYPES.contains(type)) {
            throw new Fault(
                    line, "", "the tag '" + tag + "' means nothing in a scenario; write the value itself, or quote it");
        }
        return type;
    }

    private ScenarioNode sequence(int line, int depth) {
        List<ScenarioNode> items = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new ScenarioNode.Sequence(List.copyOf(items), line);
    }

    private ScenarioNode mapping(int line, int depth) {
        Map<String, ScenarioNode> entries = new LinkedHashMap<>();
        List<ScenarioNode> merged = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            ScenarioNode key = node(event, depth + 1);
            if (!(key instanceof ScenarioNode.Scalar name)) {
                throw new Fault(key.line(), "", "a key must be plain text; check the brackets");
            }
            ScenarioNode value = startingAt(node(events.next(), depth + 1), key.line());
            if (name.text().equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain()) {
                merged.addAll(value instanceof ScenarioNode.Sequence list ? list.items() : List.of(value));
                continue;
            }
            ScenarioNode earlier = entries.put(name.text(), value);
            if (earlier != null) {
                throw Fault.repeated(name.text(), key.line(), earlier.line());
            }
        }
        merged.forEach(defaults -> merge(defaults, entries, line));
        return new ScenarioNode.Mapping(List.copyOf(entries.keySet()), List.copyOf(entries.values()), line);
    }

    /** Adds what a map lacks. Its own keys win over merged ones, and an earlier merge over a later. */
    private static void merge(ScenarioNode defaults, Map<String, ScenarioNode> entries, int line) {
        if (!(defaults instanceof ScenarioNode.Mapping mapping)) {
            throw new Fault(line, "", "'<<' merges a map or a list of maps; write <<: *name after a map with &name");
        }
        Set<String> own = entries.keySet().stream().map(YamlTree::identity).collect(Collectors.toSet());
        for (int k = 0; k < mapping.keys().size(); k++) {
            if (!own.contains(identity(mapping.keys().get(k)))) {
                entries.put(mapping.keys().get(k), mapping.values().get(k));
            }
        }
    }

    /** Two spellings of a key of the format are one key, whereas names keep their letter case. */
    private static String identity(String key) {
        return Keys.anywhere(Keys.normal(key)).map(Key::spelling).orElse(key);
    }

    /** A value is reported at the line of its key, which is where a reader looks for it. */
    private static ScenarioNode startingAt(ScenarioNode value, int line) {
        if (value instanceof ScenarioNode.Sequence sequence) {
            return new ScenarioNode.Sequence(sequence.items(), line);
        }
        return value instanceof ScenarioNode.Mapping map
                ? new ScenarioNode.Mapping(map.keys(), map.values(), line)
                : value;
    }
}
