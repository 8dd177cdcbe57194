package org.fairflow.multirate.internal.perlink;

import java.util.Optional;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Estimates the throughputs at one point after another from one analysis of the network. */
final class PerLinkBatch implements BatchSolver {
    /** The most of a stretch's distance to its bound that a correction may take. */
    private static final double MOST_CORRECTED = 0.75;

    /** The weight of the signs of error in a speed test, from meshes of three classes. */
    private static final double TEST_CAUTION = 1.5;

    private final Bounds planned;
    private final LinkPairs pairs;
    private final int resolution;
    private final @Nullable LinkRefinement refinement;
    private final double[] point;
    private final double[] stretches;
    private final double[] errors;

    PerLinkBatch(Bounds planned, int reach, int resolution, Optional<LinkRefinement.Planned> refinement) {
        this.planned = planned;
        this.resolution = resolution;
        pairs = new LinkPairs(planned.reduced(), reach);
        this.refinement = refinement.isPresent() ? refinement.get().start().apply(pairs.order) : null;
        point = new double[planned.classCount()];
        stretches = new double[point.length];
        errors = new double[point.length];
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        for (int k = 0; k < count; k++) {
            System.arraycopy(loads, k * point.length, point, 0, point.length);
            solve(planned.withLoads(point), solution, k);
        }
    }

    /** Answers the point whose loads the bounds hold. */
    void solve(Bounds bounds, Solution solution, int index) {
        ReducedPolytope network = bounds.reduced();
        PairCorrection estimate = new PairCorrection(pairs, network, resolution);
        if (refinement != null) {
            refinement.refine(network, estimate);
        }
        Interactions interactions = new Interactions(pairs, network, estimate, refinement != null);
        for (int kind = 0; kind < network.kindCount(); kind++) {
            int i = network.kinds().example(kind);
            TermSums terms = interactions.of(kind);
            double room = Math.max(0, estimate.stretches[kind] - bounds.loneRate(i) / bounds.upper(i));
            stretches[i] = estimate.stretches[kind] - Math.min(terms.correction(), MOST_CORRECTED * room);
            errors[i] = terms.error(stretches[i]) + estimate.gridErrors[kind];
            if (network.kinds().tested()) {
                test(estimate, interactions.testDoubt(), errors[i], kind, solution.classes(), index * point.length + i);
            }
        }
        for (int i = 0; i < point.length; i++) {
            int example = network.kinds().example(network.kind(i));
            stretches[i] = stretches[example];
            errors[i] = errors[example];
            if (network.kinds().tested()) {
                copy(Metric.SPEED_TEST_PASS, solution, index, example, i);
                copy(Metric.SPEED_TEST_PASS_ERROR, solution, index, example, i);
            }
        }
        bounds.approximate(stretches, errors, solution, index);
    }

    private void test(
            PairCorrection estimate, double dependence, double stretchError, int kind, Columns classes, int at) {
        double pass = 1;
        for (int hop = pairs.order.firstHop[kind]; hop < pairs.order.firstHop[kind + 1]; hop++) {
            pass *= estimate.passes[hop];
        }
        double excess = estimate.stretches[kind] - 1;
        double doubt = excess > 0 ? stretchError / excess : 0;
        double error = TEST_CAUTION * pass * (dependence + doubt * (1 - pass));
        classes.column(Metric.SPEED_TEST_PASS)[at] = pass;
        classes.column(Metric.SPEED_TEST_PASS_ERROR)[at] = Math.min(error + 1e-9, Math.max(pass, 1 - pass));
    }

    private void copy(Metric metric, Solution solution, int index, int from, int to) {
        double[] column = solution.classes().column(metric);
        column[index * point.length + to] = column[index * point.length + from];
    }
}
