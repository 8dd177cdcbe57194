package org.fairflow.engine.internal.scenario;

import java.util.AbstractList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A node at its place, read as the type that the format wants there.
 *
 * @param key the key that this value is of, or lies within
 * @param owner the list or map that holds it, or null for the whole scenario
 * @param index its place in that list or map
 */
record Value(ScenarioNode node, Key key, @Nullable Value owner, int index, Reading reading) {
    /** What one reading of a scenario remembers, since a large network repeats its numbers and its keys. */
    record Reading(NumberReader numbers, Map<Key, Map<List<String>, KeyPlaces>> keyPlaces) {}

    static Value top(ScenarioNode root, Key model, Units units) {
        return new Value(root, model, null, 0, new Reading(new NumberReader(units), new EnumMap<>(Key.class)));
    }

    /** Returns the path, which only a message needs. */
    String path() {
        if (owner == null) {
            return "";
        }
        String step = owner.node instanceof ScenarioNode.Mapping map
                ? (owner.key == key ? map.keys().get(index) : key.spelling())
                : Items.names(key, node, index).get(0);
        return owner.owner == null ? step : owner.path() + "." + step;
    }

    Units units() {
        return reading.numbers.units();
    }

    boolean isMapping() {
        return node instanceof ScenarioNode.Mapping;
    }

    /** Returns whether this is a number followed by a percent sign. */
    boolean isPercentage() {
        return node instanceof ScenarioNode.Text text && text.text().endsWith("%");
    }

    String text() {
        if (!(node instanceof ScenarioNode.Scalar scalar)) {
            throw fault("must be a single value, not a list or a map");
        }
        if (node.isBlank()) {
            throw fault("has no value; give it one");
        }
        return scalar.text();
    }

    /** Returns the number in the model's units. */
    double number() {
        return number(key.form());
    }

    double number(Form form) {
        try {
            return node instanceof ScenarioNode.Converted converted
                    ? converted.value()
                    : reading.numbers.read(text(), form);
        } catch (InvalidInputException e) {
            throw fault(e);
        }
    }

    int wholeNumber() {
        double number = number();
        if (number != (int) number) {
            throw fault("must be a whole number below 2e9, not " + Messages.number(number));
        }
        return (int) number;
    }

    Threshold threshold() {
        return isPercentage() ? Threshold.fraction(number(Form.NUMBER)) : Threshold.rate(number());
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        Key words = key.form() == Form.DISTRIBUTION ? Key.DISTRIBUTION__TYPE : key;
        return Messages.constant(type, Texts.plain(text()).replace(' ', '-'))
                .orElseThrow(() -> fault(Messages.unknown("value", text(), words.words())));
    }

    /** Returns the items of a list. Each is made when it is asked for, since a list can be very long. */
    List<Value> items() {
        if (!(node instanceof ScenarioNode.Sequence sequence)) {
            throw fault("must be a list; write [a, b], or one '- item' on each line");
        }
        return new AbstractList<>() {
            @Override
            public Value get(int k) {
                return new Value(sequence.items().get(k), key, Value.this, k, reading);
            }

            @Override
            public int size() {
                return sequence.items().size();
            }
        };
    }

    /** Returns the items of a list, or else this value alone. */
    List<Value> oneOrMore() {
        return node instanceof ScenarioNode.Sequence ? items() : List.of(this);
    }

    List<String> texts() {
        List<Value> items = oneOrMore();
        String[] texts = new String[items.size()];
        for (int k = 0; k < texts.length; k++) {
            texts[k] = items.get(k).text();
        }
        return List.of(texts);
    }

    List<Double> numbers() {
        return oneOrMore().stream().map(Value::number).toList();
    }

    /** Returns a map from names that the user chose to numbers. */
    Map<String, Double> numbersByName() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String name : mapping().keys()) {
            numbers.put(name, entry(numbers.size(), key).number());
        }
        return numbers;
    }

    ScenarioNode.Mapping mapping() {
        if (!(node instanceof ScenarioNode.Mapping mapping)) {
            throw fault("must be a map of keys to values; write key: value, with a space after the colon");
        }
        return mapping;
    }

    KeyPlaces keyPlaces() {
        Map<List<String>, KeyPlaces> known = reading.keyPlaces.computeIfAbsent(key, unused -> new HashMap<>());
        KeyPlaces places = known.get(mapping().keys());
        if (places == null) {
            places = new KeyPlaces(key, mapping(), this::path);
            known.put(mapping().keys(), places);
        }
        return places;
    }

    /** Returns the value at a place of this map. */
    Value entry(int place, Key of) {
        return new Value(mapping().values().get(place), of, this, place, reading);
    }

    /** Runs a step whose refusal does not know its place, and gives the refusal this one. */
    <T> T checked(Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException e) {
            throw fault(e);
        }
    }

    /** Returns a refusal at this place, whichever it named. */
    Fault fault(InvalidInputException refusal) {
        String message = String.valueOf(refusal.getMessage());
        return fault(
                message.substring(refusal.path().isEmpty() ? 0 : refusal.path().length() + 2));
    }

    Fault fault(String problem) {
        return new Fault(node.line(), path(), problem);
    }
}
