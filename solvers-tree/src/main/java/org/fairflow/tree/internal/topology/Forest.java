package org.fairflow.tree.internal.topology;

import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.problem.Nesting;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Constraints whose sets of classes are nested or disjoint, with the costs taken out. A cost is the product of a factor of
 * the class, which scales its load and rates, and a factor of the constraint, which divides its capacity.
 */
public final class Forest {
    public static final int NONE = Nesting.NONE;

    private static final double HEAP_SHARE = 0.7;
    private static final double BYTES_PER_ITEM = 500;
    private static final double BYTES_PER_HOP = 24;

    /** The constraints that some class loads, parents first. */
    final int[] order;

    final int[] parent;

    /** Each class's lowest constraint. */
    final int[] entry;

    final double[] classCost;

    /** Each class's rate limit times its cost. */
    final double[] limit;

    /** Each class's number of subscriber lines, or 0 if its flows arrive freely. */
    final int[] lines;

    /** The rate of each class's speed test times its cost, or no rates if there is no test. */
    final double[] testRate;

    public final boolean loss;

    /** Whether the network is one link, which has a congestion probability. */
    public final boolean lone;

    /** The number of links that a solution has. */
    public final int links;

    private final double[] constraintCost;
    private final double[] capacities;
    private final double hops;

    /**
     * Makes a forest under balanced fairness, with every cost 1, from arrays that must not change afterwards.
     *
     * @param parent each link's parent, which comes before it, or {@link #NONE}
     * @param entry each class's lowest link
     * @param limit each class's rate limit, infinite where it has none
     * @param lines each class's number of subscriber lines, or 0
     * @param testRate the rate of each class's speed test, or an empty array
     */
    public Forest(int[] parent, double[] capacities, int[] entry, double[] limit, int[] lines, double[] testRate) {
        this.parent = parent;
        this.capacities = capacities;
        this.entry = entry;
        this.limit = limit;
        this.lines = lines;
        this.testRate = testRate;
        order = new int[parent.length];
        Arrays.setAll(order, link -> link);
        classCost = ones(entry.length);
        constraintCost = ones(parent.length);
        loss = false;
        lone = false;
        links = 0;
        hops = 0;
    }

    private Forest(Problem problem, Polytope polytope, Nesting nesting) {
        order = nesting.order();
        parent = nesting.parent();
        entry = nesting.entry();
        classCost = nesting.classCost();
        constraintCost = nesting.constraintCost();
        limit = timesCosts(problem.rateLimits());
        testRate = timesCosts(problem.speedTestRates().orElse(new double[0]));
        lines = new int[entry.length];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = problem.subscribers(i);
        }
        loss = problem.sharing() == Sharing.LOSS;
        links = problem.linkCount();
        lone = !loss && links == 1 && parent.length == 1;
        capacities = new double[parent.length];
        double users = 0;
        for (int l : order) {
            capacities[l] = netCapacity(l, polytope.capacity(l));
            users += polytope.users(l).size();
        }
        hops = users;
    }

    /** Returns what {@code planner} makes of the problem's forest, or declines if it has none. */
    public static Verdict assess(Problem problem, Function<Forest, Verdict> planner) {
        Optional<Polytope> polytope = problem.region().polytope();
        if (polytope.isEmpty()) {
            return new Verdict.Declined("the capacity set is not a tree of links");
        }
        Nesting nesting = Nesting.of(polytope.get());
        return nesting.isForest()
                ? planner.apply(new Forest(problem, polytope.get(), nesting))
                : new Verdict.Declined(nesting.obstacle().orElseThrow());
    }

    public int classes() {
        return entry.length;
    }

    /** Returns whether the classes have a speed test. */
    public boolean tested() {
        return testRate.length > 0;
    }

    /** Returns the bytes that a solve may use. The network's own share is counted, as a reading would vary from run to run. */
    public double heap(MemoryBudget memory) {
        double held = BYTES_PER_ITEM * (entry.length + parent.length) + BYTES_PER_HOP * hops;
        return HEAP_SHARE * Math.max(memory.share(1.0 / 8), memory.share(1) - held);
    }

    /** Returns every constraint's capacity, net of its cost. */
    public double[] capacities() {
        return capacities.clone();
    }

    /** Returns a capacity over the constraint's cost, as decimals, so that 0.3 over 0.1 is 3. */
    public double netCapacity(int constraint, double capacity) {
        double cost = constraintCost[constraint];
        return cost == 1 || cost == 0
                ? capacity
                : Decimals.of(capacity)
                        .divide(Decimals.of(cost), MathContext.DECIMAL128)
                        .doubleValue();
    }

    private double[] timesCosts(double[] rates) {
        for (int i = 0; i < rates.length; i++) {
            rates[i] = Decimals.times(rates[i], classCost[i]);
        }
        return rates;
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }
}
