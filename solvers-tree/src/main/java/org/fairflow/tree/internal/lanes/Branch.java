package org.fairflow.tree.internal.lanes;

import static org.fairflow.tree.internal.lanes.LaneKernel.LANES;
import static org.fairflow.tree.internal.lanes.LaneSequences.PADDING;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Saturation;
import org.fairflow.tree.internal.topology.Steps;

/**
 * The nodes under one small link, solved under balanced fairness for several points at once. Nothing is trimmed, so every point
 * takes the same steps, and has a lane to itself. The caller does the top link's own step, point by point. Every rate limit is a
 * whole number of steps, and no group has lines.
 */
public final class Branch {
    /** The top link, and the first of the links under it. */
    public final int top;

    public final int firstLink;

    private final ConvolutionTree nodes;
    private final LaneSequences lanes;
    private final double step;
    private final int firstNode;
    private final int lastNode;
    private final int firstGroup;

    /** Where each node's sequences start in the two arrays, and their number of terms. Nodes count from the first. */
    private final int[] start;

    private final int[] length;
    private final double[] demand;
    private final double[] adjoint;

    /** Each group's rate in steps and, by lane, its load. Groups count from the first. */
    private final int[] sizes;

    private final double[] groupLoad;

    /** For each link and lane: its slack and its load with no limit, in steps, and Z. Links count from the first. */
    private final double[] slack;

    private final double[] unlimited;
    private final double[] total;

    /** For each link and lane: the probability of saturation, and that for its entering flows alone. */
    private final double[] saturation;

    private final double[] ownSaturation;

    /** The number of lanes that the last pass up formed. */
    private int formed;

    /** Prepares the nodes under a link's node, whose capacity is at most {@link LaneSequences#MOST_STEPS}. */
    public Branch(ConvolutionTree nodes, int linkNode, double step, LaneSequences lanes) {
        this.nodes = nodes;
        this.step = step;
        this.lanes = lanes;
        top = nodes.link[linkNode];
        firstNode = nodes.first[linkNode];
        lastNode = linkNode - 1;
        firstLink = nodes.link[firstNode];
        firstGroup = nodes.groupStart[firstLink];
        start = new int[linkNode - firstNode];
        length = new int[start.length];
        int end = PADDING;
        for (int node = firstNode; node <= lastNode; node++) {
            length[node - firstNode] = countTerms(node);
            start[node - firstNode] = end * LANES;
            end += length(node) + PADDING;
        }
        demand = new double[end * LANES];
        adjoint = new double[demand.length];
        sizes = new int[nodes.groupStart[top + 1] - firstGroup];
        Arrays.setAll(sizes, g -> (int) Steps.count(nodes.groupLimit[firstGroup + g], step));
        groupLoad = new double[sizes.length * LANES];
        slack = new double[(top - firstLink + 1) * LANES];
        unlimited = new double[slack.length];
        total = new double[slack.length];
        saturation = new double[slack.length];
        ownSaturation = new double[slack.length];
        Arrays.fill(ownSaturation, 1);
    }

    /** Forms the sum of the demands at the top link for the loads of each lane, unless they are those of the last call. */
    public void up(Loads[] loads) {
        if (!read(loads) && lanes.used <= formed) {
            return;
        }
        formed = lanes.used;
        for (int node = firstNode; node <= lastNode; node++) {
            int left = nodes.left[node];
            int right = nodes.right[node];
            switch (nodes.kind[node]) {
                case SOURCE -> sourceUp(node, left - firstGroup, right - firstGroup);
                case SUM ->
                    lanes.convolve(
                            demand, start(left), length(left), start(right), length(right), start(node), length(node));
                case LINK -> linkUp(node, left, nodes.link[node]);
            }
        }
    }

    /** Writes one lane's sum of the demands at the top link. */
    public void export(int lane, TruncatedSequence out) {
        out.cover(0, length(lastNode) - 1, 0);
        for (int n = 0, at = start(lastNode) + lane; n <= out.hi; n++, at += LANES) {
            out.values[n] = demand[at];
        }
    }

    /** Returns the probability that a link under the top is saturated. */
    public double saturation(int link, int lane) {
        return saturation[index(link, lane)];
    }

    /** Returns the same for any link if it had only the flows that enter there, or 1 if none do. */
    public double ownSaturation(int link, int lane) {
        return ownSaturation[index(link, lane)];
    }

    /** Takes the adjoint of what {@link #export} gave. */
    public void accept(int lane, TruncatedSequence weights) {
        for (int n = 0, at = start(lastNode) + lane; n < length(lastNode); n++, at += LANES) {
            adjoint[at] = weights.at(n);
        }
    }

    /** Writes E[W(n + a)] for each group, and V(C) / (C − ρ) for each link under the top, to the arrays of each lane. */
    public void down(double[][] withOneMore, double[][] linkDelay) {
        expectOneMore(lastNode, withOneMore);
        for (int node = lastNode; node >= firstNode; node--) {
            int left = nodes.left[node];
            int right = nodes.right[node];
            switch (nodes.kind[node]) {
                case SOURCE -> {}
                case SUM -> {
                    sumDown(node, left, right);
                    sumDown(node, right, left);
                }
                case LINK -> {
                    linkDown(node, left, nodes.link[node], linkDelay);
                    expectOneMore(left, withOneMore);
                }
            }
        }
    }

