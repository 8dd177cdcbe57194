package org.fairflow.tree.internal.pass;

import org.fairflow.tree.internal.topology.Tree;

/**
 * An approximation, with an error estimated from a second one.
 *
 * <p>Under balanced fairness the second grid has twice the step. Sharing a demand between grid points adds variance, and
 * doubling the step at least doubles what it adds, so the error is about the difference between the grids or less. Since
 * one class's difference can vanish by chance, part of the largest relative difference in the tree is added.
 *
 * <p>In a loss system a sum of limits fits or does not, and two grids can agree on the wrong answer. There the limits are
 * rounded up on one grid and down on the other, and the result is half way. A speed test is likewise made a little easier on one grid and a little harder on the other.
 */
public final class TwoGrids implements Evaluation {
    private static final double SAFETY = 3;
    private static final double SHARE_OF_WORST = 0.25;

    /**
     * Where a sum of rates lies just beside a capacity, both grids can make much the same error, and the estimate is up to this many
     * times too low.
     */
    private static final double MARGIN = 10;

    private final Tree tree;
    private final Evaluation first;
    private final Evaluation second;
    private double worst;
    private double worstPass;

    public TwoGrids(Tree tree, Evaluation first, Evaluation second) {
        this.tree = tree;
        this.first = first;
        this.second = second;
    }

    @Override
    public void run(double[] loads, int offset, Workspaces spaces) {
        first.run(loads, offset, spaces);
        second.run(loads, offset, spaces);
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
        return Math.abs(first.value(trafficClass) - second.value(trafficClass));
    }
}
