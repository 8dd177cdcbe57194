package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;
import java.util.BitSet;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;

/**
 * The pairs of links that share a class, and a spanning tree of pairs on each route. It is immutable, and serves any
 * loads, though best those that it was made for.
 *
 * <p>A <em>cell</em> is two hops of one kind. The cells of a hop pair it with the hops before it, the nearest first. On a
 * route too long for all of them, a hop reaches back only so far. A pair then sees part of the traffic that its links
 * share, which corrects less but never too much.
 */
final class LinkPairs {
    /** The utilization of the busiest link at which the pairs of a route are compared. */
    private static final double TYPICAL_UTILIZATION = 0.8;

    final LinkOrder order;
    final int[] firstCell;
    final int[] pairOfCell;

    /** The pairs of each link with earlier ones are consecutive. */
    final int[] firstPair;

    final int[] earlier;

    /** The cells on the spanning trees. */
    final BitSet spanning = new BitSet();

    /** Whether some spanning tree uses each pair. */
    final boolean[] used;

    /** For each pair, whether the shared traffic fills less of the earlier link than of the later, as costs can make it. */
    final boolean[] reversed;

    final RouteOverlaps overlaps;

    LinkPairs(ReducedPolytope network, int reach) {
        order = new LinkOrder(network);
        firstCell = new int[order.kind.length + 1];
        for (int hop = 0; hop < order.kind.length; hop++) {
            firstCell[hop + 1] = firstCell[hop] + Math.min(reach, hop - order.firstHop[order.kind[hop]]);
        }
        pairOfCell = new int[firstCell[order.kind.length]];
        firstPair = new int[network.linkCount() + 1];
        earlier = numberPairs();
        long[] onLater = new long[earlier.length];
        long[] onEarlier = new long[earlier.length];
        for (int hop = 0; hop < order.kind.length; hop++) {
            for (int cell = firstCell[hop], other = hop - 1; cell < firstCell[hop + 1]; cell++, other--) {
                onLater[pairOfCell[cell]] += order.weight[hop];
                onEarlier[pairOfCell[cell]] += order.weight[other];
            }
        }

        reversed = new boolean[earlier.length];
        double[] gains = new double[earlier.length];
        for (int pair = 0; pair < earlier.length; pair++) {
            reversed[pair] = !order.proportional && onEarlier[pair] < onLater[pair];
            double shared =
                    LinkOrder.utilization(reversed[pair] ? onEarlier[pair] : onLater[pair], TYPICAL_UTILIZATION);
            gains[pair] = shared / (1 - shared);
        }
        used = new boolean[earlier.length];
        int[] joined = span(gains, reach);
        overlaps = new RouteOverlaps(order, firstCell, pairOfCell, earlier.length, spanning, joined);
    }

    /** Returns the number of cells if a hop reaches back so far. */
    static double cells(Kinds kinds, int reach) {
        double cells = 0;
        for (int kind = 0; kind < kinds.count(); kind++) {
            double before = kinds.route(kind).size() - 1;
            double full = Math.min(before, reach);
            cells += full * (full + 1) / 2 + (before - full) * reach;
        }
        return cells;
    }

    private int[] numberPairs() {
        int[] found = new int[16];
        int[] numbers = new int[firstPair.length - 1];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int l = 0; l < numbers.length; l++) {
            for (int hop : order.hops[l]) {
                for (int cell = firstCell[hop], other = hop - 1; cell < firstCell[hop + 1]; cell++, other--) {
                    int link = order.link[other];
                    if (numbers[link] < firstPair[l]) {
                        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                        found[count] = link;
                        numbers[link] = count++;
                    }
                    pairOfCell[cell] = numbers[link];
                }
            }
            firstPair[l + 1] = count;
        }
        return Arrays.copyOf(found, count);
    }

    /** Finds the spanning trees, and returns for each hop how many of its route joined before it. */
    private int[] span(double[] gains, int reach) {
        int[] joined = new int[order.kind.length];
        double[] best = new double[0];
        int[] bestCell = new int[0];
        for (int kind = 0; kind + 1 < order.firstHop.length; kind++) {
            int first = order.firstHop[kind];
            int length = order.firstHop[kind + 1] - first;
            if (length > best.length) {
                best = new double[length];
                bestCell = new int[length];
            }
            Arrays.fill(best, 0, length, -1);
            if (length - 1 <= reach) {
                spanAll(gains, first, length, best, bestCell, joined);
            } else {
                spanBackwards(gains, first, length, joined);
            }
        }
        return joined;
    }

    /** Prim's algorithm. A hop that has joined the tree has an infinite {@code best}. */
    private void spanAll(double[] gains, int first, int length, double[] best, int[] bestCell, int[] joined) {
        int newest = 0;
        for (int count = 1; count < length; count++) {
            best[newest] = Double.POSITIVE_INFINITY;
            int next = -1;
            for (int k = 1; k < length; k++) {
                if (best[k] != Double.POSITIVE_INFINITY) {
                    int later = first + Math.max(k, newest);
                    int other = first + Math.min(k, newest);
                    int cell = firstCell[later] + later - other - 1;
                    double gain = gain(gains, cell, later, other);
                    if (gain > best[k]) {
                        best[k] = gain;
                        bestCell[k] = cell;
                    }
                    next = next < 0 || best[k] > best[next] ? k : next;
                }
            }
            take(bestCell[next]);
            joined[first + next] = count;
            newest = next;
        }
    }

    /** Joins each hop to the best of those that it reaches. */
    private void spanBackwards(double[] gains, int first, int length, int[] joined) {
        for (int hop = first + 1; hop < first + length; hop++) {
            int best = firstCell[hop];
            for (int cell = best + 1; cell < firstCell[hop + 1]; cell++) {
                best = gains[pairOfCell[cell]] > gains[pairOfCell[best]] ? cell : best;
            }
            take(best);
            joined[hop] = hop - first;
        }
    }

    /** Returns what a pair would take off a kind's stretch if no flow had a rate limit. */
    private double gain(double[] gains, int cell, int later, int other) {
        int pair = pairOfCell[cell];
        return gains[pair] * order.share[reversed[pair] ? other : later];
    }

    private void take(int cell) {
        spanning.set(cell);
        used[pairOfCell[cell]] = true;
    }
}
