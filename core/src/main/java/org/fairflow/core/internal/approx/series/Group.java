package org.fairflow.core.internal.approx.series;

import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A stack of labelled flows, with the balance function f of {@link Levels} on each of their subsets, held as bit masks.
 * The cumulant κ is defined by f(S) = Σ κ(T) f(S − T), over the subsets T of S that hold its last flow.
 */
final class Group {
    private final ReducedPolytope reduced;
    private final int order;
    private final double[] balances;
    private final double[] cumulants;

    /** For each link, the flows that cross it. */
    private final int[] crossers;

    /** The share of link l that flow s takes, at {@code l * order + s}. */
    private final double[] shares;

    /** The links that several flows cross. The others ask no more than the rate limits. */
    private final int[] shared;

    private int sharedCount;
    private int size;

    Group(ReducedPolytope reduced, int order) {
        this.reduced = reduced;
        this.order = order;
        balances = new double[1 << order];
        cumulants = new double[1 << order];
        balances[0] = 1;
        crossers = new int[reduced.linkCount()];
        shares = new double[reduced.linkCount() * order];
        shared = new int[reduced.linkCount()];
    }

    int crossings(int link) {
        return Integer.bitCount(crossers[link]);
    }

    /** Adds a flow, and returns the cumulant of all the flows. */
    double add(int kind) {
        int flow = 1 << size;
        SparseVector route = reduced.route(kind);
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            if (crossings(link) == 1) {
                shared[sharedCount++] = link;
            }
            crossers[link] |= flow;
            shares[link * order + size] = route.costs()[hop];
        }
        size++;
        for (int others = 0; others < flow; others++) {
            double balance = balance(flow | others);
            double cumulant = balance;
            for (int rest = others; rest != 0; rest = (rest - 1) & others) {
                cumulant -= cumulants[others ^ rest] * balances[rest];
            }
            balances[flow | others] = balance;
            cumulants[others] = cumulant;
        }
        return cumulants[flow - 1];
    }

    /** Removes the last flow, which is of the given kind. */
    void remove(int kind) {
        size--;
        for (int link : reduced.route(kind).indices()) {
            crossers[link] ^= 1 << size;
            sharedCount -= crossings(link) == 1 ? 1 : 0;
        }
    }

    private double balance(int subset) {
        double balance = 0;
        for (int rest = subset; rest != 0; rest &= rest - 1) {
            balance = Math.max(balance, balances[subset ^ Integer.lowestOneBit(rest)]);
        }
        for (int k = 0; k < sharedCount; k++) {
            int crossing = crossers[shared[k]] & subset;
            if ((crossing & (crossing - 1)) != 0) {
                int first = shared[k] * order;
                double sum = 0;
                for (int rest = crossing; rest != 0; rest &= rest - 1) {
                    sum += shares[first + Integer.numberOfTrailingZeros(rest)]
                            * balances[subset ^ Integer.lowestOneBit(rest)];
                }
                balance = Math.max(balance, sum);
            }
        }
        return balance;
    }
}
