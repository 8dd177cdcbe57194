package org.fairflow.engine.internal.sweep.points;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/**
 * One value of a scenario that is drawn anew for each sample.
 *
 * @param base what the draw multiplies: the scenario's value, or 1
 * @param multiplied the path, perhaps with a wildcard, that the draw is a factor on, or null if it is the value itself
 */
record Draw(
        Parameter parameter,
        Distribution distribution,
        double base,
        @Nullable Parameter multiplied) {
    /** Returns a draw for each value that the paths match. Where two paths match one value, the later counts. */
    static List<Draw> all(SweepSpec spec) {
        if (spec.sampled().isEmpty() != (spec.samples() == 0)) {
            throw new InvalidInputException(
                    spec.samples() == 0
                            ? "Sweep.sample() needs a number of samples; give one with Sweep.samples(), such as 1000"
                            : "Sweep.samples() has nothing to draw; name a path and a distribution with Sweep.sample()");
        }
        Map<Parameter, Draw> draws = new LinkedHashMap<>();
        Set<Parameter> named = new HashSet<>();
        for (SweepSpec.Sample sample : spec.sampled()) {
            try {
                Parameter parameter = spec.scenario().parameter(sample.path());
                if (!named.add(parameter)) {
                    throw new InvalidInputException("it is drawn twice; keep one of them");
                }
                of(parameter, sample, spec.scenario()).forEach(draw -> draws.put(draw.parameter(), draw));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        "cannot draw " + sample.path() + " from '" + sample.distribution() + "': " + e.getMessage());
            }
        }
        return List.copyOf(draws.values());
    }

    private static List<Draw> of(Parameter parameter, SweepSpec.Sample sample, ScenarioText scenario) {
        if (parameter.measure().isEmpty()) {
            scenario.with(parameter, 1).model(); // which names an unknown key, with the nearest
            throw new InvalidInputException("it is not a number; list its values with Sweep.vary()");
        }
        Distribution distribution = Distribution.parse(
                sample.distribution(), sample.factor() ? Parameter.SCALE : parameter, scenario.units());
        List<Draw> draws = new ArrayList<>();
        scenario.each(parameter).forEach((place, value) -> {
            if (!sample.factor() || value.isPresent() || place.equals(Parameter.SCALE)) {
                draws.add(
                        sample.factor()
                                ? new Draw(place, distribution, value.orElse(1), parameter)
                                : new Draw(place, distribution, 1, null));
            }
        });
        if (draws.isEmpty()) {
            throw new InvalidInputException("the scenario has no number there to multiply; draw the value itself");
        }
        return draws;
    }

    /** Returns the value below which a given share of the draws lie, as factors on {@code of}. A count is rounded. */
    double at(double of, double share) {
        double value = of * distribution.quantile().applyAsDouble(share);
        value = Double.isNaN(value) ? 0 : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
        return parameter.isWhole() ? Math.rint(value) : value;
    }
}
