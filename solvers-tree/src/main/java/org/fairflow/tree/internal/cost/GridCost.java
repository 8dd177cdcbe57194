package org.fairflow.tree.internal.cost;

import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.SpeedTestRates;
import org.fairflow.tree.internal.topology.Steps;

/** Predicts the cost of solving a tree on a grid. */
public final class GridCost {
    /** Grid indices are ints, and so are their sums and the sizes of their transforms. */
    private static final double MOST_STEPS = 1 << 28;

    private static final double BYTES_PER_NODE = 200;

    /** Measured on loss trees: the band of products in standard deviations, and the share of it that tails leave. */
    private static final double DEVIATIONS_KEPT = 40;

    private static final double SHARE_KEPT = 0.4;

    /** The transforms' two arrays, the adjoints along a path and the copies, in lengths of the longest convolution. */
    private static final double SCRATCH = 7;

    /** The multiply-adds of moving a term to a coarser grid and its adjoint back, and the points that this adds to a sequence. */
    private static final double RESAMPLING = 24;

    private static final double MARGIN = 12;

    /** The least rate, in steps, at which the recursion of a source runs in vectors. */
    private static final double VECTOR_LAG = 8;

    /** Lines that could demand this many times the capacity are never busy enough to leave the recursion, until it is full. */
    private static final double ALWAYS_LIGHT = 2.4;

    private final ConvolutionTree nodes;
    private final double[] step;
    private final int[] level;
    private final boolean loss;

    /** The speed tests that pass through each node, or no numbers. */
    private final int[] tests;

    /** For each node, in steps of its grid: its greatest demand and flow, the terms left by trimming, and those not zero. */
    private final double[] most;

    private final double[] flow;
    private final double[] width;
    private final double[] nonZero;

    private double products;
    private double terms;
    private double visits;
    private double stored;
    private double scratch;

    private GridCost(ConvolutionTree nodes, double[] step, int[] level) {
        this.nodes = nodes;
        this.step = step;
        this.level = level;
        loss = nodes.tree.forest.loss;
        tests = nodes.tree.forest.tested() ? new SpeedTestRates(nodes).visits() : new int[0];
        most = new double[nodes.size()];
        flow = new double[most.length];
        width = new double[most.length];
        nonZero = new double[most.length];
    }

