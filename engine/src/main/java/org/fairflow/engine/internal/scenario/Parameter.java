package org.fairflow.engine.internal.scenario;

import java.util.List;
import java.util.Optional;

/**
 * A place in a scenario that can be set or varied.
 *
 * @param steps its keys and names, as the scenario spells them
 */
public record Parameter(List<String> steps) {
    public static final Parameter SCALE = new Parameter(List.of("scale"));
    public static final Parameter UTILIZATION = new Parameter(List.of("utilization"));

    public String path() {
        return String.join(".", steps);
    }

    /** Returns what the value measures, or nothing if it is a word or a list. */
    public Optional<Measure> measure() {
        String key = steps.get(steps.size() - 1);
        if (steps.contains("route") || steps.contains("routes")) {
            return key.equals("route") || key.equals("routes") ? Optional.empty() : Optional.of(Measure.NUMBER);
        }
        if (steps.size() == 3 && List.of("schedules", "ellipsoid", "broadcast").contains(steps.get(0))) {
            return Keys.measure(steps.get(steps.get(0).equals("schedules") ? 0 : 1));
        }
        return Keys.measure(key);
    }

    /** Returns whether this is the given key of the items of a top-level list, as in {@code links.pon.capacity}. */
    public boolean is(String list, String key) {
        return steps.size() == 3 && steps.get(0).equals(list) && steps.get(2).equals(key);
    }

    /** Returns whether the parameter is of the item with this name, or of every item. */
    public boolean covers(String name) {
        return steps.get(1).equals(name) || steps.get(1).equals(Paths.EVERY);
    }

    /** Returns whether this multiplies every load and changes nothing else. */
    public boolean scalesLoads() {
        return equals(SCALE) || equals(UTILIZATION);
    }

    /** Returns whether this states the load of classes, in any of the ways to do so. */
    public boolean setsLoads() {
        return Keys.LOADS.stream().anyMatch(key -> is("classes", key));
    }
}
