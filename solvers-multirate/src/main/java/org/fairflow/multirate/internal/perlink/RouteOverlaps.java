package org.fairflow.multirate.internal.perlink;

import java.util.BitSet;

/**
 * The traffic that several links of a route share with one link, where an estimate takes off only that of one of them.
 * Trees have none. It is immutable.
 *
 * <p>Each link's load is cut into 64 equal parts, so that what it shares with another link is one word, and a union is an OR.
 */
final class RouteOverlaps {
    static final int PARTS = Long.SIZE;

    /** For each hop, how many parts of its link's load an estimate takes off, and how many more it should. */
    static final class Parts {
        private final byte[] taken;
        private final byte[] missed;

        private Parts(long[] one, long[] all) {
            taken = new byte[one.length];
            missed = new byte[one.length];
            for (int hop = 0; hop < one.length; hop++) {
                taken[hop] = (byte) Long.bitCount(one[hop]);
                missed[hop] = (byte) Long.bitCount(all[hop] & ~one[hop]);
            }
        }

        int taken(int hop) {
            return taken[hop];
        }

        int missed(int hop) {
            return missed[hop];
        }
    }

    /**
     * The pair correction takes off what a link shares with its parent in the spanning tree. It misses traffic that leaves
     * the route and comes back, as over parallel links, which crosses a link that joined earlier but not the parent.
     */
    final Parts rejoining;

    /** A link's tree puts a kind under one earlier link, and misses traffic that only its other earlier links carry. */
    final Parts forking;

    /** For each pair, the parts of the later link's load that cross the earlier, and the converse. */
    final long[] ofLater;

    final long[] ofEarlier;

    /**
     * Measures the routes, given their cells and the pairs of links to which those belong.
     *
     * @param joined for each hop, a number that rises in the order in which the spanning tree took the route's hops
     */
    RouteOverlaps(LinkOrder order, int[] firstCell, int[] pairOfCell, int pairs, BitSet spanning, int[] joined) {
        long[] parts = parts(order);
        ofLater = new long[pairs];
        ofEarlier = new long[ofLater.length];
        for (int hop = 0; hop < parts.length; hop++) {
            for (int cell = firstCell[hop], other = hop - 1; cell < firstCell[hop + 1]; cell++, other--) {
                ofLater[pairOfCell[cell]] |= parts[hop];
                ofEarlier[pairOfCell[cell]] |= parts[other];
            }
        }
        long[] parent = new long[parts.length];
        long[] before = new long[parts.length];
        long[] heaviest = new long[parts.length];
        long[] earlier = new long[parts.length];
        for (int hop = 0; hop < parts.length; hop++) {
            for (int cell = firstCell[hop], other = hop - 1; cell < firstCell[hop + 1]; cell++, other--) {
                int child = joined[hop] > joined[other] ? hop : other;
                long shared = (child == hop ? ofLater : ofEarlier)[pairOfCell[cell]];
                before[child] |= shared;
                parent[child] |= spanning.get(cell) ? shared : 0;
                long below = ofLater[pairOfCell[cell]];
                earlier[hop] |= below;
                heaviest[hop] = Long.bitCount(below) > Long.bitCount(heaviest[hop]) ? below : heaviest[hop];
            }
        }
        rejoining = new Parts(parent, before);
        forking = new Parts(heaviest, earlier);
    }

    /** Returns the parts of its link's load that each hop holds. */
    private static long[] parts(LinkOrder order) {
        long[] parts = new long[order.kind.length];
        for (int[] hops : order.hops) {
            long total = 0;
            for (int hop : hops) {
                total += order.weight[hop];
            }
            long sum = 0;
            long taken = 0;
            for (int hop : hops) {
                sum += order.weight[hop];
                long count = (PARTS * sum + total / 2) / total;
                long upTo = count == PARTS ? -1L : (1L << count) - 1;
                parts[hop] = upTo & ~taken;
                taken = upTo;
            }
        }
        return parts;
    }
}
