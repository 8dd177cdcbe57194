package org.fairflow.simulator.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.BalanceFunction;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * Balanced fairness. The balance function is a product over the parts of the network that share no constraint, so each
 * part is allocated alone. Where the flows of a part are alike but for a scale, it is a processor-sharing queue with a
 * rate limit; any other part needs its {@link BalanceFunction}.
 */
final class BalancedPolicy implements Policy {
    private static final int MOST_STATES = 1 << 23;
    /** A state takes 16 bytes in a table that is at most half full, and the table it replaces as much again. */
    private static final int STATE_BYTES = 48;

    /** The states below those that a run visits reach about this many times the mean flows. */
    private static final double REACH = 12;

    /** A run plans to end at its budget, so its balance functions give up only somewhat later. */
    private static final double OVERRUN = 1.25;

    private static final double ROUNDING = 1e-12;

    private final Setting setting;
    private final Region region;
    private final double budget;
    private final MemoryBudget memory;
    private final double[] gaugeSeconds;
    private final double[] ceilings;
    private final double[] limits;
    private final List<int[]> queues = new ArrayList<>();
    private final List<int[]> others = new ArrayList<>();
    private final List<BalanceFunction> functions = new ArrayList<>();

    /** Plans the policy over the groups' region, for a run within the budget of the options. */
    BalancedPolicy(Setting setting, Region region, Options options) {
        this.setting = setting;
        this.region = region;
        budget = Plan.budget(options);
        memory = MemoryBudget.of(options);
        gaugeSeconds = region.polytope().isPresent() ? new double[0] : setting.gaugeSeconds();
        ceilings = BalanceFunction.ceilings(region, setting.groups().count());
        limits = new double[ceilings.length];
        Arrays.setAll(limits, g -> Math.min(setting.groups().rateLimit(g), ceilings[g]));
        List<int[]> parts = region.polytope()
                .map(Components::of)
                .orElseGet(() -> List.of(IntStream.range(0, limits.length).toArray()));
        for (int[] part : parts) {
            (!isLine(part[0]) && Arrays.stream(part).allMatch(g -> alike(g, part[0])) ? queues : others).add(part);
        }
    }

    /** Returns whether two groups' flows, in units of their ceilings, have the same costs and the same limit. */
    private boolean alike(int group, int other) {
        if (group == other) {
            return true;
        }
        Polytope polytope = region.polytope().orElse(null);
        if (polytope == null
                || isLine(group)
                || !same(limits[group] / ceilings[group], limits[other] / ceilings[other])) {
            return false;
        }
        SparseVector route = polytope.route(group);
        SparseVector otherRoute = polytope.route(other);
        return Arrays.equals(route.indices(), otherRoute.indices())
                && IntStream.range(0, route.size())
                        .allMatch(k -> same(
                                route.costs()[k] * ceilings[group], otherRoute.costs()[k] * ceilings[other]));
    }

    private boolean isLine(int group) {
        return setting.groups().hasLines(setting.groups().classOf(group));
    }

    /** The lines of a class are consecutive, and all in one part. */
    private int[] lineKinds(int[] part) {
        FlowGroups groups = setting.groups();
        int[] kinds = BalanceFunction.noLines(part.length);
        for (int k = 0; k < part.length; k++) {
            if (isLine(part[k])) {
                kinds[k] = k - (part[k] - groups.firstGroup(groups.classOf(part[k])));
            }
        }
        return kinds;
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * one;
    }

    @Override
    public Optional<SingleQueueReplication.Shape> singleQueue() {
        return queues.size() == 1 && others.isEmpty() && !setting.hasShortestQueue()
                ? Optional.of(new SingleQueueReplication.Shape(ceilings, limits[0] / ceilings[0]))
                : Optional.empty();
    }

    @Override
    public Allocator allocator() {
        List<Allocator> parts = new ArrayList<>();
        for (int[] part : queues) {
            parts.add((flows, rates) -> shareEqually(part, flows, rates));
        }
        for (int[] part : others) {
            parts.add(byBalanceFunction(part));
        }
        Allocator[] all = parts.toArray(new Allocator[0]);
        return (flows, rates) -> {
            for (Allocator part : all) {
                part.allocate(flows, rates);
            }
        };
    }

