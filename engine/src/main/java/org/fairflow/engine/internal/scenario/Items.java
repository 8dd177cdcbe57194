package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairflow.engine.internal.text.Wildcard;
import org.jspecify.annotations.Nullable;

/** What a path calls the items of one list: their names, or else their positions from 1. */
final class Items {
    private final List<List<String>> names = new ArrayList<>();
    private final Map<String, List<Integer>> positions = new LinkedHashMap<>();

    Items(@Nullable Key list, List<ScenarioNode> items) {
        for (ScenarioNode item : items) {
            List<String> own = names(list, item, names.size());
            own.forEach(name -> positions
                    .computeIfAbsent(name, unused -> new ArrayList<>(1))
                    .add(names.size()));
            names.add(own);
        }
    }

    /** Returns the names that an item answers to, its own first. A pair of links has two, and equipment its type too. */
    static List<String> names(@Nullable Key list, ScenarioNode item, int index) {
        String name = list != null && list.form() == Form.ITEMS ? text(item, Key.NAME) : "";
        if (list == Key.LINKS
                && child(item, Key.BETWEEN.spelling()) instanceof ScenarioNode.Sequence ends
                && ends.items().size() == 2
                && ends.items().get(0) instanceof ScenarioNode.Scalar a
                && ends.items().get(1) instanceof ScenarioNode.Scalar b) {
            return name.isEmpty()
                    ? List.of(a.text() + "-" + b.text(), b.text() + "-" + a.text())
                    : List.of(name, name + "-back");
        }
        if (!name.isEmpty()) {
            return List.of(name);
        }
        if ((list == Key.LINKS || list == Key.CLASSES) && !text(item, Key.FROM).isEmpty()) {
            return List.of(text(item, Key.FROM) + "-" + text(item, Key.TO));
        }
        String position = Integer.toString(index + 1);
        return list == Key.EQUIPMENT ? List.of(position, text(item, Key.TYPE)) : List.of(position);
    }

    /** Returns the text under a key of a map, which is empty if there is none. */
    static String text(ScenarioNode map, Key key) {
        return child(map, key.spelling()) instanceof ScenarioNode.Scalar scalar ? scalar.text() : "";
    }

    /** Returns the node under a key of a map, however the map spells it. */
    static @Nullable ScenarioNode child(ScenarioNode node, String key) {
        if (!(node instanceof ScenarioNode.Mapping map)) {
            return null;
        }
        int place = map.keys().indexOf(key);
        for (int k = 0; place < 0 && k < map.keys().size(); k++) {
            place = Keys.normal(map.keys().get(k)).equals(key) ? k : -1;
        }
        return place < 0 ? null : map.values().get(place);
    }

    Set<String> all() {
        return positions.keySet();
    }

    List<String> of(int item) {
        return names.get(item);
    }

    /** Returns the positions of the items that a name or a pattern stands for. */
    int[] matching(String pattern) {
        return Wildcard.matching(pattern, all()).stream()
                .flatMap(name -> positions.getOrDefault(name, List.of()).stream())
                .mapToInt(item -> item)
                .sorted()
                .distinct()
                .toArray();
    }
}
