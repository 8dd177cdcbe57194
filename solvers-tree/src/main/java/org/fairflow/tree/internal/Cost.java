package org.fairflow.tree.internal;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.PoissonDemand;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Tree;

/**
 * The time and memory that a computation takes.
 *
 * @param seconds on one thread, between the speeds of the two kernels
 */
public record Cost(double seconds, double bytes) {
    static final Cost NOTHING = new Cost(0, 0);

    /** Grid indices are ints, and so are their sums and the sizes of their transforms. */
    private static final double MOST_STEPS = 1 << 28;

    private static final double SECONDS_PER_MULTIPLY_ADD = 1e-10;
    private static final double SECONDS_PER_TERM = 2e-9;
    private static final double SECONDS_PER_NODE = 2e-7;
    private static final double BYTES_PER_NODE = 130;

    /** How much longer a term takes with an exponent of its own. */
    private static final double WIDE = 5;

    /** Measured on loss trees: the band of products in standard deviations, and the share of it that tails leave. */
    private static final double DEVIATIONS_KEPT = 40;

    private static final double SHARE_KEPT = 0.4;

    /** The transforms' two arrays, the adjoints along a path and the copies, in lengths of the longest convolution. */
    private static final double SCRATCH = 7;

    Cost plus(Cost other) {
        return new Cost(seconds + other.seconds, bytes + other.bytes);
    }

    Cost minus(Cost other) {
        return plus(other.times(-1));
    }

    Cost times(double factor) {
        return new Cost(seconds * factor, bytes * factor);
    }

    boolean within(Cost limit) {
        return seconds <= limit.seconds && bytes <= limit.bytes;
    }

    /**
     * Returns the cost of both passes on a grid at the worst stable loads, so that one plan serves a whole sweep. The
     * variance of a demand is at most its mean times the size of the largest flow, which bounds what trimming leaves.
     */
    static Cost onGrid(ConvolutionTree circuit, double[] step) {
        Tree tree = circuit.tree;
        boolean loss = tree.forest.loss;
        double[] most = new double[circuit.size()];
        double[] flow = new double[most.length];
        double[] width = new double[most.length];
        double[] nonZero = new double[most.length];
        double products = 0;
        double terms = 0;
        double stored = 0;
        double scratch = 0;
        for (int node = 0; node < most.length; node++) {
            int l = circuit.link[node];
            int left = circuit.left[node];
            int right = circuit.right[node];
            double cut = tree.capacity[l] / step[l];
            if (!(cut <= MOST_STEPS)) {
                return new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            switch (circuit.kind[node]) {
                case SOURCE -> {
                    most[node] = left == right ? 0 : cut;
                    flow[node] = left == right ? 0 : circuit.groupLimit[right - 1] / step[l] + 1;
                    nonZero[node] = most[node] + 1;
                    terms += most[node] * (1 + right - left);
                    products += loss ? most[node] * flow[node] : 0;
                    scratch = Math.max(scratch, 2 * (most[node] + flow[node]));
                }
                case SUM -> {
                    most[node] = Math.min(cut, most[left] + most[right]);
                    flow[node] = Math.max(flow[left], flow[right]);
                    nonZero[node] = nonZero[left] * nonZero[right];
                    products += 3
                            * (loss
                                    ? wideProducts(width[left], width[right], cut, flow[node])
                                    : Convolver.cost(width[left], nonZero[left], width[right], nonZero[right]));
                    scratch = Math.max(scratch, SCRATCH * (width[left] + width[right]));
                }
                case LINK -> {
                    double shrink = tree.parent[l] == NONE ? 1 : step[l] / step[tree.parent[l]];
                    most[node] = cut * shrink + 1;
                    flow[node] = (circuit.unlimited[l] && !loss ? cut : flow[left]) * shrink;
                    nonZero[node] = nonZero[left] + 2;
                    scratch = Math.max(scratch, 3 * Math.min(cut, width[left] + flow[node] / shrink));
                }
            }
            double spread = 2 * PoissonDemand.deviation(most[node] * flow[node], flow[node], GridPasses.RARITY);
            width[node] = 1 + (loss || tree.forest.lone ? most[node] : Math.min(most[node], spread));
            nonZero[node] = Math.min(nonZero[node], width[node]);
            terms += 2 * width[node];
            stored += loss && circuit.kind[node] == ConvolutionTree.Kind.LINK ? 0 : width[node];
        }
        return new Cost(
                products * SECONDS_PER_MULTIPLY_ADD
                        + terms * SECONDS_PER_TERM * (loss ? WIDE : 1)
                        + most.length * SECONDS_PER_NODE,
                (stored + scratch) * Double.BYTES * (loss ? 2 : 1) + most.length * BYTES_PER_NODE);
    }

    /** Only the products near the largest of each sum are formed. */
    private static double wideProducts(double width, double otherWidth, double cut, double flow) {
        double shorter = Math.min(width, otherWidth);
        double band = DEVIATIONS_KEPT * Math.sqrt(shorter * flow);
        return SHARE_KEPT * Math.min(width * otherWidth, Math.min(cut, width + otherWidth) * band);
    }
}
