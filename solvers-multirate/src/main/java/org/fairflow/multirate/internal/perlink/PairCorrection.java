package org.fairflow.multirate.internal.perlink;

import org.fairflow.core.internal.approx.bounds.ReducedPolytope;

/**
 * The sum of the links' delays, less what it counts twice.
 *
 * <p>Let E(l) be a kind's stretch less 1 on the {@link LoneLink} l, and E(l, m) the same on the larger of two links when it
 * carries only the kinds that cross both. The stretch is 1 + Σ E(l) over the route, less Σ E(l, m) over a spanning tree
 * of the route. That is exact on a line with no rate limits.
 */
public final class PairCorrection {
    /** A link whose every excess is below this has no effect, and nor have its pairs. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Pairs are many and their terms are small, so their grids are this many times coarser. */
    private static final int PAIR_COARSENING = 4;

    /** E(l) for each hop. */
    final double[] excesses;

    /** Whether each link delays anything. */
    final boolean[] binds;

    final double[] stretches;

    /** The absolute error of each stretch that comes from the grids. */
    final double[] gridErrors;

    private final LinkPairs pairs;
    private final LinkOrder order;
    private final ReducedPolytope network;
    private final int resolution;

    /** For each hop, the excess on the pair that was last solved, and the error of the last solve. */
    private final double[] found;

    private final double[] foundErrors;

    /** For each hop, the probability that a speed test finds its rate on the link if it does on the earlier ones. */
    final double[] passes;

    PairCorrection(LinkPairs pairs, ReducedPolytope network, int resolution) {
        this.pairs = pairs;
        this.order = pairs.order;
        this.network = network;
        this.resolution = resolution;
        excesses = new double[order.kind.length];
        found = new double[order.kind.length];
        foundErrors = new double[found.length];
        passes = new double[network.kinds().tested() ? excesses.length : 0];
        binds = new boolean[network.linkCount()];
        stretches = new double[network.kindCount()];
        gridErrors = new double[stretches.length];
        for (int kind = 0; kind < stretches.length; kind++) {
            stretches[kind] = network.lineStretch(kind);
        }
        for (int l = 0; l < binds.length; l++) {
            int[] hops = order.hops[l];
            solve(hops, hops.length, resolution, excesses);
            for (int hop : hops) {
                binds[l] |= excesses[hop] > NEGLIGIBLE || passes.length > 0;
                stretches[order.kind[hop]] += excesses[hop];
                gridErrors[order.kind[hop]] += foundErrors[hop];
            }
        }
        for (int l = 0; l < binds.length; l++) {
            if (binds[l]) {
                subtractPairs(l);
            }
        }
    }

    /** Returns whether a link can have an effect on any result. */
    public boolean binds(int link) {
        return binds[link];
    }

    /** Takes another estimate of a stretch if it is surely less, for both err towards too much. */
    public void offer(int kind, double stretch, double gridError) {
        if (stretch + gridError <= stretches[kind] + gridErrors[kind]) {
            stretches[kind] = stretch;
            gridErrors[kind] = gridError;
        }
    }

    /** Gives the probability that a speed test passes on a hop's link, if it does on the earlier links of its route. */
    public void pass(int hop, double probability) {
        passes[hop] = probability;
    }

    /** Sorts the cells of a link by their pair with an earlier link, and solves each pair that a spanning tree uses. */
    private void subtractPairs(int link) {
        int first = pairs.firstPair[link];
        int[] starts = new int[pairs.firstPair[link + 1] - first + 2];
        for (int hop : order.hops[link]) {
            for (int cell = pairs.firstCell[hop]; cell < pairs.firstCell[hop + 1]; cell++) {
                int pair = pairs.pairOfCell[cell];
                starts[pair - first + 2] += matters(pair) ? 1 : 0;
            }
        }
        for (int p = 1; p < starts.length; p++) {
            starts[p] += starts[p - 1];
        }
        int[] cells = new int[starts[starts.length - 1]];
        int[] laters = new int[cells.length];
        for (int hop : order.hops[link]) {
            for (int cell = pairs.firstCell[hop]; cell < pairs.firstCell[hop + 1]; cell++) {
                int pair = pairs.pairOfCell[cell];
                if (matters(pair)) {
                    int at = starts[pair - first + 1]++;
                    cells[at] = cell;
                    laters[at] = hop;
                }
            }
        }
        int[] members = new int[order.hops[link].length];
        for (int p = 0; p + 2 < starts.length; p++) {
            int count = starts[p + 1] - starts[p];
            for (int k = 0, at = starts[p]; k < count; k++, at++) {
                members[k] = pairs.reversed[first + p] ? earlierHop(laters[at], cells[at]) : laters[at];
            }
            solve(members, count, Math.max(2, resolution / PAIR_COARSENING), found);
            for (int k = 0, at = starts[p]; k < count; k++, at++) {
                if (pairs.spanning.get(cells[at])) {
                    double least = Math.min(excesses[laters[at]], excesses[earlierHop(laters[at], cells[at])]);
                    stretches[order.kind[laters[at]]] -= Math.min(found[members[k]], least);
                    gridErrors[order.kind[laters[at]]] += foundErrors[members[k]];
                }
            }
        }
    }

    private boolean matters(int pair) {
        return pairs.used[pair] && binds[pairs.earlier[pair]];
    }

    private int earlierHop(int hop, int cell) {
        return hop - 1 - (cell - pairs.firstCell[hop]);
    }

    /** Solves a link that carries the given hops alone. */
    private void solve(int[] hops, int count, int steps, double[] results) {
        if (count == 0) {
            return;
        }
        LoneLink link = new LoneLink();
        int[] groups = new int[count];
        for (int k = 0; k < count; k++) {
            double share = order.share[hops[k]];
            groups[k] = link.add(share, share * network.load(order.kind[hops[k]]));
        }
        double[] ofGroups = link.excesses(steps, 1 - network.utilization(order.link[hops[0]]));
        for (int k = 0; k < count; k++) {
            results[hops[k]] = ofGroups[groups[k]];
            foundErrors[hops[k]] = link.gridError(groups[k]);
        }
    }
}
