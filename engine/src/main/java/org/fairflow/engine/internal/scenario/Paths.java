package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.Wildcard;
import org.jspecify.annotations.Nullable;

/**
 * Finds and replaces the nodes at a path such as {@code links.olt*.capacity}. Keys match in any letter case. A name may
 * hold dots: the longest one that fits is taken.
 *
 * @param model the kind of model, whose keys stand at the top level
 */
record Paths(ScenarioNode.Mapping root, Key model) {
    private static final ScenarioNode.Mapping NOTHING = new ScenarioNode.Mapping(List.of(), List.of(), 0);

    /** Splits a path into its keys, spelled as the format does, and its names, spelled as the scenario does. */
    Parameter resolve(String path) {
        List<String> steps = new ArrayList<>();
        Set<String> covered = new HashSet<>();
        ScenarioNode at = root;
        Key key = model;
        Form form = null;
        for (String rest = path; !rest.isEmpty(); ) {
            String step = firstStep(rest);
            int length = step.length();
            if (at instanceof ScenarioNode.Sequence list) {
                Items items = new Items(key, list.items());
                String name = itemName(items, key, rest, path);
                int[] found = items.matching(name);
                for (int k = 0; steps.size() == 1 && k < found.length; k++) {
                    covered.addAll(items.of(found[k]));
                }
                step = name.contains("*")
                        ? name
                        : Wildcard.matching(name, items.all()).get(0);
                length = name.length();
                at = list.items().get(found[0]);
            } else if (key != null && key.form().isByName()) {
                step = rest;
                length = rest.length();
                form = key.form();
                if (step.contains("*") && entries(at, step).isEmpty()) {
                    throw new InvalidInputException(
                            path, Wildcard.unmatched("name", step, mapping(at).keys()));
                }
            } else {
                step = Keys.normal(step);
                key = key == null ? null : Keys.find(key, step);
                form = key == null || key.form().isRoute() ? null : key.form();
                ScenarioNode child = Items.child(at, step);
                boolean noItems = child == null && form == Form.ITEMS;
                at = noItems ? new ScenarioNode.Sequence(List.of(), 0) : child == null ? NOTHING : child;
            }
            steps.add(step);
            rest = rest.substring(Math.min(rest.length(), length + 1));
        }
        return new Parameter(steps, form, covered);
    }

    private static String firstStep(String path) {
        return path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
    }

    /**
     * Returns the start of a path that names items: the longest exact name, or else the longest start that matches any.
     * One that a key follows is preferred, since a pattern could also match that key.
     */
    private static String itemName(Items items, @Nullable Key list, String rest, String path) {
        List<String> beforeKeys = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (int end = rest.length(); end > 0; end = rest.lastIndexOf('.', end - 1)) {
            boolean keyFollows =
                    end < rest.length() && list != null && Keys.find(list, firstStep(rest.substring(end + 1))) != null;
            (keyFollows ? beforeKeys : others).add(rest.substring(0, end));
        }
        List<String> starts = beforeKeys.isEmpty() ? others : beforeKeys;
        return starts.stream()
                .filter(items.all()::contains)
                .findFirst()
                .or(() -> starts.stream()
                        .filter(start -> items.matching(start).length > 0)
                        .findFirst())
                .orElseThrow(() -> new InvalidInputException(
                        path,
                        Wildcard.unmatched(
                                "name",
                                starts.isEmpty() ? rest : starts.get(beforeKeys.isEmpty() && starts.size() > 1 ? 1 : 0),
                                items.all())));
    }

    /** Returns the line of the node at a path that the model reported, or of the nearest node above it. */
    int lineOf(String path) {
        int[] line = {0};
        try {
            visit(resolve(path), (place, node) -> line[0] = node == null ? 0 : node.line());
        } catch (InvalidInputException e) {
            line[0] = 0;
        }
        return line[0] == 0 && path.contains(".") ? lineOf(path.substring(0, path.lastIndexOf('.'))) : line[0];
    }

    /** Visits each single place that a parameter stands for, with its node, or null if the scenario has none there. */
    void visit(Parameter parameter, BiConsumer<Parameter, @Nullable ScenarioNode> visitor) {
        visit(root, model, parameter, List.of(), Set.of(), visitor);
    }

    private static void visit(
            @Nullable ScenarioNode node,
            @Nullable Key key,
            Parameter parameter,
            List<String> taken,
            Set<String> covered,
            BiConsumer<Parameter, @Nullable ScenarioNode> visitor) {
        if (taken.size() == parameter.steps().size()) {
            visitor.accept(new Parameter(taken, parameter.form().orElse(null), covered), node);
            return;
        }
        String step = parameter.steps().get(taken.size());
        if (node instanceof ScenarioNode.Sequence list) {
            Items items = new Items(key, list.items());
            for (int k : items.matching(step)) {
                Set<String> own = taken.size() == 1 ? Set.copyOf(items.of(k)) : covered;
                visit(
                        list.items().get(k),
                        key,
                        parameter,
                        then(taken, items.of(k).get(0)),
                        own,
                        visitor);
            }
        } else if (key != null && key.form().isByName()) {
            ScenarioNode.Mapping map = mapping(node);
            for (String name : entries(map, step)) {
                int place = map.keys().indexOf(name);
                visit(place < 0 ? null : map.values().get(place), key, parameter, then(taken, name), covered, visitor);
            }
        } else {
            Key inner = key == null ? null : Keys.find(key, step);
            visit(Items.child(mapping(node), step), inner, parameter, then(taken, step), covered, visitor);
        }
    }

