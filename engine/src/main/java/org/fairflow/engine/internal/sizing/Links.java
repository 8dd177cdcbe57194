package org.fairflow.engine.internal.sizing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.text.Wildcard;

/**
 * The links of a network or the tunnels of Cross-protect, as far as sizing needs to know them. The two directions of a
 * pair are bought together, so they count as one link here, under the name of the first.
 */
public final class Links {
    private final Task<?> task;
    private final List<Link> given;

    /** The directions of each link, and for each of the model's links the number that it has here. */
    private final List<List<Link>> directions = new ArrayList<>();

    private final int[] numbers;
    private final double[] floors;
    private final double[] offered;
    private final BitSet used = new BitSet();
    private boolean splits;
    private double widestFlow;
    private BigDecimal grid = BigDecimal.ZERO;

    public Links(Trials trials) {
        task = trials.task();
        given = task.model() instanceof CrossProtect tunnels
                ? tunnels.tunnels()
                : task.model() instanceof Network network ? network.links() : List.of();
        if (given.isEmpty()) {
            throw new LimitException("this model has no links to size; ask for Sizing.headroom()");
        }
        numbers = new int[given.size()];
        Map<String, Integer> numbered = new HashMap<>();
        for (int l = 0; l < numbers.length; l++) {
            numbers[l] = given.get(l).opposite().map(numbered::get).orElse(directions.size());
            if (numbers[l] == directions.size()) {
                directions.add(new ArrayList<>());
            }
            directions.get(numbers[l]).add(given.get(l));
            numbered.put(given.get(l).name(), numbers[l]);
        }
        floors = new double[count()];
        offered = new double[count()];
        if (task instanceof NetworkTask) {
            trials.givenCases().forEach(one -> survey(one.subject()));
        } else {
            used.set(0, count());
            Arrays.setAll(offered, this::capacity);
        }
    }

    private void survey(Problem problem) {
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        double[] spread = new double[numbers.length];
        Set<Double> demands = new HashSet<>();
        for (int part = 0; part < loads.length; part++) {
            splits |= problem.trafficClass(part).routes().size() > 1;
            for (SparseVector route : problem.routes(part)) {
                for (int k = 0; k < route.size(); k++) {
                    used.set(numbers[route.indices()[k]]);
                    spread[route.indices()[k]] += loads[part]
                            * route.costs()[k]
                            / problem.routes(part).size();
                    if (task.blocks()) {
                        demands.add(Decimals.times(limits[part], route.costs()[k]));
                    }
                }
            }
        }
        for (double demand : demands) {
            widestFlow = Math.max(widestFlow, demand);
            grid = Decimals.gcd(grid, Decimals.of(demand));
        }
        double[] certain = certainLoads(problem);
        for (int l = 0; l < numbers.length; l++) {
            offered[numbers[l]] = Math.max(offered[numbers[l]], spread[l]);
            floors[numbers[l]] = Math.max(floors[numbers[l]], certain[l]);
        }
    }

    /** Returns the load that each of a problem's links must carry whatever the capacities: none if flows are refused. */
    public static double[] certainLoads(Problem problem) {
        double[] certain = new double[problem.linkCount()];
        double[] loads = problem.loads();
        for (int part = 0; part < loads.length && problem.sharing() != Sharing.LOSS; part++) {
            if (problem.trafficClass(part).routes().size() <= 1) {
                SparseVector route = problem.routes(part).get(0);
                for (int k = 0; k < route.size(); k++) {
                    certain[route.indices()[k]] += loads[part] * route.costs()[k];
                }
            }
        }
        return certain;
    }

    public int count() {
        return directions.size();
    }

    /** Returns the number here of one of the model's links. */
    public int number(int modelLink) {
        return numbers[modelLink];
    }

    /** Returns the one or two of the model's links that a link stands for. */
    public List<Link> directions(int link) {
        return directions.get(link);
    }

    public String name(int link) {
        return directions(link).get(0).name();
    }

    /** Returns the present capacity: of a pair, the lesser. */
    public double capacity(int link) {
        return directions(link).stream().mapToDouble(Link::capacity).min().orElseThrow();
    }

    /** Returns the links that some class can use. */
    int[] inUse() {
        return used.stream().toArray();
    }

    /** Returns the links in use that a name or a wildcard stands for. */
    int[] select(String pattern) {
        List<String> names = given.stream().map(Link::name).toList();
        Set<String> found = new HashSet<>(Wildcard.matching(pattern, names));
        if (found.isEmpty()) {
            throw new InvalidInputException("link", Wildcard.unmatched("link", pattern, names));
        }
        int[] selected = used.stream()
                .filter(link -> directions(link).stream().anyMatch(one -> found.contains(one.name())))
                .toArray();
        if (selected.length == 0) {
            throw new InvalidInputException(
                    "link", "no class uses '" + pattern + "', so any capacity will do; name another");
        }
        return selected;
    }

    /** Returns a capacity that is sure to be too little: the load that has no other way, or 0 where flows are refused. */
    double floor(int link) {
        return floors[link];
    }

    /** Returns a capacity past which a link that has stopped helping will not start again. */
    double ample() {
        double greatest = given.stream().mapToDouble(Link::capacity).max().orElseThrow();
        return 2
                * Math.max(
                        greatest,
                        Math.max(widestFlow, Arrays.stream(offered).max().orElseThrow()));
    }

    /** Returns roughly the most traffic of a link, with splits taken as even, or its capacity where it has none. */
    double traffic(int link) {
        return offered[link] > 0 ? offered[link] : capacity(link);
    }

    /** Returns the only capacities that matter in a loss network of single routes: the multiples of its rates' common grid. */
    Optional<CandidateCapacities> lossGrid() {
        return grid.signum() == 0 || splits ? Optional.empty() : Optional.of(CandidateCapacities.multiplesOf(grid));
    }

    /** Returns the classes that can use a link. */
    BitSet crossing(int link) {
        BitSet crossing = new BitSet();
        if (!(task instanceof NetworkTask network)) {
            crossing.set(0, task.names(Scope.CLASS).size());
            return crossing;
        }
        Problem problem = network.subject();
        for (int part = 0; part < problem.classCount(); part++) {
            if (IntStream.of(Components.links(problem.routes(part))).anyMatch(l -> numbers[l] == link)) {
                crossing.set(problem.part(part).owner());
            }
        }
        return crossing;
    }

    /** Returns the capacities of some links by the names of their directions, in the model's order. */
    Map<String, Double> named(Map<Integer, Double> capacities) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int l = 0; l < numbers.length; l++) {
            Double capacity = capacities.get(numbers[l]);
            if (capacity != null) {
                named.put(given.get(l).name(), capacity);
            }
        }
        return named;
    }

    Model with(Map<Integer, Double> capacities) {
        return task.model() instanceof CrossProtect tunnels
                ? tunnels.withCapacities(named(capacities))
                : ((Network) task.model()).withCapacities(named(capacities));
    }

    /** Returns the model at other capacities, or nothing if a tunnel is then too small to admit one flow. */
    Optional<Model> ifValid(Map<Integer, Double> capacities) {
        try {
            return Optional.of(with(capacities));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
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
