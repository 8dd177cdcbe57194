package org.fairflow.engine.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;

/**
 * A node at its path, read as the type that the format wants there.
 *
 * @param measure what numbers at or below this node measure, as its key decides
 */
record Value(ScenarioNode node, String path, Measure measure, Units units) {
    boolean isList() {
        return node instanceof ScenarioNode.Sequence;
    }

    boolean isMapping() {
        return node instanceof ScenarioNode.Mapping;
    }

    /** Returns whether this is a number followed by a percent sign. */
    boolean isPercentage() {
        return node instanceof ScenarioNode.Text text && text.text().endsWith("%");
    }

    String text() {
        if (!(node instanceof ScenarioNode.Text text)) {
            throw fault("must be a single value, not a list or a map");
        }
        if (text.text().isEmpty()) {
            throw fault("has no value; give it one");
        }
        return text.text();
    }

    /** Returns the number in the model's units. */
    double number() {
        return number(measure);
    }

    double number(Measure measure) {
        if (node instanceof ScenarioNode.Converted converted) {
            return converted.value();
        }
        return checked(() -> units.convert(Quantity.parse(text(), DecimalMark.LIKELY_POINT), measure)
                .doubleValue());
    }

    int wholeNumber() {
        double number = number();
        if (number != (int) number) {
            throw fault("must be a whole number below 2e9, not " + Messages.number(number));
        }
        return (int) number;
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        return Messages.constant(type, text().replace(' ', '-'))
                .orElseThrow(() -> fault(Messages.unknown(
                        "value",
                        text(),
                        Arrays.stream(type.getEnumConstants())
                                .map(Messages::key)
                                .toList())));
    }

    /** Returns the items of a list, each with its name in its path if it has one. */
    List<Value> items() {
        if (!(node instanceof ScenarioNode.Sequence sequence)) {
            throw fault("must be a list; write [a, b], or one '- item' on each line");
        }
        List<Value> items = new ArrayList<>();
        for (ScenarioNode item : sequence.items()) {
            items.add(new Value(item, path + "." + Paths.nameOf(item, items.size()), measure, units));
        }
        return items;
    }

    /** Returns the items of a list, or else this value alone. */
    List<Value> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    List<Double> numbers() {
        return oneOrMore().stream().map(Value::number).toList();
    }

    /** Returns a map from names that the user chose to numbers. */
    Map<String, Double> numbersByName() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        entries()
                .forEach((name, entry) ->
                        numbers.put(name, new Value(entry, path + "." + name, measure, units).number()));
        return numbers;
    }

    /** Returns a map that may have only the given keys. */
    Fields fields(String... keys) {
        return new Fields(this, List.of(keys));
    }

    Map<String, ScenarioNode> entries() {
        if (!(node instanceof ScenarioNode.Mapping mapping)) {
            throw fault("must be a map of keys to values; write key: value, with a space after the colon");
        }
        return mapping.entries();
    }

    /** Runs a step whose refusal does not know its place, and gives the refusal this one. */
    <T> T checked(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            throw fault(
                    e.path().isEmpty() ? message : message.substring(e.path().length() + 2));
        }
    }

    Fault fault(String problem) {
        return new Fault(node.line(), path, problem);
    }
}
