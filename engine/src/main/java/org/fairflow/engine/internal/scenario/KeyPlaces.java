package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fairflow.core.internal.Messages;

/** Where each key of the format stands in a map. The items of a long list have the same keys, and share one of these. */
@SuppressWarnings("EnumOrdinal") // an index that is never stored
final class KeyPlaces {
    static final int ABSENT = -1;
    private static final int KEYS = Key.values().length;

    private final int[] places = new int[KEYS];
    private final List<Key> keys = new ArrayList<>();
    private final List<List<Key>> rivals = new ArrayList<>();

    /** Refuses a key that is unknown under the parent, or repeated. */
    KeyPlaces(Key parent, ScenarioNode.Mapping map, Supplier<String> path) {
        Arrays.fill(places, ABSENT);
        for (int k = 0; k < map.keys().size(); k++) {
            String written = map.keys().get(k);
            ScenarioNode value = map.values().get(k);
            Key key = Keys.find(parent, written);
            if (key == null && parent.parents().isEmpty() && written.matches(Keys.IGNORED)) {
                continue;
            }
            if (key == null) {
                throw new Fault(value.line(), path.get(), unknown(parent, written, value));
            }
            if (of(key) != ABSENT) {
                throw Fault.repeated(
                        written, value.line(), map.values().get(of(key)).line());
            }
            keys.stream().filter(key::excludes).forEach(earlier -> rivals.add(List.of(earlier, key)));
            keys.add(key);
            places[key.ordinal()] = k;
        }
    }

    int of(Key key) {
        return places[key.ordinal()];
    }

    List<Key> keys() {
        return keys;
    }

    /** Returns the pairs of keys that exclude each other, the earlier first. */
    List<List<Key>> rivals() {
        return rivals;
    }

    private static String unknown(Key owner, String key, ScenarioNode value) {
        if (value.isBlank() && !key.isEmpty() && Character.isDigit(key.charAt(0))) {
            return "the comma before '" + key + "' ends a value inside braces; write the number without a comma";
        }
        Optional<Key> elsewhere = Keys.anywhere(Keys.normal(key));
        String unknown = Messages.unknown(
                "key", key, owner.children().stream().map(Key::spelling).toList());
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
}