    private void shareEqually(int[] part, int[] flows, double[] rates) {
        int total = 0;
        for (int g : part) {
            total += flows[g];
        }
        for (int g : part) {
            rates[g] = flows[g] == 0 ? 0 : flows[g] * Math.min(limits[g], ceilings[g] / total);
        }
    }

    private Allocator byBalanceFunction(int[] part) {
        BalanceFunction function = new BalanceFunction(
                gauge(part),
                Arrays.stream(part).mapToDouble(g -> limits[g]).toArray(),
                Arrays.stream(part).mapToDouble(g -> ceilings[g]).toArray(),
                lineKinds(part),
                mostStates(),
                present -> evaluationSeconds(part, present),
                OVERRUN * budget);
        functions.add(function);
        int[] ownFlows = new int[part.length];
        double[] ownRates = new double[part.length];
        return (flows, rates) -> {
            boolean changed = false;
            for (int k = 0; k < part.length; k++) {
                changed |= ownFlows[k] != flows[part[k]];
                ownFlows[k] = flows[part[k]];
            }
            if (changed) {
                function.allocate(ownFlows, ownRates);
            }
            for (int k = 0; k < part.length; k++) {
                rates[part[k]] = ownRates[k];
            }
        };
    }

    /** Returns the gauge of a part alone, with its groups in the part's order. */
    private Gauge gauge(int[] part) {
        Polytope whole = region.polytope().orElse(null);
        if (whole == null) {
            return region.gauge();
        }
        int[] constraints = Components.resources(part, g -> whole.route(g).indices());
        List<SparseVector> routes = new ArrayList<>();
        for (int g : part) {
            int[] indices = Arrays.stream(whole.route(g).indices())
                    .map(l -> Arrays.binarySearch(constraints, l))
                    .toArray();
            routes.add(new SparseVector(indices, whole.route(g).costs()));
        }
        return new Polytope(
                Arrays.stream(constraints).mapToObj(whole::name).toList(),
                Arrays.stream(constraints).mapToDouble(whole::capacity).toArray(),
                routes);
    }

    /** Returns each balance function's share of a quarter of the heap. */
    private int mostStates() {
        return Integer.highestOneBit((int)
                Math.max(1, Math.min(MOST_STATES, memory.share(0.25) / STATE_BYTES) / Math.max(1, others.size())));
    }

    private double evaluationSeconds(int[] part, int present) {
        return SimulatorTimings.BALANCE_GROUP * part.length + (gaugeSeconds.length == 0 ? 0 : gaugeSeconds[present]);
    }

    /** Returns the time of a state with as many classes present as the forecast expects. */
    private double evaluationSeconds(int[] part) {
        return evaluationSeconds(part, setting.usuallyPresent());
    }

    /** The gauge is counted as it is called, and only looking up the states is foreseen. */
    @Override
    public double secondsPerState() {
        return limits.length * SimulatorTimings.BALANCE_GROUP / 4;
    }

    @Override
    public double extraSeconds() {
        return functions.stream().mapToDouble(BalanceFunction::seconds).sum();
    }

    @Override
    public boolean shortOfMemory() {
        return memory.share(0.25) / STATE_BYTES < MOST_STATES
                && (functions.isEmpty()
                        ? others.stream().anyMatch(part -> setting.states(part, REACH) > mostStates())
                        : functions.stream().anyMatch(BalanceFunction::emptied));
    }

    @Override
    public double bytes() {
        return others.stream()
                .mapToDouble(part -> STATE_BYTES * Math.min(mostStates(), setting.states(part, REACH)))
                .sum();
    }

    /** The replications share the balance functions, whose counted work and last bits follow the order of the calls. */
    @Override
    public boolean parallel() {
        return others.isEmpty();
    }

    @Override
    public boolean dependable() {
        return others.stream()
                .allMatch(part ->
                        setting.states(part, REACH) <= Math.min(mostStates(), budget / evaluationSeconds(part)));
    }
}
