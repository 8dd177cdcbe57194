package org.fairflow.engine.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.jspecify.annotations.Nullable;

/** A map whose keys the format fixes. A key that is unknown, repeated or excluded by another is refused at once. */
final class Fields {
    private final Value owner;

    /** The key at each place of the map, or null where it is ignored. */
    private final @Nullable Key[] keys;

    private final @Nullable Fields defaults;

    private Fields(Fields own, Fields defaults) {
        owner = own.owner;
        keys = own.keys;
        this.defaults = defaults;
    }

    Fields(Value owner) {
        this.owner = owner;
        defaults = null;
        ScenarioNode.Mapping map = owner.mapping();
        keys = new Key[map.keys().size()];
        for (int k = 0; k < keys.length; k++) {
            String written = map.keys().get(k);
            Key key = Keys.find(owner.key(), written);
            if (key != null) {
                add(k, key);
            } else if (owner.owner() != null || !written.matches(Keys.IGNORED)) {
                ScenarioNode value = map.values().get(k);
                throw new Fault(value.line(), owner.path(), unknown(written, value));
            }
        }
    }

    private void add(int place, Key key) {
        List<ScenarioNode> values = owner.mapping().values();
        keys[place] = key;
        for (int k = 0; k < place; k++) {
            Key earlier = keys[k];
            if (earlier == key) {
                throw Fault.repeated(
                        owner.mapping().keys().get(place),
                        values.get(place).line(),
                        values.get(k).line());
            }
            if (earlier != null && key.excludes(earlier) && has(key) && has(earlier)) {
                throw get(key).fault("cannot stand beside '" + earlier.spelling() + "'; keep one of them");
            }
        }
    }

    private String unknown(String key, ScenarioNode value) {
        if (value.isBlank() && !key.isEmpty() && Character.isDigit(key.charAt(0))) {
            return "the comma before '" + key + "' ends a value inside braces; write the number without a comma";
        }
        Optional<Key> elsewhere = Keys.anywhere(Keys.normal(key));
        String unknown = Messages.unknown(
                "key", key, owner.key().children().stream().map(Key::spelling).toList());
        if (elsewhere.isEmpty() || unknown.endsWith("?")) {
            return unknown;
        }
        Key parent = elsewhere.get().parents().get(0);
        return "unknown key '" + key + "' here; it belongs "
                + (parent.parents().isEmpty()
                        ? "at the top level of a scenario with model: " + Messages.key(parent)
                        : "under '" + parent.spelling() + "'")
                + ", so check its place and indentation";
    }

    /** Returns this map with the values of another for the keys that it neither has nor excludes. */
    Fields withDefaults(Fields other) {
        return new Fields(this, other);
    }

    /** Returns the value of a key, unless it is absent or null. */
    Optional<Value> find(Key key) {
        return Optional.ofNullable(valueOf(key));
    }

    /** Returns the value of a key that must be there. */
    Value get(Key key) {
        Value value = valueOf(key);
        if (value == null) {
            throw fault("has no '" + key.spelling() + "'; add it");
        }
        return value;
    }

    /** Returns the items of a list that may be absent. */
    List<Value> items(Key key) {
        return find(key).map(Value::items).orElse(List.of());
    }

    boolean has(Key key) {
        return valueOf(key) != null;
    }

    private @Nullable Value valueOf(Key key) {
        for (int k = 0; k < keys.length; k++) {
            if (keys[k] == key) {
                Value value = owner.entry(k, key);
                return value.node() instanceof ScenarioNode.Null && key != Key.NAME ? null : value;
            }
        }
        if (defaults == null || key == Key.NAME) {
            return null;
        }
        for (int k = 0; k < keys.length; k++) {
            Key own = keys[k];
            if (own != null && own.excludes(key) && !(owner.mapping().values().get(k) instanceof ScenarioNode.Null)) {
                return null;
            }
        }
        return defaults.valueOf(key);
    }

    /** Runs the step that gives this map to the model, and puts a refusal of one of its keys where that is written. */
    void describe(Runnable step) {
        try {
            step.run();
        } catch (InvalidInputException e) {
            Key key = Keys.find(owner.key(), e.path().substring(e.path().lastIndexOf('.') + 1));
            Value value = key == null ? null : valueOf(key);
            throw value == null ? e : value.fault(e);
        }
    }

    Units units() {
        return owner.units();
    }

    Fault fault(String problem) {
        return owner.fault(owner.owner() == null ? "the scenario " + problem : problem);
    }
}
