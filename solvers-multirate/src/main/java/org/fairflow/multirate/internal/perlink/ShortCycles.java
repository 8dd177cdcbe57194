package org.fairflow.multirate.internal.perlink;

/**
 * The cycles of three and of four links through each link, in which each two neighbours share traffic that the others do
 * not carry. They decide the error where links are alike: around a long ring the sum over links is all but right, while the
 * links of a square saturate together more than it allows, and those of a triangle less.
 *
 * <p>A cycle weighs the product of the correlations around it and of the other links' chances to be saturated.
 */
final class ShortCycles {
    /** Only a link's most correlated neighbours are followed, so that the work is linear in the links. */
    private static final int NEIGHBOURS = 8;

    final double[] triangles;
    final double[] squares;

    // By link and neighbour: the neighbour, the correlation, and the parts of either's load that they share.
    private final int[] counts;
    private final int[] neighbours;
    private final double[] correlations;
    private final long[] near;
    private final long[] far;

    // For each link two steps away: the weight of the ways to it so far, and the parts by which they leave and arrive.
    private final double[] ways;
    private final long[] leaving;
    private final long[] arriving;

    /** For each link, 1 more than its place as a neighbour of the link in hand, or 0. */
    private final int[] places;

    private final double[] saturation;

    ShortCycles(LinkPairs pairs, SharedTraffic traffic, boolean[] binds) {
        saturation = traffic.saturation;
        triangles = new double[binds.length];
        squares = new double[binds.length];
        counts = new int[binds.length];
        neighbours = new int[NEIGHBOURS * binds.length];
        correlations = new double[neighbours.length];
        near = new long[neighbours.length];
        far = new long[neighbours.length];
        ways = new double[binds.length];
        leaving = new long[binds.length];
        arriving = new long[binds.length];
        places = new int[binds.length];
        for (int l = 0; l < binds.length; l++) {
            for (int pair = pairs.firstPair[l]; pair < pairs.firstPair[l + 1] && binds[l]; pair++) {
                int earlier = pairs.earlier[pair];
                long own = pairs.overlaps.ofLater[pair];
                long other = pairs.overlaps.ofEarlier[pair];
                if (binds[earlier] && own != 0 && other != 0) {
                    double correlation = traffic.correlation(pair, l);
                    offer(l, earlier, correlation, own, other);
                    offer(earlier, l, correlation, other, own);
                }
            }
        }
        for (int l = 0; l < binds.length; l++) {
            search(l);
        }
    }

    /** Takes a neighbour, in place of the weakest if the link has enough. */
    private void offer(int link, int neighbour, double correlation, long own, long other) {
        int at = end(link);
        if (counts[link] < NEIGHBOURS) {
            counts[link]++;
        } else {
            at = start(link);
            for (int k = at + 1; k < end(link); k++) {
                at = correlations[k] < correlations[at] ? k : at;
            }
            // Rounding must not decide between equals, or scaling the loads would change the choice.
            if (correlation <= correlations[at] * (1 + 1e-9)) {
                return;
            }
        }
        neighbours[at] = neighbour;
        correlations[at] = correlation;
        near[at] = own;
        far[at] = other;
    }

    private void search(int link) {
        for (int first = start(link); first < end(link); first++) {
            places[neighbours[first]] = first + 1;
        }
        for (int first = start(link); first < end(link); first++) {
            for (int second = start(neighbours[first]); second < end(neighbours[first]); second++) {
                if (neighbours[second] != link) {
                    follow(link, first, second);
                }
            }
        }
        for (int first = start(link); first < end(link); first++) {
            places[neighbours[first]] = 0;
            for (int second = start(neighbours[first]); second < end(neighbours[first]); second++) {
                ways[neighbours[second]] = 0;
                leaving[neighbours[second]] = 0;
                arriving[neighbours[second]] = 0;
            }
        }
    }

    /** Two steps close a triangle if they end at a neighbour, and otherwise a square with each earlier way to that end. */
    private void follow(int link, int first, int second) {
        int end = neighbours[second];
        double weight = correlations[first]
                * correlations[second]
                * saturation[neighbours[first]]
                * apart(far[first], near[second]);
        int back = places[end] - 1;
        if (back >= 0) {
            double closed = correlations[back] * apart(near[first], near[back]) * apart(far[second], far[back]);
            triangles[link] += weight * closed * saturation[end] / 2;
        } else if (weight > 0) {
            if (ways[end] > 0) {
                squares[link] += weight
                        * ways[end]
                        * saturation[end]
                        * apart(near[first], leaving[end])
                        * apart(far[second], arriving[end]);
            }
            ways[end] += weight;
            leaving[end] |= near[first];
            arriving[end] |= far[second];
        }
    }

    /** Returns 1 for two sets of parts that are disjoint, falling to 0 where one holds the other. */
    private static double apart(long parts, long others) {
        return 1 - (double) Long.bitCount(parts & others) / Math.min(Long.bitCount(parts), Long.bitCount(others));
    }

    private static int start(int link) {
        return NEIGHBOURS * link;
    }

    private int end(int link) {
        return NEIGHBOURS * link + counts[link];
    }
}
