package org.fairflow.engine.internal.sizing;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What a search found.
 *
 * @param capacities those that were sized, by link
 * @param scale the factor on every load
 */
public record Optimum(Finding finding, Map<String, Double> capacities, double scale, OptionalInt subscribers) {
    static Optimum of(Finding finding, Map<String, Double> capacities) {
        return new Optimum(finding, Collections.unmodifiableMap(capacities), 1, OptionalInt.empty());
    }
}
