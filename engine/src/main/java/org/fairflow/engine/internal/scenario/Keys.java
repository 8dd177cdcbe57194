package org.fairflow.engine.internal.scenario;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the keys of a scenario by their spelling. */
public final class Keys {
    /** The ways to state the load of a whole class, of which a class has one. */
    public static final List<String> LOADS =
            List.of(Key.LOAD.spelling(), Key.ERLANGS.spelling(), Key.ARRIVAL_RATE.spelling());

    /** The top-level keys that are the user's own, such as one that holds anchors, or are meant for an editor. */
    static final String IGNORED = "^(x-.*|\\$schema)$";

    private static final Map<Key, Map<String, Key>> BY_PARENT = byParent();

    private Keys() {}

    private static Map<Key, Map<String, Key>> byParent() {
        Map<Key, Map<String, Key>> index = new EnumMap<>(Key.class);
        for (Key key : Key.values()) {
            index.put(key, new HashMap<>());
            for (Key parent : key.parents()) {
                index.getOrDefault(parent, Map.of()).put(key.spelling(), key);
            }
        }
        return index;
    }

    /** Returns a key as the format spells it, whatever its letter case and whether it has hyphens or blanks. */
    public static String normal(String key) {
        return key.toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    /** Returns what the numbers under a key measure, or nothing if the key holds no quantity of its own. */
    public static Optional<Measure> measure(String key) {
        return anywhere(key).map(Key::form).filter(form -> !form.isRoute()).flatMap(Form::measure);
    }

    /** Returns the key that is written so under a parent, or null. */
    static @Nullable Key find(Key parent, String written) {
        Map<String, Key> children = BY_PARENT.getOrDefault(parent, Map.of());
        Key key = children.get(written);
        return key != null ? key : children.get(normal(written));
    }

    /** Returns the first key of this spelling, wherever it stands. */
    static Optional<Key> anywhere(String spelling) {
        for (Key key : Key.values()) {
            if (key.spelling().equals(spelling) && !key.parents().isEmpty()) {
                return Optional.of(key);
            }
        }
        return Optional.empty();
    }
}
