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
 * rounded up on one grid and down on the other, and the result is half way.
 */
public final class TwoGrids implements Evaluation {
    private static final double SAFETY = 3;
    private static final double SHARE_OF_WORST = 0.25;

    private final Tree tree;
    private final Evaluation first;
    private final Evaluation second;
    private double worst;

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
        for (int i = 0; i < tree.classes.length; i++) {
            worst = Math.max(worst, difference(i) == 0 ? 0 : difference(i) / value(i));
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

    private double difference(int trafficClass) {
        return Math.abs(first.value(trafficClass) - second.value(trafficClass));
    }
}
