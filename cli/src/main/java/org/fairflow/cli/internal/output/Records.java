package org.fairflow.cli.internal.output;

import java.util.Collection;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fairflow.engine.internal.text.Cells;

/** Named values, each a {@link Double}, a whole number or a {@link String}, as a JSON object or a line of CSV. */
final class Records {
    private Records() {}

    static String json(Map<String, Object> values) {
        return values.entrySet().stream()
                .map(entry -> Cells.json(entry.getKey()) + ": " + cell(entry.getValue(), Cells::json))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Leaves a cell empty where there is no value under its heading. */
    static String csv(Collection<String> headings, Map<String, Object> values) {
        return headings.stream()
                .map(heading -> cell(values.getOrDefault(heading, ""), Cells::csv))
                .collect(Collectors.joining(","));
    }

    static String cell(Object value, UnaryOperator<String> text) {
        return value instanceof Double number
                ? Cells.number(number)
                : value instanceof String words ? text.apply(words) : value.toString();
    }
}
