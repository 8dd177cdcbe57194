package org.fairflow.engine.internal.sweep.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/**
 * Gives points their drawn values, on one thread. A factor multiplies the value that the point would otherwise have, which
 * is not the scenario's where the sweep also changes the plan or the subscribers that it comes from.
 */
final class Draws {
    /** The keys that a class's load can be worked out from. */
    private static final List<String> MAKE_LOAD =
            List.of("subscribers", "load_per_subscriber", "erlangs", "rate_limit", "arrival_rate", "mean_size");

    private final ScenarioText scenario;
    private final List<Draw> draws;
    private final int firstColumn;
    private final double[] bases;
    private final List<Derived> derived = new ArrayList<>();

    /** Prepares for the draws that are the last of the parameters, of which {@code applied} change the scenario. */
    Draws(ScenarioText scenario, List<Draw> draws, List<Parameter> parameters, int[] applied) {
        this.scenario = scenario;
        this.draws = draws;
        firstColumn = parameters.size() - draws.size();
        bases = draws.stream().mapToDouble(Draw::base).toArray();
        Map<Parameter, List<Integer>> byPath = new LinkedHashMap<>();
        for (int d = 0; d < bases.length; d++) {
            Parameter path = draws.get(d).multiplied();
            if (path != null) {
                byPath.computeIfAbsent(path, unused -> new ArrayList<>()).add(d);
            }
        }
        byPath.forEach((path, members) -> {
            int[] sources = IntStream.of(applied)
                    .filter(p -> feeds(parameters.get(p), path))
                    .toArray();
            if (sources.length > 0) {
                derived.add(new Derived(path, members, sources));
            }
        });
        // A load can come from other derived values, and none comes from a load.
        derived.sort(Comparator.comparing(values -> values.path.is("classes", "load")));
    }

    /** Returns whether the values at a path can be worked out from those at another. */
    private static boolean feeds(Parameter source, Parameter path) {
        String key = path.steps().get(path.steps().size() - 1);
        return path.is("classes", key)
                && (source.is("plans", key)
                        || source.is("classes", "plan")
                        || (key.equals("load")
                                && MAKE_LOAD.stream().anyMatch(k -> source.is("classes", k) || source.is("plans", k))));
    }

    /** Sets each draw at the given quantile of its distribution, in a point that has its other values. */
    void set(Points points, int point, IntToDoubleFunction quantile) {
        for (int d = 0; d < bases.length; d++) {
            set(points, point, d, quantile);
        }
        for (Derived values : derived) {
            if (values.follow(points, point)) {
                values.members.forEach(d -> set(points, point, d, quantile));
            }
            if (values.fault != null) {
                points.reject(point, values.fault);
            }
        }
    }

    private void set(Points points, int point, int draw, IntToDoubleFunction quantile) {
        points.set(point, firstColumn + draw, draws.get(draw).at(bases[draw], quantile.applyAsDouble(draw)), null);
    }

    /** The draws of one path, whose bases follow other parameters. */
    private final class Derived {
        private final Parameter path;
        private final List<Integer> members;
        private final int[] sources;
        private List<Object> followed = List.of();
        private @Nullable InvalidInputException fault;

        Derived(Parameter path, List<Integer> members, int[] sources) {
            this.path = path;
            this.members = members;
            this.sources = sources;
        }

        /** Makes the bases those of a point, and returns whether they may have changed. */
        boolean follow(Points points, int point) {
            List<Object> values = points.values(sources, point);
            if (values.equals(followed)) {
                return false;
            }
            followed = values;
            fault = null;
            try {
                Map<Parameter, OptionalDouble> now =
                        points.apply(scenario, sources, point).each(path);
                for (int d : members) {
                    Draw draw = draws.get(d);
                    bases[d] = now.getOrDefault(draw.parameter(), OptionalDouble.empty())
                            .orElse(draw.base());
                }
            } catch (InvalidInputException e) {
                fault = e;
                members.forEach(d -> bases[d] = draws.get(d).base());
            }
            return true;
        }
    }
}
