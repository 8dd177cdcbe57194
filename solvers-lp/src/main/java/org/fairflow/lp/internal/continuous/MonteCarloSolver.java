package org.fairflow.lp.internal.continuous;

import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * Continuous classes by sampling the expansion (25) of Bonald, Penttinen and Virtamo (2006).
 *
 * <p>The error is the 95% interval of the sampling plus an estimate of the orders left out. Whichever is larger is
 * reduced, by more samples or a higher order, until their sum meets the precision or the budget is spent. A sample of
 * order n costs 2ⁿ gauges for each position.
 */
public final class MonteCarloSolver implements Solver<ContinuousModel> {
    private static final int MOST_ORDER = 20;
    private static final int FIRST_ORDER = 4;
    private static final int ORDER_STEP = 2;
    private static final long LARGEST_FIRST_BATCH = 256;

    /** The seconds that the first round aims at. Fewer samples would give a poor estimate of their own error. */
    private static final double FIRST_SECONDS = 0.05;

    /** The part of the budget to plan for, since the counted work is a rough guide to time. */
    private static final double BUDGET_SHARE = 0.6;

    @Override
    public Method method() {
        return Method.MONTE_CARLO;
    }

    @Override
    public Verdict assess(ContinuousModel model, Options options) {
        int order = options.order().orElse(FIRST_ORDER);
        if (order > MOST_ORDER) {
            return new Verdict.Declined("each order doubles the work, and " + MOST_ORDER + " is the highest; ask for"
                    + " a lower order than " + order + ", or for none");
        }
        double r = Math.min(1, model.load() / StabilityLimit.roughCapacity(model.system()));
        long firstBatch = firstBatch(model, order);
        double least = LightTraffic.seconds(model) + firstBatch * roundSeconds(model, order);
        double expectedError = Math.min(options.precision(), 0.04 * StrictMath.pow(r, 4) + 7e-4 * r);
        return new SamplingPlan(model, options, firstBatch, expectedError, least);
    }

    /** Returns the seconds that one more sample in every batch takes. */
    private static double roundSeconds(ContinuousModel model, int order) {
        return Sampling.BATCHES * SampledExpansion.seconds(model, order);
    }

    private static long firstBatch(ContinuousModel model, int order) {
        return Math.max(2, Math.min(LARGEST_FIRST_BATCH, (long) (FIRST_SECONDS / roundSeconds(model, order))));
    }

    /** A plan whose {@code seconds} is that of the first round. Later rounds stay within the budget. */
    private record SamplingPlan(
            ContinuousModel model, Options options, long firstBatch, double expectedError, double seconds)
            implements Plan {
        @Override
        public Solution solve() {
            Continuum continuum = new Continuum(model);
            Sampling sampling = sample(continuum);
            double[] errors = sampling.samplingErrors();
            double[] truncation = sampling.truncationErrors();
            for (int p = 0; p < errors.length; p++) {
                errors[p] += truncation[p] + continuum.limitError(sampling.order());
            }
            boolean precise = Sparse.largest(errors) <= options.precision();
            Solution solution =
                    continuum.solution(precise ? Accuracy.SIMULATED : Accuracy.APPROXIMATE, sampling.meanDelay());
            new LightTraffic(model, continuum).addTo(solution);
            for (int p = 0; p < errors.length; p++) {
                solution.classes().column(Metric.THROUGHPUT)[p] = sampling.throughput(p);
                solution.classes().column(Metric.ERROR)[p] = errors[p] * sampling.throughput(p);
            }
            solution.note("The expansion was taken to order " + sampling.order() + " with "
                    + Sampling.BATCHES * sampling.batchSize() + " samples." + (precise ? "" : shortfall()));
            return solution;
        }

        private String shortfall() {
            return " That falls short of the precision " + Messages.number(options.precision())
                    + "; allow a larger budget" + (options.order().isPresent() ? " or a higher order." : ".");
        }

        private Sampling sample(Continuum continuum) {
            ImportanceDensity placement = ImportanceDensity.favouringSlowFlows(model.system());
            Sampling sampling =
                    new Sampling(continuum, placement, options.order().orElse(FIRST_ORDER), options.seed());
            sampling.growTo(firstBatch, options.threads());
            double left = BUDGET_SHARE * Plan.budget(options) - seconds;
            Sampling best = sampling;
            while (true) {
                best = best.worstError() < sampling.worstError() ? best : sampling;
                double noise = Sparse.largest(sampling.samplingErrors());
                double truncation = Sparse.largest(sampling.truncationErrors());
                if (noise + truncation <= options.precision()) {
                    return sampling;
                }
                int higher = sampling.order() + ORDER_STEP;
                long size = Math.max(sampling.batchSize() / 2, MonteCarloSolver.firstBatch(model, higher));
                double raising = size * roundSeconds(model, higher);
                double doubling = sampling.batchSize() * roundSeconds(model, sampling.order());
                if (options.order().isEmpty() && higher <= MOST_ORDER && truncation > 2 * noise && raising <= left) {
                    sampling = new Sampling(continuum, placement, higher, options.seed());
                    sampling.growTo(size, options.threads());
                    left -= raising;
                } else if (doubling <= left && noise > truncation / 20) {
                    sampling.growTo(2 * sampling.batchSize(), options.threads());
                    left -= doubling;
                } else {
                    return best;
                }
            }
        }
    }
}
