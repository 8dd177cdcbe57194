package org.fairflow.engine.internal.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fairflow.core.Model;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.sweep.points.Grid;

/**
 * One model to compare on. It is valid while it is being visited.
 *
 * @param source the name of the scenario
 * @param point the number of the point in the scenario's sweep
 * @param values the value of each path that is varied
 * @param model throws if the values make no sense
 */
public record Case(String source, long point, Map<String, Object> values, Supplier<Model> model) {
    private static final int MOST_NAMED = 3;

    public static Case of(String source, Model model) {
        return new Case(source, 0, Map.of(), () -> model);
    }

    /** Visits every point of a grid, in order. */
    public static void forEach(String source, Grid grid, Consumer<Case> visitor) {
        grid.forEach(point -> {
            Map<String, Object> values = new LinkedHashMap<>();
            point.values()
                    .forEach(value ->
                            values.put(grid.parameters().get(values.size()).path(), value));
            visitor.accept(new Case(source, point.index(), values, point::model));
        });
    }

    /** Names the case for a reader. */
    public String place() {
        if (values.isEmpty() || values.size() > MOST_NAMED) {
            return values.isEmpty() ? source : source + ", point " + point;
        }
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "="
                        + (entry.getValue() instanceof Double number ? Messages.number(number, 6) : entry.getValue()))
                .collect(Collectors.joining(", ", source + " at ", ""));
    }
}