    /**
     * Returns the cost of all passes at the worst stable loads, so that one plan serves a whole sweep. The variance of a demand is
     * at most its mean times the size of the largest flow, which bounds what trimming leaves.
     *
     * @param step each link's fine step
     * @param level the level of each link's sums, whose step is 2^level fine ones
     */
    public static Cost of(ConvolutionTree nodes, double[] step, int[] level) {
        for (int l = 0; l < step.length; l++) {
            if (!(nodes.tree.capacity[l] / step[l] <= MOST_STEPS)) {
                return new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
        }
        GridCost cost = new GridCost(nodes, step, level);
        for (int node = 0; node < nodes.size(); node++) {
            cost.add(node);
        }
        return new Cost(
                cost.products * TreeSpeeds.MULTIPLY_ADD
                        + cost.terms * (cost.loss ? TreeSpeeds.EXTENDED_TERM : TreeSpeeds.TERM)
                        + cost.visits * TreeSpeeds.NODE,
                (cost.stored + cost.scratch) * Double.BYTES * (cost.loss ? 2 : 1) + nodes.size() * BYTES_PER_NODE);
    }

    private void add(int node) {
        int l = nodes.link[node];
        double passes = tests.length == 0 ? 0 : tests[node];
        switch (nodes.kind[node]) {
            case SOURCE -> source(node, l);
            case SUM -> sum(node, l);
            case LINK -> link(node, l, passes);
        }
        width[node] = width(most[node], flow[node]);
        nonZero[node] = Math.min(nonZero[node], width[node]);
        terms += (2 + passes) * width[node];
        visits += 1 + passes / 2;
        stored += loss && nodes.kind[node] == ConvolutionTree.Kind.LINK ? 0 : width[node];
    }

    private double width(double greatest, double largestFlow) {
        double spread =
                2 * DemandRecursion.deviation(greatest * largestFlow, largestFlow, DemandRecursion.TAIL_EXPONENT);
        return 1 + (loss || nodes.tree.forest.lone ? greatest : Math.min(greatest, spread));
    }

    private void source(int node, int l) {
        int from = nodes.left[node];
        int to = nodes.right[node];
        double length = from == to ? 0 : nodes.tree.capacity[l] / step[l];
        double largest = from == to ? 0 : nodes.groupLimit[to - 1] / step[l] + 1;
        boolean vectors = !loss && from < to && nodes.groupLimit[from] >= VECTOR_LAG * step[l];
        terms += length * (1 + to - from) * (vectors ? TreeSpeeds.SHARE_IN_VECTORS : 1);
        products += loss ? length * largest : 0;
        scratch = Math.max(scratch, 2 * (length + largest));
        if (!loss && nodes.hasLines(from, to)) {
            lines(
                    from,
                    to,
                    l,
                    nodes.tree.forest.lone
                            ? length
                                    + DemandRecursion.deviation(
                                            length * largest, largest, DemandRecursion.TAIL_EXPONENT)
                            : length);
        }
        if (!loss && !nodes.isLeaf(l)) {
            stored += width(length, largest);
            products += level[l] == 0 ? 0 : RESAMPLING * length;
        }
        most[node] = onLevel(length, l);
        flow[node] = Math.scalb(largest, -level[l]);
        nonZero[node] = most[node] + 1;
    }

    /** Lines that are busy enough are convolved, twice, and the last of each group is added once for each halving of the groups. */
    private void lines(int from, int to, int l, double length) {
        double halvings = 2.0 + Math.getExponent((double) (to - from));
        for (int g = from; g < to; g++) {
            double size = Steps.count(nodes.groupLimit[g], step[l]);
            double lines = nodes.groupLines[g];
            boolean light = size % 1 == 0
                    && lines * size >= ALWAYS_LIGHT * length
                    && (g - from) * length < DemandRecursion.MOST_LINE_TERMS;
            double span = Math.min(lines * size, length);
            terms += lines == 0 ? 0 : length * (light ? 1 : halvings) * TreeSpeeds.SHARE_IN_VECTORS;
            products += light || lines == 0 ? 0 : 2 * Convolver.cost(length, length, span, 2 * span / size);
        }
        scratch = Math.max(
                scratch,
                Math.min((to - from) * length, DemandRecursion.MOST_LINE_TERMS + length)
                        + (halvings + 2 * SCRATCH) * length);
    }

    private void sum(int node, int l) {
        int left = nodes.left[node];
        int right = nodes.right[node];
        double cut = onLevel(nodes.tree.capacity[l] / step[l], l);
        most[node] = Math.min(cut, most[left] + most[right]);
        flow[node] = Math.max(flow[left], flow[right]);
        nonZero[node] = nonZero[left] * nonZero[right];
        double convolutions = 3.0 + (tests.length == 0 ? 0 : tests[left] + tests[right]);
        products += convolutions
                * (loss
                        ? lossProducts(width[left], width[right], cut, flow[node])
                        : Convolver.cost(width[left], nonZero[left], width[right], nonZero[right]));
        scratch = Math.max(scratch, SCRATCH * (width[left] + width[right]));
    }

    private void link(int node, int l, double passes) {
        int input = nodes.left[node];
        int parent = nodes.tree.parent[l] == Forest.NONE ? l : nodes.tree.parent[l];
        double cut = Math.scalb(nodes.tree.capacity[l] / step[l], -level[l]);
        double shrink = Math.scalb(step[l] / step[parent], level[l] - level[parent]);
        most[node] = cut * shrink + 1 + (level[parent] == 0 ? 0 : MARGIN);
        flow[node] = (nodes.unlimited[l] && !loss ? cut : flow[input]) * shrink;
        nonZero[node] = level[parent] == 0 ? nonZero[input] + 2 : most[node];
        products += level[parent] == level[l] ? 0 : (1 + passes / 2) * RESAMPLING * width[input];
        scratch = Math.max(scratch, 3 * Math.min(cut, width[input] + flow[node] / shrink));
    }

    private double onLevel(double fine, int l) {
        return level[l] == 0 ? fine : Math.scalb(fine, -level[l]) + MARGIN;
    }

    /** Only the products near the largest of each sum are formed. */
    private static double lossProducts(double width, double otherWidth, double cut, double flow) {
        double shorter = Math.min(width, otherWidth);
        double band = DEVIATIONS_KEPT * Math.sqrt(shorter * flow);
        return SHARE_KEPT * Math.min(width * otherWidth, Math.min(cut, width + otherWidth) * band);
    }
}