    private int countTerms(int node) {
        double full = steps(nodes.link[node]);
        int left = nodes.left[node];
        int right = nodes.right[node];
        return switch (nodes.kind[node]) {
            case SOURCE -> left == right ? 1 : (int) full + 1;
            case SUM -> Math.min(length(left) + length(right) - 1, (int) full + 1);
            case LINK -> (int) Math.ceil(full) + 1;
        };
    }

    /** Returns whether anything differs from the last call. The top link's slack is no part of the branch. */
    private boolean read(Loads[] loads) {
        boolean changed = false;
        double perStep = 1 / step;
        for (int lane = 0; lane < lanes.used; lane++) {
            for (int g = 0; g < sizes.length; g++) {
                changed |= set(groupLoad, g * LANES + lane, loads[lane].ofGroup[firstGroup + g] * perStep);
            }
            for (int l = firstLink; l < top; l++) {
                changed |= set(slack, index(l, lane), loads[lane].slack(l, nodes.tree.capacity[l]) * perStep);
                changed |= set(unlimited, index(l, lane), loads[lane].unlimited[l] * perStep);
            }
        }
        return changed;
    }

    private void sourceUp(int node, int from, int to) {
        int l = nodes.link[node];
        lanes.recur(sizes, groupLoad, from, to, demand, start(node), length(node));
        if (from == to || (nodes.isLeaf(l) && l < top)) {
            return;
        }
        lanes.weigh(demand, start(node), length(node));
        for (int lane = 0; lane < lanes.used; lane++) {
            double left = steps(l);
            for (int g = from; g < to; g++) {
                left -= groupLoad[g * LANES + lane];
            }
            double room = steps(l) - (length(node) - 1) + lanes.distance[lane] / lanes.mass[lane];
            ownSaturation[index(l, lane)] = left > 0 ? Math.max(0, room / left - 1) : 1;
            lanes.prepare(lane, 0, 0, 1 / lanes.mass[lane]);
        }
        lanes.transform(demand, start(node), length(node), start(node));
    }

    /** One more Poisson flow shifts the whole sum at its link, so a source needs no adjoint of its own. */
    private void expectOneMore(int node, double[][] withOneMore) {
        int l = nodes.link[nodes.above[node]];
        for (int g = nodes.groupStart[l]; g < nodes.groupStart[l + 1]; g++) {
            int size = sizes[g - firstGroup];
            lanes.dot(demand, start(node), adjoint, start(node) + size * LANES, length(node) - size);
            for (int lane = 0; lane < lanes.used; lane++) {
                withOneMore[lane][g] = lanes.sum[lane];
            }
        }
    }

    private void sumDown(int node, int part, int other) {
        if (nodes.kind[part] != ConvolutionTree.Kind.SOURCE) {
            lanes.correlate(
                    demand, start(other), length(other), adjoint, start(node), length(node), start(part), length(part));
        }
    }

    private void linkUp(int node, int input, int l) {
        double full = steps(l);
        int below = (int) full;
        lanes.weigh(demand, start(input), length(input));
        for (int lane = 0; lane < lanes.used; lane++) {
            int k = index(l, lane);
            double mass = lanes.mass[lane];
            double room = (full - (length(input) - 1)) * mass + lanes.distance[lane];
            double saturated = Saturation.mass(mass, room, unlimited[k], slack[k]);
            total[k] = mass + saturated;
            saturation[k] = saturated / total[k];
            lanes.prepare(lane, 0, 0, 1 / total[k]);
        }
        lanes.transform(demand, start(input), length(input), start(node));
        Arrays.fill(demand, start(node) + length(input) * LANES, start(node) + length(node) * LANES, 0);
        for (int lane = 0, at = start(node) + below * LANES; lane < lanes.used; lane++, at++) {
            demand[at] += (below + 1 - full) * saturation[index(l, lane)];
            demand[at + LANES] += (full - below) * saturation[index(l, lane)];
        }
    }

    private void linkDown(int node, int input, int l, double[][] linkDelay) {
        double full = steps(l);
        int below = (int) full;
        for (int lane = 0, at = start(node) + below * LANES; lane < lanes.used; lane++, at++) {
            int k = index(l, lane);
            double atCapacity = (below + 1 - full) * adjoint[at] + (full - below) * adjoint[at + LANES];
            double slope = atCapacity / slack[k];
            linkDelay[lane][l] = slope / step;
            lanes.prepare(lane, slope * (full - (length(input) - 1)) - atCapacity, slope, 1 / total[k]);
        }
        lanes.transform(adjoint, start(node), length(input), start(input));
    }

    private static boolean set(double[] values, int index, double value) {
        boolean changed = values[index] != value;
        values[index] = value;
        return changed;
    }

    private int index(int link, int lane) {
        return (link - firstLink) * LANES + lane;
    }

    private int start(int node) {
        return start[node - firstNode];
    }

    private int length(int node) {
        return length[node - firstNode];
    }

    private double steps(int link) {
        return Steps.count(nodes.tree.capacity[link], step);
    }
}
