package org.fairflow.tree.internal.topology;

import java.util.Arrays;
import java.util.Optional;

/**
 * The distinct demands of every node of a chained convolution tree, for a tree with no useful grid, and where each sum of two of
 * them lands. They do not depend on the loads. Demands that differ only by rounding are one.
 */
public final class DistinctDemands {

    public static final double BYTES_PER_PAIR = 64;

    /** What the arrays of a node cost before they hold anything. */
    private static final long PAIRS_PER_NODE = 2;

    private static final int MULTIPLES_COUNTED = 1000;
    private static final double SAME = 1 + 1e-14;
    private static final double FITS = 1 + 1e-13;

    public final ConvolutionTree nodes;

    /** Each node's demands, rising. A link has those of its input, and under balanced fairness its capacity. */
    public final double[][] of;

    /** At a sum: for each demand of the right part, how many of the left part's fit with it. */
    public final int[][] fitting;

    /** At a sum: the index of the sum of each pair that fits, in that order. */
    public final int[][] target;

    private long pairs;

    private DistinctDemands(ConvolutionTree nodes) {
        this.nodes = nodes;
        of = new double[nodes.size()][];
        fitting = new int[nodes.size()][];
        target = new int[nodes.size()][];
    }

    /** Lists the demands, or gives up before it has handled more than {@code mostPairs} pairs of them. */
    public static Optional<DistinctDemands> list(ConvolutionTree balanced, double mostPairs) {
        if ((double) PAIRS_PER_NODE * balanced.size() > mostPairs || leastPairs(balanced) > mostPairs) {
            return Optional.empty();
        }
        DistinctDemands demands = new DistinctDemands(ConvolutionTree.chained(balanced.tree));
        for (int node = 0; node < demands.of.length; node++) {
            if (!demands.add(node, mostPairs)) {
                return Optional.empty();
            }
        }
        return Optional.of(demands);
    }

    public static boolean fits(double demand, double capacity) {
        return demand <= capacity * FITS;
    }

    /** Returns the greatest demand that {@link #fits} beside a given rate. */
    public static double beside(double rate, double capacity) {
        return capacity * FITS - rate;
    }

    public long pairs() {
        return pairs;
    }

    /**
     * Returns a lower bound on the pairs. It counts those that the two smallest limits of each link make between them, and those
     * of each child with the one before it, among such demands that take at most half of the parent.
     */
    public static double leastPairs(ConvolutionTree nodes) {
        Tree tree = nodes.tree;
        double least = 0;
        double[] earlier = new double[tree.links()];
        for (int l = 0; l < tree.links(); l++) {
            least += smallestSums(nodes, l, tree.capacity[l], false);
            int parent = tree.parent[l];
            if (parent != Forest.NONE) {
                double demands = smallestSums(nodes, l, Math.min(tree.capacity[l], tree.capacity[parent] / 2), true);
                least += earlier[parent] * demands;
                earlier[parent] = Math.max(earlier[parent], demands);
            }
        }
        return least + PAIRS_PER_NODE * nodes.size();
    }

    /** Counts some of the sums of a link's two smallest limits up to a capacity: the pairs, or only those of distinct value. */
    private static double smallestSums(ConvolutionTree nodes, int link, double capacity, boolean distinct) {
        int g = nodes.groupStart[link];
        int groups = nodes.groupStart[link + 1] - g;
        if (groups < 2) {
            return groups == 0 ? 1 : mostFlows(nodes, g, capacity) + 1;
        }
        double count = 0;
        double multiples = Math.min(MULTIPLES_COUNTED, mostFlows(nodes, g + 1, capacity));
        for (int k = 0; k <= multiples; k++) {
            double taken = k * nodes.groupLimit[g + 1];
            double flows = taken / nodes.groupLimit[g];
            if (distinct && k > 0 && Math.abs(flows - Math.rint(flows)) < 1e-9 * flows) {
                break;
            }
            count += mostFlows(nodes, g, capacity - taken) + 1;
        }
        return count;
    }

