package org.fairflow.tree.internal.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.tree.internal.lanes.Branch;
import org.fairflow.tree.internal.lanes.LaneSequences;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Loads;

/**
 * Solves one tree for several points at once. Each greatest subtree of small links is a {@link Branch}, with a point in each lane.
 * A {@link GridPass} does the rest point by point, since there each point has its own tails and levels.
 */
public final class LanePass {
    private final GridPass rest;
    private final LaneSequences lanes;
    private final List<Branch> branches = new ArrayList<>();
    private final Loads[] loads = new Loads[LaneSequences.POINTS];
    private final double[][] withOneMore;
    private final double[][] linkDelay;
    private final double[] errors = new double[loads.length];

    /** Takes over the small subtrees of a new pass, on a tree that {@link #suits}. */
    public LanePass(GridPass rest, double step, LaneSequences lanes) {
        this.rest = rest;
        this.lanes = lanes;
        ConvolutionTree nodes = rest.nodes;
        for (int node = nodes.root(); node >= 0; node--) {
            if (nodes.kind[node] == ConvolutionTree.Kind.LINK && isSmall(nodes.tree.capacity[nodes.link[node]], step)) {
                Branch branch = new Branch(nodes, node, step, lanes);
                branches.add(branch);
                rest.delegate(node, branch);
                node = nodes.first[node];
            }
        }
        Arrays.setAll(loads, lane -> new Loads(nodes));
        withOneMore = new double[loads.length][nodes.groups()];
        linkDelay = new double[loads.length][nodes.tree.links()];
    }

    /** Returns whether a tree, on a grid that holds its rate limits, has small links and nothing that lanes cannot do. */
    public static boolean suits(ConvolutionTree nodes, double step) {
        Forest forest = nodes.tree.forest;
        return !forest.loss
                && !forest.lone
                && !forest.tested()
                && !nodes.hasLines(0, nodes.groups())
                && Arrays.stream(nodes.tree.capacity).anyMatch(capacity -> isSmall(capacity, step));
    }

    /** Solves as many points as the lanes in use, whose loads lie {@code stride} apart from {@code offset} on. */
    public void run(double[] classLoads, int offset, int stride, Workspaces spaces) {
        for (int lane = 0; lane < lanes.used; lane++) {
            loads[lane].read(classLoads, offset + lane * stride);
        }
        for (int b = 0; b < branches.size(); b++) {
            branches.get(b).up(loads);
        }
        for (int lane = 0; lane < lanes.used; lane++) {
            rest.lane = lane;
            rest.withOneMore = withOneMore[lane];
            rest.linkDelay = linkDelay[lane];
            rest.ascend(classLoads, offset + lane * stride, spaces);
            rest.descend(spaces);
            errors[lane] = rest.estimatedError;
        }
        for (int b = 0; b < branches.size(); b++) {
            branches.get(b).down(withOneMore, linkDelay);
        }
    }

    /** Returns the results of one point of the last run. It is called once for each, and they hold until the next call. */
    public Evaluation results(int lane, Workspaces spaces) {
        rest.withOneMore = withOneMore[lane];
        rest.linkDelay = linkDelay[lane];
        rest.estimatedError = errors[lane];
        rest.finish(spaces);
        return rest;
    }

    private static boolean isSmall(double capacity, double step) {
        return capacity <= LaneSequences.MOST_STEPS * step;
    }
}
