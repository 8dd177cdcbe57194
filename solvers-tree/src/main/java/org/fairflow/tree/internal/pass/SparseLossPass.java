package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;

/**
 * A loss tree over the distinct demands of each node.
 *
 * <p>One pass down gives V(n), the weight of the rest of the tree when a node's demand is n. Then for each distinct limit
 * a, another gives R(n), the part of that weight in which a link above refuses a further a. It obeys the same
 * correlations, and at a link becomes V(n) wherever n + a does not fit.
 */
public final class SparseLossPass extends LossPass {
    private final DistinctDemands demands;
    private final double[] limits;
    private final ExtendedRangeArray[] rest;
    private final ExtendedRangeArray[] refusing;

    /** For one group: the weights of the refused attempts and of all, and the weight of one number of flows. */
    private final ExtendedRangeArray attempts = new ExtendedRangeArray();

    public SparseLossPass(DistinctDemands demands) {
        super(demands.nodes);
        this.demands = demands;
        limits = distinctLimits(nodes);
        rest = new ExtendedRangeArray[nodes.size()];
        refusing = new ExtendedRangeArray[nodes.size()];
        for (int node = nodes.root(); node >= 0; node--) {
            boolean feedsLink = node < nodes.root() && nodes.kind[node + 1] == ConvolutionTree.Kind.LINK;
            rest[node] = feedsLink ? rest[node + 1] : new ExtendedRangeArray();
            refusing[node] = feedsLink ? refusing[node + 1] : new ExtendedRangeArray();
        }
        ExtendedRangeArray root = rest[nodes.root()];
        root.clear(demands.of[nodes.root()].length);
        for (int k = 0; k < root.length; k++) {
            root.add(k, 1, 0);
        }
    }

    public static double[] distinctLimits(ConvolutionTree nodes) {
        return Arrays.stream(nodes.groupLimit, 0, nodes.groups()).distinct().toArray();
    }

    @Override
    void up(int node, Workspace space) {
        ExtendedRangeArray out = weight[node];
        int left = nodes.left[node];
        if (nodes.kind[node] == ConvolutionTree.Kind.SOURCE) {
            out.clear(demands.of[node].length);
            out.add(0, 1, 0);
            for (int flows = 1; flows < out.length; flows++) {
                out.add(
                        flows,
                        DemandRecursion.growth(loads.intensity(left), nodes.groupLines[left], flows),
                        out,
                        flows - 1);
            }
        } else if (nodes.kind[node] == ConvolutionTree.Kind.SUM) {
            ExtendedRangeArray right = weight[nodes.right[node]];
            out.clear(demands.of[node].length);
            for (int j = 0, pair = 0; j < right.length; j++) {
                for (int i = 0; i < demands.fitting[node][j]; i++) {
                    out.addProduct(demands.target[node][pair++], weight[left], i, right, j);
                }
            }
        }
    }

    @Override
    void down(int node, Workspace space) {
        if (nodes.kind[node] == ConvolutionTree.Kind.SUM) {
            sumDown(node, rest);
        }
    }

    @Override
    void finish(Workspaces spaces) {
        for (double limit : limits) {
            refusing[nodes.root()].clear(demands.of[nodes.root()].length);
            for (int node = nodes.root(); node >= 0; node--) {
                switch (nodes.kind[node]) {
                    case SOURCE -> sourceDown(node, limit);
                    case SUM -> sumDown(node, refusing);
                    case LINK -> linkDown(node, limit);
                }
            }
        }
    }

    private void sumDown(int node, ExtendedRangeArray[] adjoint) {
        int left = nodes.left[node];
        int right = nodes.right[node];
        adjoint[left].clear(weight[left].length);
        adjoint[right].clear(weight[right].length);
        for (int j = 0, pair = 0; j < weight[right].length; j++) {
            for (int i = 0; i < demands.fitting[node][j]; i++) {
                int sum = demands.target[node][pair++];
                adjoint[left].addProduct(i, weight[right], j, adjoint[node], sum);
                adjoint[right].addProduct(j, weight[left], i, adjoint[node], sum);
            }
        }
    }

    private void linkDown(int node, double limit) {
        double[] demand = demands.of[node];
        for (int k = demand.length - 1;
                k >= 0 && !DistinctDemands.fits(demand[k] + limit, capacity[nodes.link[node]]);
                k--) {
            refusing[node].mantissa[k] = rest[node].mantissa[k];
            refusing[node].exponent[k] = rest[node].exponent[k];
        }
    }

    /** An attempt by a subscriber comes from an idle line, so each state counts by its idle lines, as in Engset's formula. */
    private void sourceDown(int node, double limit) {
        int g = nodes.left[node];
        if (g < nodes.right[node] && nodes.groupLimit[g] == limit) {
            int lines = nodes.groupLines[g];
            attempts.clear(3);
            for (int flows = 0; flows < weight[node].length; flows++) {
                attempts.mantissa[2] = 0;
                attempts.add(2, lines == 0 ? 1 : lines - flows, weight[node], flows);
                attempts.addProduct(0, attempts, 2, refusing[node], flows);
                attempts.addProduct(1, attempts, 2, rest[node], flows);
            }
            blocking[g] = Math.min(1, attempts.over(0, attempts, 1));
        }
    }
}
