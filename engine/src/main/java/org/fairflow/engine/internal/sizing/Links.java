package org.fairflow.engine.internal.sizing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;

/** The links of a network or the tunnels of Cross-protect, as far as sizing needs to know them. */
final class Links {
    private final Task<?> task;
    private final List<Link> links;
    private final double[] floors;
    private final double[] offered;
    private final boolean[] used;
    private boolean splits;
    private double widestFlow;
    private BigDecimal grid = BigDecimal.ZERO;

    Links(Task<?> task) {
        this.task = task;
        links = task.model() instanceof CrossProtect tunnels
                ? tunnels.tunnels()
                : task.model() instanceof Network network ? network.links() : List.of();
        if (links.isEmpty()) {
            throw new LimitException("this model has no links to size; ask for its --headroom");
        }
        floors = new double[links.size()];
        offered = new double[links.size()];
        used = new boolean[links.size()];
        if (task instanceof NetworkTask network) {
            survey(network.subject());
        } else {
            Arrays.fill(used, true);
            Arrays.setAll(offered, this::capacity);
        }
    }

    private void survey(Problem problem) {
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        for (int part = 0; part < loads.length; part++) {
            splits |= problem.trafficClass(part).routes().size() > 1;
            boolean certain =
                    !task.blocks() && problem.trafficClass(part).routes().size() <= 1;
            for (SparseVector route : problem.routes(part)) {
                for (int k = 0; k < route.size(); k++) {
                    used[route.indices()[k]] = true;
                    offered[route.indices()[k]] += loads[part]
                            * route.costs()[k]
                            / problem.routes(part).size();
                    floors[route.indices()[k]] += certain ? loads[part] * route.costs()[k] : 0;
                    if (task.blocks()) {
                        widestFlow = Math.max(widestFlow, limits[part] * route.costs()[k]);
                        grid = Decimals.gcd(grid, Decimals.of(Decimals.times(limits[part], route.costs()[k])));
                    }
                }
            }
        }
    }

    List<String> names() {
        return links.stream().map(Link::name).toList();
    }

    String name(int link) {
        return links.get(link).name();
    }

    double capacity(int link) {
        return links.get(link).capacity();
    }

    /** Returns the links that some class can use. */
    int[] inUse() {
        return IntStream.range(0, used.length).filter(link -> used[link]).toArray();
    }

    /** Returns a capacity that is sure to be too little: the load that has no other way, or 0 where flows are refused. */
    double floor(int link) {
        return floors[link];
    }

    /** Returns a capacity past which a link that has stopped helping will not start again. */
    double ample() {
        double greatest = links.stream().mapToDouble(Link::capacity).max().orElseThrow();
        return 2
                * Math.max(
                        greatest,
                        Math.max(widestFlow, Arrays.stream(offered).max().orElseThrow()));
    }

    /** Returns roughly the traffic of a link, with splits taken as even, or its capacity where it has none. */
    double traffic(int link) {
        return offered[link] > 0 ? offered[link] : capacity(link);
    }

    /** Returns the only capacities that matter in a loss network of single routes: the multiples of its rates' common grid. */
    Optional<CandidateCapacities> lossGrid() {
        return grid.signum() == 0 || splits ? Optional.empty() : Optional.of(CandidateCapacities.multiplesOf(grid));
    }

    /** Returns whether each class can use a link. */
    boolean[] crossing(int link) {
        boolean[] crossing = new boolean[task.names(Scope.CLASS).size()];
        if (!(task instanceof NetworkTask network)) {
            Arrays.fill(crossing, true);
            return crossing;
        }
        Problem problem = network.subject();
        for (int part = 0; part < problem.classCount(); part++) {
            for (SparseVector route : problem.routes(part)) {
                crossing[problem.part(part).owner()] |= Arrays.binarySearch(route.indices(), link) >= 0;
            }
        }
        return crossing;
    }

    /** Judges the model at other capacities. A tunnel too small to admit one flow fails like an overloaded link. */
    Trial trial(Trials trials, Map<String, Double> capacities, IntPredicate counted) {
        Model candidate;
        try {
            candidate = with(capacities);
        } catch (InvalidInputException e) {
            return Trial.UNSTABLE;
        }
        return trials.of(candidate, counted);
    }

    Model with(Map<String, Double> capacities) {
        return task.model() instanceof CrossProtect tunnels
                ? tunnels.withCapacities(capacities)
                : ((Network) task.model()).withCapacities(capacities);
    }

    /**
     * Returns whether a stable candidate whose capacities have more digits can be solved as well, and not much slower.
     * More digits make a finer grid, which the methods for trees pay for.
     */
    static boolean affordable(Model coarse, Model fine, Options options, double seconds) {
        try {
            Plan before = Task.of(coarse).choose(options, Set.of()).plan();
            Plan after = Task.of(fine).choose(options, Set.of()).plan();
            return (after.expectedError() == 0 || before.expectedError() > 0)
                    && after.seconds() <= Math.max(seconds, 2 * before.seconds());
        } catch (LimitException e) {
            return false;
        }
    }
}
