package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import java.util.Comparator;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Raises every flow's rate in proportion to its share, and stops a flow when it meets its rate limit or a full
 * constraint. That is weighted max-min fairness on any polytope, and alpha-fairness on a tree with shares κ^(1/α). On
 * a tree of cuts it gives the allocation of lemma 3.2 of Lieshout (2007). It is exact but for rounding.
 */
public final class WaterFilling implements Allocator {
    // A running difference that has shrunk by this factor has lost digits, and is summed afresh.
    private static final double CANCELLED = 1e-3;

    private final SparseVector[] routes;
    private final SparseVector[] users;
    private final double[] capacities;
    private final double[] shares;
    private final int[] limited;
    private final double[] limitLevels;
    // For each group its flows times its share while it rises, else 0. For each constraint the cost of those.
    private final double[] rising;
    private final double[] slopes;
    private final double[] summedSlopes;
    private final double[] spare;

    public WaterFilling(FlowGroups groups, Polytope polytope, double[] shares) {
        this.shares = shares;
        routes = new SparseVector[groups.count()];
        Arrays.setAll(routes, polytope::route);
        users = new SparseVector[polytope.constraintCount()];
        Arrays.setAll(users, polytope::users);
        capacities = new double[users.length];
        Arrays.setAll(capacities, polytope::capacity);
        Integer[] order = new Integer[routes.length];
        Arrays.setAll(order, g -> g);
        Arrays.sort(order, Comparator.comparingDouble(g -> groups.rateLimit(g) / shares[g]));
        int count = 0;
        while (count < order.length && Double.isFinite(groups.rateLimit(order[count]) / shares[order[count]])) {
            count++;
        }
        limited = new int[count];
        Arrays.setAll(limited, k -> order[k]);
        limitLevels = new double[count];
        Arrays.setAll(limitLevels, k -> groups.rateLimit(limited[k]) / shares[limited[k]]);
        rising = new double[routes.length];
        slopes = new double[users.length];
        summedSlopes = new double[users.length];
        spare = new double[users.length];
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        int left = start(flows, rates);
        int nextLimit = 0;
        double reached = 0;
        while (left > 0) {
            int full = 0;
            double level = Double.POSITIVE_INFINITY;
            for (int l = 0; l < slopes.length; l++) {
                if (slopes[l] > 0 && spare[l] < level * slopes[l]) {
                    level = spare[l] / slopes[l];
                    full = l;
                }
            }
            level = Math.max(level, reached);
            int before = left;
            for (; nextLimit < limited.length && limitLevels[nextLimit] <= level; nextLimit++) {
                left -= stop(limited[nextLimit], limitLevels[nextLimit], rates, true);
            }
            if (left == before) {
                reached = level;
                left -= stopAll(users[full].indices(), level, rates, left);
            }
        }
    }

    private int start(int[] flows, double[] rates) {
        int active = 0;
        for (int g = 0; g < rising.length; g++) {
            rising[g] = flows[g] * shares[g];
            rates[g] = 0;
            active += flows[g] > 0 ? 1 : 0;
        }
        for (int l = 0; l < slopes.length; l++) {
            slopes[l] = users[l].dot(rising, 0);
            summedSlopes[l] = slopes[l];
            spare[l] = capacities[l];
        }
        return active;
    }

    private int stopAll(int[] groups, double level, double[] rates, int left) {
        int stopping = 0;
        for (int g : groups) {
            stopping += rising[g] > 0 ? 1 : 0;
        }
        for (int g : groups) {
            stop(g, level, rates, stopping < left);
        }
        return stopping;
    }

    /** Fixes a group's rate, and returns 1 if it was still rising. */
    private int stop(int group, double level, double[] rates, boolean othersRise) {
        double slope = rising[group];
        if (slope == 0) {
            return 0;
        }
        rising[group] = 0;
        rates[group] = slope * level;
        int[] links = routes[group].indices();
        double[] costs = routes[group].costs();
        for (int k = 0; othersRise && k < links.length; k++) {
            int l = links[k];
            spare[l] -= costs[k] * rates[group];
            slopes[l] -= costs[k] * slope;
            if (slopes[l] < CANCELLED * summedSlopes[l]) {
                slopes[l] = users[l].dot(rising, 0);
                summedSlopes[l] = slopes[l];
            }
        }
        return 1;
    }
}
