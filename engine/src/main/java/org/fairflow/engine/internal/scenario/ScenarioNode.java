package org.fairflow.engine.internal.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A value in a scenario, with the line where it starts: 0 for one that was set from outside the file. */
sealed interface ScenarioNode extends Serializable {
    int line();

    /** A scalar exactly as written, so that {@code no} and {@code 010} can be names. An absent value is empty. */
    record Text(String text, int line) implements ScenarioNode {}

    /** A number that a sweep has already put in the model's units. */
    record Converted(double value) implements ScenarioNode {
        @Override
        public int line() {
            return 0;
        }
    }

    record Sequence(List<ScenarioNode> items, int line) implements ScenarioNode {}

    record Mapping(Map<String, ScenarioNode> entries, int line) implements ScenarioNode {}
}