    private static List<String> then(List<String> steps, String step) {
        List<String> longer = new ArrayList<>(steps);
        longer.add(step);
        return longer;
    }

    /** Returns the tree with a value at every place of a parameter, sharing all that is unchanged. */
    ScenarioNode.Mapping with(Parameter parameter, ScenarioNode value) {
        return mapping(with(root, model, parameter.steps(), value));
    }

    /** Sets numbers in order. A run of parameters within one list copies and indexes that list once. */
    ScenarioNode.Mapping with(List<Parameter> parameters, double[] numbers) {
        ScenarioNode.Mapping edited = root;
        for (int p = 0; p < numbers.length; ) {
            String top = parameters.get(p).steps().get(0);
            Key key = Keys.find(model, top);
            if (parameters.get(p).steps().size() > 1
                    && Items.child(edited, top) instanceof ScenarioNode.Sequence list) {
                List<ScenarioNode> items = new ArrayList<>(list.items());
                Items names = new Items(key, items);
                for (; p < numbers.length && isWithin(top, parameters.get(p)); p++) {
                    setItems(
                            items,
                            names,
                            key,
                            parameters
                                    .get(p)
                                    .steps()
                                    .subList(1, parameters.get(p).steps().size()),
                            new ScenarioNode.Converted(numbers[p]));
                }
                edited = put(edited, model, top, new ScenarioNode.Sequence(items, list.line()));
            } else {
                edited =
                        mapping(with(edited, model, parameters.get(p).steps(), new ScenarioNode.Converted(numbers[p])));
                p++;
            }
        }
        return edited;
    }

    private static boolean isWithin(String list, Parameter parameter) {
        return parameter.steps().size() > 1 && parameter.steps().get(0).equals(list);
    }

    private static void setItems(
            List<ScenarioNode> items, Items names, @Nullable Key list, List<String> steps, ScenarioNode value) {
        for (int k : names.matching(steps.get(0))) {
            items.set(k, with(items.get(k), list, steps.subList(1, steps.size()), value));
        }
    }

    private static ScenarioNode with(
            @Nullable ScenarioNode node, @Nullable Key key, List<String> steps, ScenarioNode value) {
        if (steps.isEmpty()) {
            return value;
        }
        String step = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (node instanceof ScenarioNode.Sequence list) {
            List<ScenarioNode> items = new ArrayList<>(list.items());
            setItems(items, new Items(key, items), key, steps, value);
            return new ScenarioNode.Sequence(items, list.line());
        }
        ScenarioNode.Mapping map = mapping(node);
        if (key != null && key.form().isByName()) {
            for (String name : entries(map, step)) {
                map = put(map, null, name, value);
            }
            return map;
        }
        Key inner = key == null ? null : Keys.find(key, step);
        return put(map, inner == null ? null : key, step, with(Items.child(map, step), inner, rest, value));
    }

    /** Sets an entry. Under a parent key, it also drops that entry's other spellings and the keys that it excludes. */
    private static ScenarioNode.Mapping put(
            ScenarioNode.Mapping map, @Nullable Key parent, String name, ScenarioNode value) {
        Key added = parent == null ? null : Keys.find(parent, name);
        List<String> keys = new ArrayList<>();
        List<ScenarioNode> values = new ArrayList<>();
        for (int k = 0; k < map.keys().size(); k++) {
            String written = map.keys().get(k);
            Key key = parent == null ? null : Keys.find(parent, written);
            boolean dropped = key != null
                    && added != null
                    && (key == added || (added.excludes(key) && !(value instanceof ScenarioNode.Null)));
            if (written.equals(name) || !dropped) {
                keys.add(written);
                values.add(written.equals(name) ? value : map.values().get(k));
            }
        }
        if (!keys.contains(name)) {
            keys.add(name);
            values.add(value);
        }
        return new ScenarioNode.Mapping(keys, values, map.line());
    }

    /** Returns the names in a map that a pattern matches. A plain name need not be there yet. */
    private static List<String> entries(ScenarioNode map, String pattern) {
        return pattern.contains("*") ? Wildcard.matching(pattern, mapping(map).keys()) : List.of(pattern);
    }

    private static ScenarioNode.Mapping mapping(@Nullable ScenarioNode node) {
        return node instanceof ScenarioNode.Mapping map ? map : NOTHING;
    }
}
