package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Finds and replaces the node at a path such as {@code links.pon.capacity}. Keys match in any letter case. List items go
 * by name, or by position from 1 where they have none. A name may hold dots: the longest one that fits is taken.
 */
final class Paths {
    static final String EVERY = "*";

    /** The keys of maps whose own keys are names that the user chose. */
    private static final Set<String> BY_NAME = Set.of("route", "routes", "axes", "snr_db", "schedules");

    private static final ScenarioNode.Mapping NOTHING = new ScenarioNode.Mapping(Map.of(), 0);

    private Paths() {}

    /** Returns what a path calls an item of a list. */
    static String nameOf(ScenarioNode item, int index) {
        return item instanceof ScenarioNode.Mapping mapping
                        && child(mapping, "name") instanceof ScenarioNode.Text name
                        && !name.text().isEmpty()
                ? name.text()
                : Integer.toString(index + 1);
    }

    /** Splits a path into its keys, spelled as the format does, and its names, spelled as the scenario does. */
    static List<String> split(ScenarioNode root, String path) {
        List<String> steps = new ArrayList<>();
        ScenarioNode at = root;
        boolean byName = false;
        for (String rest = path; !rest.isEmpty(); ) {
            String step = rest.contains(".") ? rest.substring(0, rest.indexOf('.')) : rest;
            int length = step.length();
            if (at instanceof ScenarioNode.Sequence list) {
                List<String> names = names(list);
                if (!step.equals(EVERY)) {
                    step = longestName(names, rest);
                    length = step == null ? 0 : Math.min(rest.length(), step.length());
                }
                if (step == null || names.isEmpty()) {
                    String name = rest.contains(".") ? rest.substring(0, rest.lastIndexOf('.')) : rest;
                    throw new InvalidInputException(path, Messages.unknown("name", name, names));
                }
                at = list.items().get(Math.max(0, names.indexOf(step)));
            } else if (byName) {
                step = rest;
                length = rest.length();
            } else {
                step = Keys.normal(step);
                byName = BY_NAME.contains(step);
                ScenarioNode child = at instanceof ScenarioNode.Mapping mapping ? child(mapping, step) : null;
                at = child == null ? NOTHING : child;
            }
            steps.add(step);
            rest = rest.substring(Math.min(rest.length(), length + 1));
        }
        return steps;
    }

    /** Returns the line of the node at a path that the model reported, or of the nearest node above it. */
    static int lineOf(ScenarioNode root, String path) {
        List<String> steps;
        try {
            steps = split(root, path);
        } catch (InvalidInputException e) {
            return path.contains(".") ? lineOf(root, path.substring(0, path.lastIndexOf('.'))) : 0;
        }
        ScenarioNode at = root;
        for (String step : steps) {
            ScenarioNode next = null;
            if (at instanceof ScenarioNode.Sequence list && !step.equals(EVERY)) {
                next = list.items().get(names(list).lastIndexOf(step));
            } else if (at instanceof ScenarioNode.Mapping mapping) {
                next = child(mapping, step);
            }
            if (next == null) {
                break;
            }
            at = next;
        }
        return at.line();
    }

    /** Returns the tree with {@code value} at the steps that {@link #split} gave, sharing all that is unchanged. */
    static ScenarioNode with(ScenarioNode node, List<String> steps, ScenarioNode value) {
        if (steps.isEmpty()) {
            return value;
        }
        String step = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (node instanceof ScenarioNode.Sequence list) {
            List<ScenarioNode> items = new ArrayList<>(list.items());
            for (int k = 0; k < items.size(); k++) {
                if (step.equals(EVERY) || nameOf(items.get(k), k).equals(step)) {
                    items.set(k, with(items.get(k), rest, value));
                }
            }
            return new ScenarioNode.Sequence(items, list.line());
        }
        ScenarioNode.Mapping mapping = node instanceof ScenarioNode.Mapping existing ? existing : NOTHING;
        ScenarioNode child = child(mapping, step);
        Map<String, ScenarioNode> entries = new LinkedHashMap<>(mapping.entries());
        List<String> replaced = Keys.LOADS.contains(step) ? Keys.LOADS : List.of(step);
        entries.keySet().removeIf(key -> !key.equals(step) && replaced.contains(Keys.normal(key)));
        entries.put(step, with(child == null ? NOTHING : child, rest, value));
        return new ScenarioNode.Mapping(entries, mapping.line());
    }

    static @Nullable ScenarioNode child(ScenarioNode.Mapping mapping, String key) {
        ScenarioNode exact = mapping.entries().get(key);
        if (exact != null) {
            return exact;
        }
        for (Map.Entry<String, ScenarioNode> entry : mapping.entries().entrySet()) {
            if (Keys.normal(entry.getKey()).equals(key)) {
                return entry.getValue();
            }
        }
        return null;
    }

    private static List<String> names(ScenarioNode.Sequence list) {
        List<String> names = new ArrayList<>();
        for (ScenarioNode item : list.items()) {
            names.add(nameOf(item, names.size()));
        }
        return names;
    }

    /** Returns the longest name that starts the path: as written, or else the only one in another letter case. */
    private static @Nullable String longestName(List<String> names, String path) {
        List<String> exact = longestMatches(names, path, String::equals);
        List<String> loose = exact.isEmpty() ? longestMatches(names, path, String::equalsIgnoreCase) : List.of();
        return !exact.isEmpty() ? exact.get(0) : loose.size() == 1 ? loose.get(0) : null;
    }

    private static List<String> longestMatches(List<String> names, String path, BiPredicate<String, String> same) {
        List<String> longest = new ArrayList<>();
        for (String name : names) {
            int end = name.length();
            boolean ends = path.length() == end || (path.length() > end && path.charAt(end) == '.');
            if (ends && same.test(path.substring(0, end), name)) {
                longest.removeIf(other -> other.length() < name.length());
                if (longest.isEmpty() || longest.get(0).length() == name.length()) {
                    longest.add(name);
                }
            }
        }
        return longest;
    }
}
