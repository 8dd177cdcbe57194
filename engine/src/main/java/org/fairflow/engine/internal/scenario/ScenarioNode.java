package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.util.List;

/** A value in a scenario, with the line where it starts: 0 for one that was set from outside the file. */
sealed interface ScenarioNode extends Serializable {
    int MOST_DEPTH = 32;
    long MOST_VALUES = 20_000_000;

    int line();

    /** Returns whether a scalar is a null if it has no quotes. */
    static boolean isNull(String text) {
        return text.equals("null") || text.equals("~");
    }

    /** Returns whether nothing at all was written here. */
    default boolean isBlank() {
        return this instanceof Text text && text.text().isEmpty();
    }

    /** A single value exactly as written, so that {@code no} and {@code 010} can be names. */
    sealed interface Scalar extends ScenarioNode {
        String text();
    }

    record Text(String text, int line) implements Scalar {}

    /** A null without quotes. As the value of a key it means that the key is absent; as a name it is that name. */
    record Null(String text, int line) implements Scalar {}

    /** A number that a sweep has already put in the model's units. */
    record Converted(double value) implements ScenarioNode {
        @Override
        public int line() {
            return 0;
        }
    }

    record Sequence(List<ScenarioNode> items, int line) implements ScenarioNode {}

    /** A map in the order written. The items of a long list share one list of keys. */
    record Mapping(List<String> keys, List<ScenarioNode> values, int line) implements ScenarioNode {}
}
