package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.topology.ConvolutionTree;

/**
 * A loss tree, by convolution and truncation: equation (7) of Bonald and Virtamo (2004). Blocking is the weight of the
 * states that refuse a flow, summed with no subtraction, so that a tiny one keeps its digits.
 */
abstract class LossPass extends ForwardAdjointPass {
    final double[] blocking;

    /** The weight of each demand at each node. A link shares the array of its input, which is already cut off. */
    final ExtendedRangeArray[] weight;

    /** G, as the only term. */
    private final ExtendedRangeArray normalization = new ExtendedRangeArray();

    LossPass(ConvolutionTree nodes) {
        super(nodes);
        blocking = new double[nodes.groups()];
        weight = new ExtendedRangeArray[nodes.size()];
        for (int node = 0; node < weight.length; node++) {
            weight[node] =
                    nodes.kind[node] == ConvolutionTree.Kind.LINK ? weight[nodes.left[node]] : new ExtendedRangeArray();
        }
    }

    /** Sums G, once the root's weights are known. */
    final void normalize() {
        ExtendedRangeArray root = weight[nodes.root()];
        normalization.clear(1);
        for (int n = 0; n < root.length; n++) {
            normalization.add(0, 1, root, n);
        }
    }

    /** Returns a weight over G. */
    final double probability(ExtendedRangeArray weights, int index) {
        return Math.min(1, weights.over(index, normalization, 0));
    }

    @Override
    public final double value(int trafficClass) {
        int group = nodes.group[trafficClass];
        return group == NONE ? 1 : blocking[group];
    }
}
