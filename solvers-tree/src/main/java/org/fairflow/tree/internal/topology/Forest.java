package org.fairflow.tree.internal.topology;

import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Constraints whose sets of classes are nested or disjoint, with the costs taken out.
 *
 * <p>Taken from the largest set to the smallest, the constraints form a forest exactly when all the classes of each were
 * last seen in the same one, which is then its parent. That is one sort and one reading of the matrix. A cost must be
 * the product of a factor of the class, which scales its load and limit, and a factor of the constraint, which divides
 * its capacity.
 */
public final class Forest {
    public static final int NONE = -1;

    private static final double COST_TOLERANCE = 1e-14;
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

    public final boolean loss;

    /** Whether the network is one link, which has a congestion probability. */
    public final boolean lone;

    private final Polytope polytope;
    private final double[] constraintCost;

    private Forest(Problem problem, Polytope polytope) {
        this.polytope = polytope;
        order = largestFirst(polytope);
        parent = new int[polytope.constraintCount()];
        constraintCost = new double[parent.length];
        entry = new int[polytope.classCount()];
        classCost = new double[entry.length];
        limit = problem.rateLimits();
        loss = problem.sharing() == Sharing.LOSS;
        lone = !loss && problem.linkCount() == 1 && parent.length == 1;
    }

    /** Returns what {@code planner} makes of the problem's forest, or declines if it has none. */
    public static Verdict assess(Problem problem, Function<Forest, Verdict> planner) {
        Optional<Polytope> polytope = problem.region().polytope();
        if (polytope.isEmpty()) {
            return new Verdict.Declined("the capacity set is not a tree of links");
        }
        Forest forest = new Forest(problem, polytope.get());
        Optional<String> obstacle = forest.connect();
        return obstacle.isPresent() ? new Verdict.Declined(obstacle.get()) : planner.apply(forest);
    }

    /** Returns the bytes that a solve may use. The network's own share is counted, as a reading would vary from run to run. */
    public double heap() {
        double held = BYTES_PER_ITEM * (entry.length + parent.length);
        for (int l : order) {
            held += BYTES_PER_HOP * polytope.users(l).size();
        }
        double most = (double) Runtime.getRuntime().maxMemory();
        return HEAP_SHARE * Math.max(most / 8, most - held);
    }

    /** Returns every constraint's capacity, net of its cost. */
    public double[] capacities() {
        double[] capacities = new double[parent.length];
        for (int l : order) {
            capacities[l] = netCapacity(l, polytope.capacity(l));
        }
        return capacities;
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

    private static int[] largestFirst(Polytope polytope) {
        long[] keys = new long[polytope.constraintCount()];
        int used = 0;
        for (int l = 0; l < keys.length; l++) {
            int users = polytope.users(l).size();
            if (users > 0) {
                keys[used++] = ((long) -users << Integer.SIZE) + l;
            }
        }
        Arrays.sort(keys, 0, used);
        int[] order = new int[used];
        for (int k = 0; k < used; k++) {
            order[k] = (int) keys[k];
        }
        return order;
    }

    private Optional<String> connect() {
        Arrays.fill(entry, NONE);
        for (int l : order) {
            Optional<String> obstacle = attach(l);
            if (obstacle.isPresent()) {
                return obstacle;
            }
        }
        for (int i = 0; i < entry.length; i++) {
            if (entry[i] == NONE) {
                return Optional.of("a class crosses no link");
            }
            limit[i] = Decimals.times(limit[i], classCost[i]);
        }
        return Optional.empty();
    }

    private Optional<String> attach(int l) {
        SparseVector users = polytope.users(l);
        int first = users.indices()[0];
        parent[l] = entry[first];
        constraintCost[l] = parent[l] == NONE ? 1 : users.costs()[0] / classCost[first];
        for (int i : users.indices()) {
            if (entry[i] != parent[l]) {
                return Optional.of("the network is not a tree: " + polytope.name(l) + " and "
                        + polytope.name(later(entry[i], parent[l]))
                        + " share a class, and each has one that the other lacks");
            }
        }
        for (int k = 0; k < users.size(); k++) {
            int i = users.indices()[k];
            double cost = users.costs()[k];
            if (parent[l] == NONE) {
                classCost[i] = cost;
            } else if (Math.abs(classCost[i] * constraintCost[l] - cost) > COST_TOLERANCE * cost) {
                return Optional.of("the classes' costs on " + polytope.name(l) + " are not in proportion to those on "
                        + polytope.name(parent[l]));
            }
            entry[i] = l;
        }
        return Optional.empty();
    }

    /** Of two constraints that hold a class of a third, the one attached later cannot hold all of them. */
    private int later(int one, int other) {
        for (int l : order) {
            if (l == one || l == other) {
                int remaining = l == one ? other : one;
                return remaining == NONE ? l : remaining;
            }
        }
        throw new IllegalStateException("neither constraint is attached");
    }
}
