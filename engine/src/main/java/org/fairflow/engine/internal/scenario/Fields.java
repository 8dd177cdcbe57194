package org.fairflow.engine.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A map whose keys the format fixes. A key that is unknown, repeated or excluded by another is refused at once. */
final class Fields {
    private final Value owner;
    private final List<ScenarioNode> values;
    private final KeyPlaces places;
    private final @Nullable Fields defaults;

    Fields(Value owner) {
        this(owner, owner.keyPlaces(), null);
        for (List<Key> pair : places.rivals()) {
            if (has(pair.get(0)) && has(pair.get(1))) {
                throw get(pair.get(1))
                        .fault("cannot stand beside '" + pair.get(0).spelling() + "'; keep one of them");
            }
        }
    }

    private Fields(Value owner, KeyPlaces places, @Nullable Fields defaults) {
        this.owner = owner;
        this.places = places;
        this.defaults = defaults;
        values = owner.mapping().values();
    }

    /** Returns this map with the values of another for the keys that it neither has nor excludes. */
    Fields withDefaults(Fields other) {
        return new Fields(owner, places, other);
    }

    /** Returns the value of a key, unless it is absent or null. */
    Optional<Value> find(Key key) {
        return has(key) ? Optional.of(get(key)) : Optional.empty();
    }

    /** Returns the value of a key that must be there. */
    Value get(Key key) {
        Fields holder = holder(key);
        if (holder == null) {
            throw fault("has no '" + key.spelling() + "'; add it");
        }
        return holder.owner.entry(holder.places.of(key), key);
    }

    /** Returns the items of a list that may be absent. */
    List<Value> items(Key key) {
        return find(key).map(Value::items).orElse(List.of());
    }

    boolean has(Key key) {
        return holder(key) != null;
    }

    /** Returns the map that gives a key its value: this one, its defaults or none. */
    private @Nullable Fields holder(Key key) {
        int place = places.of(key);
        if (place != KeyPlaces.ABSENT) {
            return values.get(place) instanceof ScenarioNode.Null && key != Key.NAME ? null : this;
        }
        if (defaults == null || key == Key.NAME || !defaults.has(key)) {
            return null;
        }
        for (Key own : places.keys()) {
            if (own.excludes(key) && has(own)) {
                return null;
            }
        }
        return defaults;
    }

    /** Runs the step that gives this map to the model, and puts a refusal of one of its keys where that is written. */
    void describe(Runnable step) {
        try {
            step.run();
        } catch (InvalidInputException e) {
            Key key = Keys.find(owner.key(), e.path().substring(e.path().lastIndexOf('.') + 1));
            throw key != null && has(key) ? get(key).fault(e) : e;
        }
    }

    Units units() {
        return owner.units();
    }

    Fault fault(String problem) {
        return owner.fault(owner.owner() == null ? "the scenario " + problem : problem);
    }
}
