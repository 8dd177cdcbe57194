package org.fairflow.cli.internal.importer.draft;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.fairflow.core.InvalidInputException;

/** The names of one kind of item, each of which is used once. */
final class UniqueNames {
    private final Set<String> taken = new LinkedHashSet<>();
    private final Map<String, Integer> lastNumbers = new HashMap<>();

    /** Takes a name that the user gave, which must be its own. */
    String given(String name, String place) {
        if (!taken.add(name)) {
            throw new InvalidInputException(place + ": the name '" + name + "' is used twice; give each row its own");
        }
        return name;
    }

    /** Takes the name, with a number after it if it is taken. */
    String free(String name) {
        return free(name, "");
    }

    /** Takes a name as {@link #free(String)} does, together with its twin, which has a suffix. */
    String free(String name, String twinSuffix) {
        String free = name;
        while (taken.contains(free) || taken.contains(free + twinSuffix)) {
            free = name + "_" + (1 + lastNumbers.merge(name, 1, Integer::sum));
        }
        taken.add(free);
        taken.add(free + twinSuffix);
        return free;
    }

    Set<String> all() {
        return taken;
    }
}
