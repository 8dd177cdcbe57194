package org.fairflow.tree.internal.topology;

import java.util.Arrays;
import org.eclipse.collections.impl.set.mutable.primitive.DoubleHashSet;

/**
 * The distinct rates of a tree's speed tests. Each takes a pass down, which needs only the nodes above the links where its
 * classes enter.
 */
public final class SpeedTestRates {
    private final ConvolutionTree nodes;
    private final double[] rates;

    /** The index of each class's rate in the upper half and the class in the lower, sorted. */
    private final long[] classes;

    /** The classes of rate k are from {@code start[k]} up to {@code start[k + 1]}. */
    private final int[] start;

    private final int[] linkNode;

    public SpeedTestRates(ConvolutionTree nodes) {
        this.nodes = nodes;
        Tree tree = nodes.tree;
        classes = new long[tree.forest.tested() ? tree.classes.length : 0];
        DoubleHashSet distinct = new DoubleHashSet();
        for (int i = 0; i < classes.length; i++) {
            distinct.add(tree.testRate(i));
        }
        rates = distinct.toSortedArray();
        start = new int[rates.length + 1];
        for (int i = 0; i < classes.length; i++) {
            classes[i] = (long) Arrays.binarySearch(rates, tree.testRate(i)) << Integer.SIZE | i;
        }
        Arrays.sort(classes);
        for (int k = 0; k < classes.length; k++) {
            start[(int) (classes[k] >> Integer.SIZE) + 1] = k + 1;
        }
        linkNode = new int[tree.links()];
        for (int node = 0; node < nodes.size(); node++) {
            linkNode[nodes.link[node]] = node;
        }
    }

    public int count() {
        return rates.length;
    }

    public double rate(int test) {
        return rates[test];
    }

    /** Gives a mark to the nodes that a test needs, none of which may have it yet. */
    public void mark(int test, int[] marks, int mark) {
        for (int k = start[test]; k < start[test + 1]; k++) {
            int node = linkNode[nodes.tree.entry[(int) classes[k]]];
            for (; node != Forest.NONE && marks[node] != mark; node = nodes.above[node]) {
                marks[node] = mark;
            }
        }
    }

    /** Copies the value of each link to the classes of a test that enter there. */
    public void spread(int test, double[] byLink, double[] byClass) {
        for (int k = start[test]; k < start[test + 1]; k++) {
            byClass[(int) classes[k]] = byLink[nodes.tree.entry[(int) classes[k]]];
        }
    }

    /** Returns at most how many tests pass through each node. */
    public int[] visits() {
        int[] visits = new int[nodes.size()];
        for (long trafficClass : classes) {
            visits[linkNode[nodes.tree.entry[(int) trafficClass]]]++;
        }
        for (int node = 0; node < visits.length; node++) {
            visits[node] = Math.min(visits[node], rates.length);
            if (nodes.above[node] != Forest.NONE) {
                visits[nodes.above[node]] += visits[node];
            }
        }
        return visits;
    }
}
