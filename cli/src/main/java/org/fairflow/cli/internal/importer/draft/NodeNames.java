package org.fairflow.cli.internal.importer.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;

/** The names that nodes have in the scenario: the label, with the id added where labels repeat. */
final class NodeNames {
    private final Map<String, String> namesById = new LinkedHashMap<>();
    private final Map<String, List<String>> namesByLabel = new HashMap<>();
    private final UniqueNames names = new UniqueNames();

    NodeNames(Map<String, String> labels) {
        Map<String, Long> uses =
                labels.values().stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        labels.forEach((id, label) -> {
            String name =
                    names.free(label.isEmpty() ? id : uses.getOrDefault(label, 0L) > 1 ? label + "_" + id : label);
            namesById.put(id, name);
            namesByLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(name);
        });
    }

    Set<String> all() {
        return names.all();
    }

    boolean knows(String text) {
        return namesById.containsKey(text) || all().contains(text);
    }

    /** Returns the node with an id, a name or a label. */
    String of(String text, String place) {
        if (knows(text)) {
            return namesById.getOrDefault(text, text);
        }
        List<String> labelled = text.isEmpty() ? List.of() : namesByLabel.getOrDefault(text, List.of());
        throw new InvalidInputException(place + ": "
                + (labelled.size() > 1
                        ? "several nodes have the label '" + text + "'; use an id, or one of " + Messages.list(labelled)
                        : Messages.unknown("node", text, all())));
    }
}
