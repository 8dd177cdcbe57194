package org.fairflow.engine.internal.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.internal.Messages;

/** A map whose keys the format fixes. An unknown or repeated key is refused as soon as the map is opened. */
final class Fields {
    private final Value owner;
    private final Map<String, ScenarioNode> entries = new HashMap<>();

    Fields(Value owner, List<String> keys) {
        this.owner = owner;
        owner.entries().forEach((written, node) -> {
            String key = Keys.normal(written);
            if (!keys.contains(key)) {
                throw new Fault(node.line(), owner.path(), unknown(written, node, keys));
            }
            ScenarioNode earlier = entries.put(key, node);
            if (earlier != null) {
                throw YamlTree.repeated(written, node.line(), earlier.line());
            }
        });
    }

    private static String unknown(String key, ScenarioNode value, List<String> keys) {
        if (YamlTree.isAbsent(value) && !key.isEmpty() && Character.isDigit(key.charAt(0))) {
            return "the comma before '" + key + "' ends a value inside braces; write the number without a comma";
        }
        return Messages.unknown("key", key, keys);
    }

    /** Returns the value of a key, unless it is absent or null. */
    Optional<Value> find(String key) {
        ScenarioNode node = entries.get(key);
        boolean isNull = !key.equals("name")
                && node instanceof ScenarioNode.Text text
                && (text.text().equals("null") || text.text().equals("~"));
        return node == null || isNull ? Optional.empty() : Optional.of(value(key, node));
    }

    /** Returns the value of a key that must be there. */
    Value get(String key) {
        return find(key).orElseThrow(() -> fault("has no '" + key + "'; add it"));
    }

    boolean has(String key) {
        return find(key).isPresent();
    }

    /** Refuses the map if it has more than one of the keys. */
    void atMostOne(List<String> keys) {
        List<String> present = keys.stream().filter(this::has).toList();
        if (present.size() > 1) {
            throw get(present.get(1)).fault("cannot stand beside '" + present.get(0) + "'; keep one of them");
        }
    }

    Units units() {
        return owner.units();
    }

    Fault fault(String problem) {
        return owner.fault(owner.path().isEmpty() ? "the scenario " + problem : problem);
    }

    private Value value(String key, ScenarioNode node) {
        String path = owner.path().isEmpty() ? key : owner.path() + "." + key;
        return new Value(node, path, Keys.measure(key).orElse(Measure.NUMBER), owner.units());
    }
}
