package org.fairflow.tree.internal.pass;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.fairflow.tree.internal.topology.Tree;

/** Runs ever costlier evaluations until one is within the tolerance, and answers with the best. Each starts when first needed. */
public final class StagedEvaluation implements Evaluation {
    private final Tree tree;
    private final int count;
    private final IntFunction<Evaluation> starter;
    private final double tolerance;
    private final List<Evaluation> started = new ArrayList<>();
    private int best;

    public StagedEvaluation(Tree tree, int count, IntFunction<Evaluation> starter, double tolerance) {
        this.tree = tree;
        this.count = count;
        this.starter = starter;
        this.tolerance = tolerance;
    }

    @Override
    public void run(double[] loads, int offset, Workspaces spaces) {
        double least = Double.POSITIVE_INFINITY;
        best = 0;
        for (int stage = 0; stage < count; stage++) {
            if (stage == started.size()) {
                started.add(starter.apply(stage));
            }
            Evaluation evaluation = started.get(stage);
            evaluation.run(loads, offset, spaces);
            double worst = 0;
            for (int i = 0; i < tree.classes.length; i++) {
                worst = Math.max(worst, Math.abs(evaluation.error(i) / evaluation.value(i)));
                worst = Math.max(worst, tree.forest.tested() ? evaluation.passError(i) : 0);
            }
            if (evaluation.converged(tolerance)) {
                best = stage;
                return;
            }
            if (worst < least) {
                least = worst;
                best = stage;
            }
        }
    }

    @Override
    public double value(int trafficClass) {
        return started.get(best).value(trafficClass);
    }

    @Override
    public double error(int trafficClass) {
        return started.get(best).error(trafficClass);
    }

    @Override
    public boolean converged(double wanted) {
        return started.get(best).converged(wanted);
    }

    @Override
    public double pass(int trafficClass) {
        return started.get(best).pass(trafficClass);
    }

    @Override
    public double passError(int trafficClass) {
        return started.get(best).passError(trafficClass);
    }
}
