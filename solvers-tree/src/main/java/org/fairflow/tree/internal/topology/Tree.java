package org.fairflow.tree.internal.topology;

import java.math.BigDecimal;

/**
 * One pruned tree, in which capacities fall strictly from the root. Links are in postorder, and classes in the order of
 * the links where they enter. {@link Pruning} fills the arrays, and nothing changes them afterwards.
 */
public final class Tree {
    public final Forest forest;

    /** Each link's index among the problem's constraints. */
    public final int[] constraint;

    public final int[] parent;
    public final double[] capacity;

    /** Each class's index in the problem. */
    public final int[] classes;

    public final int[] entry;

    /** Each class's rate limit, infinite where it has none or where it exceeds a capacity on the route. */
    public final double[] limit;

    /** The greatest decimal that divides every rate limit, or zero if there are none. */
    BigDecimal limitStep = BigDecimal.ZERO;

    Tree(Forest forest, int[] constraint, int classCount) {
        this.forest = forest;
        this.constraint = constraint;
        parent = new int[constraint.length];
        capacity = new double[constraint.length];
        classes = new int[classCount];
        entry = new int[classCount];
        limit = new double[classCount];
    }

    public int links() {
        return constraint.length;
    }

    /** Returns the greatest rate of which every rate limit is a multiple, or 0 if there are none. */
    public double limitStep() {
        return limitStep.doubleValue();
    }

    public int root() {
        return constraint.length - 1;
    }

    /** Returns the capacity that a class uses per unit of its rate. */
    public double cost(int trafficClass) {
        return forest.classCost[classes[trafficClass]];
    }

    /** Returns a class's number of subscriber lines, or 0 if its flows arrive freely. */
    public int lines(int trafficClass) {
        return forest.lines[classes[trafficClass]];
    }

    /** Returns the capacity that a class's speed test must find unused, if the forest is {@link Forest#tested}. */
    public double testRate(int trafficClass) {
        return forest.testRate[classes[trafficClass]];
    }
}
