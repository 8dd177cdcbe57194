package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;

/**
 * Bounds on how near each link's demand comes to its capacity, from the loads alone.
 *
 * <p>Saturation moves mass from both sides to the capacity and keeps the mean. So a demand spreads no more than that of Poisson
 * flows which nothing holds back, where a flow with no limit has the size of its link. Bernstein's inequality bounds its tail.
 * All rates are in steps.
 */
final class DemandBounds {
    private final ConvolutionTree nodes;
    private final double perStep;

    /** For each link: its slack, its largest flow, and the second and third cumulants of the Poisson demand. */
    private final double[] slack;

    private final double[] largest;
    private final double[] variance;
    private final double[] skew;

    /** The greatest rate of any speed test. */
    private final double testRate;

    DemandBounds(ConvolutionTree nodes, double step) {
        this.nodes = nodes;
        perStep = 1 / step;
        Tree tree = nodes.tree;
        slack = new double[tree.links()];
        largest = new double[slack.length];
        variance = new double[slack.length];
        skew = new double[slack.length];
        double greatest = 0;
        for (int i = 0; tree.forest.tested() && i < tree.classes.length; i++) {
            greatest = Math.max(greatest, tree.testRate(i) * perStep);
        }
        testRate = greatest;
    }

    void read(Loads loads, double[] capacity) {
        Arrays.fill(largest, 0);
        Arrays.fill(variance, 0);
        Arrays.fill(skew, 0);
        for (int l = 0; l < slack.length; l++) {
            readLink(l, loads, capacity[l]);
        }
    }

    /** Returns whether a link comes within a flow or a speed test of its capacity with a probability under e to the −exponent. */
    boolean staysClear(int link, double exponent) {
        return slack[link] - Math.max(largest[link], testRate)
                > DemandRecursion.deviation(variance[link], largest[link], exponent);
    }

    /**
     * Returns about the chance that a demand comes within a flow and a margin of the capacity. In place of the largest flow, the
     * inequality is given the size that fits the third cumulant.
     */
    double nearness(int link, double margin) {
        double distance = slack[link] - largest[link] - margin;
        double spread = 2 * (variance[link] + skew[link] / variance[link] * distance / 3);
        return distance > 0 && spread > 0 ? Smoothness.decay(distance * distance / spread) : 1;
    }

    double slack(int link) {
        return slack[link];
    }

    private void readLink(int l, Loads loads, double capacity) {
        slack[l] = loads.slack(l, capacity) * perStep;
        for (int g = nodes.groupStart[l]; g < nodes.groupStart[l + 1]; g++) {
            addFlows(l, loads.ofGroup[g] * perStep, nodes.groupLimit[g] * perStep);
        }
        if (nodes.unlimited[l]) {
            addFlows(l, loads.unlimited[l] * perStep, capacity * perStep);
        }
        int parent = nodes.tree.parent[l];
        if (parent != Forest.NONE) {
            largest[parent] = Math.max(largest[parent], largest[l]);
            variance[parent] += variance[l];
            skew[parent] += skew[l];
        }
    }

    private void addFlows(int link, double load, double size) {
        if (size > largest[link]) {
            largest[link] = size;
        }
        variance[link] += load * size;
        skew[link] += load * size * size;
    }
}
