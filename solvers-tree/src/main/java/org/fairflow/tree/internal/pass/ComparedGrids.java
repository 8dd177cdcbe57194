package org.fairflow.tree.internal.pass;

import org.fairflow.tree.internal.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * An approximation, with an error estimated from coarser ones.
 *
 * <p>Under balanced fairness the second grid has twice the step. Sharing a demand between grid points adds variance, and
 * doubling the step at least doubles what it adds, so the error is about the difference between the grids or less. But where
 * a sum of rates lies beside a capacity, grids that share points can make the very same error. So a third grid shares none
 * with them. Since one class's differences can vanish by chance, part of the largest relative one in the tree is added.
 *
 * <p>In a loss system a sum of limits fits or does not, and two grids can agree on the wrong answer. There the limits are
 * rounded up on one grid and down on the other, and the result is half way. A speed test is likewise made a little easier on one grid and a little harder on the other.
 */
public final class ComparedGrids implements Evaluation {
    private static final double SAFETY = 3;
    private static final double SHARE_OF_WORST = 0.25;

    /** The third grid is the coarsest, and its difference counts for this much of the second's. */
    private static final double THIRD_WEIGHT = 0.4;

    /** All the grids can still agree by chance, so a claim to have converged needs an estimate this many times smaller. */
    private static final double MARGIN = 10;

    private final Tree tree;
    private final Evaluation first;
    private final Evaluation second;
    private final @Nullable Evaluation third;
    private double worst;
    private double worstPass;

    public ComparedGrids(Tree tree, Evaluation first, Evaluation second, @Nullable Evaluation third) {
        this.tree = tree;
        this.first = first;
        this.second = second;
        this.third = third;
    }

    @Override
    public void run(double[] loads, int offset, Workspaces spaces) {
        first.run(loads, offset, spaces);
        second.run(loads, offset, spaces);
        if (third != null) {
            third.run(loads, offset, spaces);
        }
        worst = 0;
        worstPass = 0;
        for (int i = 0; i < tree.classes.length; i++) {
            worst = Math.max(worst, difference(i) == 0 ? 0 : difference(i) / value(i));
            worstPass = Math.max(worstPass, tree.forest.tested() ? passDifference(i) : 0);
        }
    }

    @Override
    public double value(int trafficClass) {
        double value = first.value(trafficClass);
        return tree.forest.loss ? (value + second.value(trafficClass)) / 2 : value;
    }

    @Override
    public double error(int trafficClass) {
        return (tree.forest.loss ? SAFETY / 2 : SAFETY) * difference(trafficClass)
                + SHARE_OF_WORST * worst * value(trafficClass)
                + first.error(trafficClass);
    }

    @Override
    public double congestion() {
        return first.congestion();
    }

    @Override
    public double waiting() {
        return first.waiting();
    }

    @Override
    public double pass(int trafficClass) {
        return (first.pass(trafficClass) + second.pass(trafficClass)) / 2;
    }

    @Override
    public double passError(int trafficClass) {
        return Math.min(1, SAFETY * passDifference(trafficClass) + SHARE_OF_WORST * worstPass + ROUNDING);
    }

    @Override
    public boolean converged(double tolerance) {
        return !tree.forest.loss
                && !tree.forest.lone
                && MARGIN * ((SAFETY + SHARE_OF_WORST) * Math.max(worst, worstPass) + ROUNDING) <= tolerance;
    }

    private double passDifference(int trafficClass) {
        return Math.abs(first.pass(trafficClass) - second.pass(trafficClass));
    }

    private double difference(int trafficClass) {
        double value = first.value(trafficClass);
        double toThird = third == null ? 0 : Math.abs(value - third.value(trafficClass));
        return Math.max(Math.abs(value - second.value(trafficClass)), THIRD_WEIGHT * toThird);
    }
}
