package org.fairflow.cli.internal.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.TrafficClass;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.Points;

/** The rate that each class is sold at each point of a sweep: its rate limit, or its lone rate if it has none. */
final class PlanRates {
    private static final int MOST_KEPT = 128;

    private final Grid grid;

    /** The parameters that can change a rate, which loads cannot. */
    private final int[] relevant;

    private final Map<List<Object>, double[]> known = new HashMap<>();

    PlanRates(Grid grid) {
        this.grid = grid;
        relevant = IntStream.of(grid.applied())
                .filter(p -> !grid.parameters().get(p).scalesLoads()
                        && !grid.parameters().get(p).setsLoads())
                .toArray();
    }

    /** Returns whether a figure is a class's throughput, its error or a bound on it. */
    static boolean divide(Figure figure) {
        return figure.scope() == Scope.CLASS && divide(figure.metric());
    }

    static boolean divide(Metric metric) {
        return switch (metric) {
            case THROUGHPUT, ERROR, LOWER, UPPER, STORE_AND_FORWARD, PARKING_LOT, DETERMINISTIC -> true;
            default -> false;
        };
    }

    /** Returns the rates at a point that was solved. */
    double[] at(Points points, int point) {
        if (known.size() > MOST_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(points.values(relevant, point), key -> of(grid.modelAt(points, point)));
    }

    private static double[] of(Model model) {
        if (!(model instanceof Network network)) {
            throw new InvalidInputException(
                    "--plot-share", "only the classes of a network have plan rates; drop the flag");
        }
        List<TrafficClass> classes = network.classes();
        double[] rates = classes.stream().allMatch(each -> each.rateLimit().isPresent())
                ? new double[classes.size()]
                : new NetworkTask(network).loneRates();
        Arrays.setAll(rates, i -> classes.get(i).rateLimit().orElse(rates[i]));
        return rates;
    }
}