    private static double mostFlows(ConvolutionTree nodes, int group, double capacity) {
        double flows = Math.floor(capacity * FITS / nodes.groupLimit[group]);
        return nodes.groupLines[group] == 0 ? flows : Math.min(flows, nodes.groupLines[group]);
    }

    private boolean add(int node, double mostPairs) {
        double capacity = nodes.tree.capacity[nodes.link[node]];
        int left = nodes.left[node];
        int right = nodes.right[node];
        long count = switch (nodes.kind[node]) {
            case SOURCE -> left == right ? 1 : (int) mostFlows(nodes, left, capacity) + 1L;
            case SUM -> countPairs(node, of[left], of[right], capacity);
            case LINK -> of[left].length + (nodes.tree.forest.loss ? 0L : 1L);
        };
        pairs += PAIRS_PER_NODE + (node == nodes.root() ? 0 : count);
        if (pairs > mostPairs) {
            return false;
        }
        switch (nodes.kind[node]) {
            case SOURCE -> {
                of[node] = new double[(int) count];
                for (int flows = 1; flows < count; flows++) {
                    of[node][flows] = flows * nodes.groupLimit[left];
                }
            }
            case SUM -> addSums(node, of[left], of[right], (int) count);
            case LINK -> {
                of[node] = new double[(int) count];
                of[node][(int) count - 1] = capacity;
                for (int k = 0; k < of[left].length; k++) {
                    of[node][k] = Math.min(of[left][k], capacity);
                }
            }
        }
        return true;
    }

    private long countPairs(int node, double[] x, double[] y, double capacity) {
        fitting[node] = new int[y.length];
        long count = 0;
        int fit = x.length;
        for (int j = 0; j < y.length; j++) {
            while (fit > 0 && !fits(x[fit - 1] + y[j], capacity)) {
                fit--;
            }
            fitting[node][j] = fit;
            count += fit;
        }
        return count;
    }

    private void addSums(int node, double[] x, double[] y, int count) {
        of[node] = sums(x, y, fitting[node], 0, y.length);
        target[node] = new int[count];
        for (int j = 0, pair = 0; j < y.length; j++) {
            for (int i = 0, at = 0; i < fitting[node][j]; i++) {
                at = lastAtMost(of[node], at, x[i] + y[j]);
                target[node][pair++] = at;
            }
        }
    }

    /** Returns the distinct sums with some of the y, by a merge sort that drops repeats as it goes, since most sums may be such. */
    private static double[] sums(double[] x, double[] y, int[] fitting, int from, int to) {
        if (to - from == 1) {
            double[] shifted = Arrays.copyOf(x, fitting[from]);
            for (int i = 0; i < shifted.length; i++) {
                shifted[i] += y[from];
            }
            return shifted;
        }
        double[] low = sums(x, y, fitting, from, (from + to) >>> 1);
        double[] high = sums(x, y, fitting, (from + to) >>> 1, to);
        double[] merged = new double[low.length + high.length];
        int distinct = 0;
        for (int i = 0, j = 0; i + j < merged.length; ) {
            double next = j == high.length || (i < low.length && low[i] <= high[j]) ? low[i++] : high[j++];
            if (distinct == 0 || next > merged[distinct - 1] * SAME) {
                merged[distinct++] = next;
            }
        }
        return distinct == merged.length ? merged : Arrays.copyOf(merged, distinct);
    }

    /** Searches upwards from {@code from} in doubling strides, since the answer is usually near. */
    private static int lastAtMost(double[] sorted, int from, double value) {
        int at = from;
        int stride = 1;
        for (; at + stride < sorted.length && sorted[at + stride] <= value; stride *= 2) {
            at += stride;
        }
        for (stride /= 2; stride > 0; stride /= 2) {
            if (at + stride < sorted.length && sorted[at + stride] <= value) {
                at += stride;
            }
        }
        return at;
    }
}
