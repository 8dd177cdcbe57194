package org.fairflow.engine.internal.failure;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fairflow.core.Figures;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;

/** A copy of the figures of one class or link, which lets the rest of their result be freed. */
record KeptFigures(String name, Map<Metric, Double> values, boolean overloaded, boolean cutOff) implements Figures {
    static Figures of(Figures figures) {
        Map<Metric, Double> values = new EnumMap<>(Metric.class);
        figures.metrics().forEach(metric -> values.put(metric, figures.get(metric)));
        return new KeptFigures(figures.name(), values, figures.overloaded(), figures.cutOff());
    }

    @Override
    public List<Metric> metrics() {
        return List.copyOf(values.keySet());
    }

    @Override
    public OptionalDouble find(Metric metric) {
        Double value = values.get(metric);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public double get(Metric metric) {
        return find(metric)
                .orElseThrow(() ->
                        new InvalidInputException("the result has no " + Messages.key(metric) + " for '" + name + "'"));
    }
}
