package org.fairflow.tree.internal.cost;

import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.PoissonDemand;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Tree;

/** Predicts the cost of solving a tree on a grid. */
public final class GridCost {
    /** Grid indices are ints, and so are their sums and the sizes of their transforms. */
    private static final double MOST_STEPS = 1 << 28;

    private static final double BYTES_PER_NODE = 130;

    /** Measured on loss trees: the band of products in standard deviations, and the share of it that tails leave. */
    private static final double DEVIATIONS_KEPT = 40;

    private static final double SHARE_KEPT = 0.4;

    /** The transforms' two arrays, the adjoints along a path and the copies, in lengths of the longest convolution. */
    private static final double SCRATCH = 7;

    private GridCost() {}

    /**
     * Returns the cost of both passes on a grid at the worst stable loads, so that one plan serves a whole sweep. The
     * variance of a demand is at most its mean times the size of the largest flow, which bounds what trimming leaves.
     */
    public static Cost of(ConvolutionTree nodes, double[] step) {
        Tree tree = nodes.tree;
        boolean loss = tree.forest.loss;
        double[] most = new double[nodes.size()];
        double[] flow = new double[most.length];
        double[] width = new double[most.length];
        double[] nonZero = new double[most.length];
        double products = 0;
        double terms = 0;
        double stored = 0;
        double scratch = 0;
        for (int node = 0; node < most.length; node++) {
            int l = nodes.link[node];
            int left = nodes.left[node];
            int right = nodes.right[node];
            double cut = tree.capacity[l] / step[l];
            if (!(cut <= MOST_STEPS)) {
                return new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            switch (nodes.kind[node]) {
                case SOURCE -> {
                    most[node] = left == right ? 0 : cut;
                    flow[node] = left == right ? 0 : nodes.groupLimit[right - 1] / step[l] + 1;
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
                                    ? lossProducts(width[left], width[right], cut, flow[node])
                                    : Convolver.cost(width[left], nonZero[left], width[right], nonZero[right]));
                    scratch = Math.max(scratch, SCRATCH * (width[left] + width[right]));
                }
                case LINK -> {
                    double shrink = tree.parent[l] == Forest.NONE ? 1 : step[l] / step[tree.parent[l]];
                    most[node] = cut * shrink + 1;
                    flow[node] = (nodes.unlimited[l] && !loss ? cut : flow[left]) * shrink;
                    nonZero[node] = nonZero[left] + 2;
                    scratch = Math.max(scratch, 3 * Math.min(cut, width[left] + flow[node] / shrink));
                }
            }
            double spread = 2 * PoissonDemand.deviation(most[node] * flow[node], flow[node], GridPass.TAIL_EXPONENT);
            width[node] = 1 + (loss || tree.forest.lone ? most[node] : Math.min(most[node], spread));
            nonZero[node] = Math.min(nonZero[node], width[node]);
            terms += 2 * width[node];
            stored += loss && nodes.kind[node] == ConvolutionTree.Kind.LINK ? 0 : width[node];
        }
        return new Cost(
                products * TreeSpeeds.MULTIPLY_ADD
                        + terms * (loss ? TreeSpeeds.EXTENDED_TERM : TreeSpeeds.TERM)
                        + most.length * TreeSpeeds.NODE,
                (stored + scratch) * Double.BYTES * (loss ? 2 : 1) + most.length * BYTES_PER_NODE);
    }

    /** Only the products near the largest of each sum are formed. */
    private static double lossProducts(double width, double otherWidth, double cut, double flow) {
        double shorter = Math.min(width, otherWidth);
        double band = DEVIATIONS_KEPT * Math.sqrt(shorter * flow);
        return SHARE_KEPT * Math.min(width * otherWidth, Math.min(cut, width + otherWidth) * band);
    }
}
