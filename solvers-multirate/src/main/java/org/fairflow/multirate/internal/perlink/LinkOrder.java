package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The links in the order in which their delays are counted: by rising capacity, and equal ones by falling load. Each
 * kind's route is laid out in that order, as consecutive <em>hops</em>. The arrays are shared and must not be changed.
 *
 * <p>Where costs are the product of a factor of the class and a factor of the link, a capacity is taken net of the link's
 * factor. Only the mix of the loads counts, to six digits, so that scaling them all leaves every choice as it is.
 */
public final class LinkOrder {
    /** Weights are whole numbers, so that sums of them tie exactly. This is that of the busiest link. */
    private static final double FULL_WEIGHT = 0x1p22;

    /** The part of a unit of {@link #FULL_WEIGHT} that a kind with no load weighs, so that it still breaks ties. */
    private static final double GRAIN = 0x1p-22;

    final int[] firstHop;
    final int[] kind;
    final int[] link;
    final double[] share;

    /** Each hop's part of the utilization of its link, in proportion. */
    final long[] weight;

    /** The hops on each link, in the order of its users. */
    final int[][] hops;

    final int[] rank;
    final double[] capacity;

    /** Whether every cost is the product of the two factors. */
    final boolean proportional;

    LinkOrder(ReducedPolytope network) {
        Kinds kinds = network.kinds();
        capacity = new double[network.linkCount()];
        for (int l = 0; l < capacity.length; l++) {
            capacity[l] = kinds.polytope().capacity(l);
        }
        proportional = kinds.unitCosts() || findNetCapacities(kinds);
        firstHop = new int[kinds.count() + 1];
        double busiest = Double.MIN_NORMAL;
        for (int k = 0; k < kinds.count(); k++) {
            firstHop[k + 1] = firstHop[k] + kinds.route(k).size();
        }
        for (int l = 0; l < capacity.length; l++) {
            busiest = Math.max(busiest, network.utilization(l));
        }
        kind = new int[firstHop[kinds.count()]];
        link = new int[kind.length];
        share = new double[kind.length];
        weight = new long[kind.length];
        hops = new int[capacity.length][];
        rank = new int[capacity.length];
        int[] next = firstHop.clone();
        Integer[] order = sorted(network, busiest);
        for (int r = 0; r < order.length; r++) {
            int l = order[r];
            SparseVector users = kinds.users(l);
            rank[l] = r;
            hops[l] = new int[users.size()];
            for (int u = 0; u < users.size(); u++) {
                int k = users.indices()[u];
                int hop = next[k]++;
                hops[l][u] = hop;
                kind[hop] = k;
                link[hop] = l;
                share[hop] = users.costs()[u];
                weight[hop] = 1 + (long) ((float) (network.load(k) / busiest) * share[hop] * FULL_WEIGHT / GRAIN);
            }
        }
    }

    private Integer[] sorted(ReducedPolytope network, double busiest) {
        Integer[] order = new Integer[capacity.length];
        long[] load = new long[order.length];
        for (int l = 0; l < order.length; l++) {
            order[l] = l;
            load[l] = Math.round(network.utilization(l) / busiest * FULL_WEIGHT);
        }
        Arrays.sort(
                order,
                (a, b) -> capacity[a] == capacity[b]
                        ? Long.compare(load[b], load[a])
                        : Double.compare(capacity[a], capacity[b]));
        return order;
    }

    /** Spreads the links' factors from link to link through the classes, and returns whether all classes agree. */
    private boolean findNetCapacities(Kinds kinds) {
        double[] factor = new double[capacity.length];
        boolean[] seen = new boolean[kinds.count()];
        int[] queue = new int[capacity.length];
        int queued = 0;
        boolean agree = true;
        for (int start = 0, done = 0; start < factor.length; start++) {
            if (factor[start] == 0) {
                factor[start] = 1;
                queue[queued++] = start;
            }
            for (; done < queued; done++) {
                int l = queue[done];
                capacity[l] = rounded(kinds.polytope().capacity(l) / factor[l]);
                for (int k : kinds.users(l).indices()) {
                    if (seen[k]) {
                        continue;
                    }
                    seen[k] = true;
                    double own = kinds.cost(k, l) / factor[l];
                    for (int other : kinds.route(k).indices()) {
                        double implied = kinds.cost(k, other) / own;
                        if (factor[other] == 0) {
                            factor[other] = implied;
                            queue[queued++] = other;
                        }
                        agree &= Math.abs(factor[other] - implied) <= 1e-12 * implied;
                    }
                }
            }
        }
        return agree;
    }

    /** Drops the last bits, so that quotients which differ by rounding alone are equal. */
    private static double rounded(double value) {
        return Double.longBitsToDouble((Double.doubleToLongBits(value) + 0x8000) & ~0xFFFFL);
    }

    /** Returns the first hop of a kind, which is on its earliest link. Its last is the one before the next kind's first. */
    public int firstHop(int kind) {
        return firstHop[kind];
    }

    public int kind(int hop) {
        return kind[hop];
    }

    public int link(int hop) {
        return link[hop];
    }

    /** Returns a whole number above 0, in proportion to a hop's load. */
    public long weight(int hop) {
        return weight[hop];
    }

    /** Returns the hops on a link. */
    public int[] hops(int link) {
        return hops[link];
    }

    /** Returns the place of a link in the order. */
    public int rank(int link) {
        return rank[link];
    }

    /** Returns whether one link comes before another by its capacity, and not merely by its load. */
    public boolean smaller(int link, int other) {
        return capacity[link] < capacity[other];
    }

    /** Returns the utilization that a sum of weights stands for, where the busiest link has the given one. */
    static double utilization(long weight, double busiest) {
        return Math.min(1, (double) weight * (GRAIN / FULL_WEIGHT)) * busiest;
    }
}
