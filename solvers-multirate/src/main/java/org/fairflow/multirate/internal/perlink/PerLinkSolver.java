package org.fairflow.multirate.internal.perlink;

import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Many classes with small rate limits, by adding the delays of the links: 1/γᵢ ≈ 1/aᵢ + Σₗ (1/γᵢₗ − 1/aᵢ), where aᵢ is the
 * rate of a lone flow and γᵢₗ the throughput on the {@link LoneLink} l. That is close when the links are seldom full at
 * the same time.
 *
 * <p>The sum errs towards too much delay, in two ways that make up the error. Delays on different links overlap, so all
 * but the greatest are in doubt. And flows that are held back elsewhere reach a link more smoothly than it assumes.
 */
public final class PerLinkSolver extends Approximation {
    private static final int FINEST = 128;
    private static final int COARSEST = 4;

    /** The time past which a finer grid is not worth its gain. */
    private static final double REFINING_SECONDS = 0.5;

    /** The part of a link's delay, and of the bound on it, that is in doubt if its flows are all held back elsewhere. */
    private static final double SMOOTHING = 0.9;

    @Override
    public Method method() {
        return Method.PER_LINK;
    }

    @Override
    protected Optional<String> obstacle(Problem problem) {
        return problem.region().polytope().isPresent()
                ? Optional.empty()
                : Optional.of("it needs links, and one route for each class");
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        LoneLink[] links = new LoneLink[bounds.skeleton().linkCount()];
        for (int l = 0; l < links.length; l++) {
            links[l] = new LoneLink(bounds.skeleton(), l);
        }
        int resolution = FINEST;
        double seconds = seconds(links, resolution);
        double affordable = Math.min(Plan.budget(options), REFINING_SECONDS + 2 * seconds(links, COARSEST));
        while (resolution > COARSEST && seconds > affordable) {
            resolution /= 2;
            seconds = seconds(links, resolution);
        }
        double expectedError =
                0.6 * StrictMath.pow(bounds.flowShare(), 0.7) * bounds.spread(); // fitted on seeded networks
        return new PerLinkPlan(problem, bounds, resolution, seconds, ranked(expectedError, options));
    }

    private static double seconds(LoneLink[] links, int resolution) {
        double seconds = 0;
        for (LoneLink link : links) {
            seconds += link.seconds(resolution);
        }
        return seconds;
    }

    private record PerLinkPlan(Problem problem, Bounds bounds, int resolution, double seconds, double expectedError)
            implements Plan {
        @Override
        public Solution solve() {
            ReducedPolytope skeleton = bounds.skeleton();
            double[] sums = new double[skeleton.kindCount()];
            double[] greatest = new double[sums.length];
            double[] doubts = new double[sums.length];
            double[] gridErrors = new double[sums.length];
            double[][] excesses = new double[skeleton.linkCount()][];
            for (int l = 0; l < excesses.length; l++) {
                LoneLink link = new LoneLink(skeleton, l);
                excesses[l] = link.excesses(resolution);
                double gridError = link.gridError(resolution);
                for (int u = 0; u < excesses[l].length; u++) {
                    int kind = skeleton.users(l).indices()[u];
                    sums[kind] += excesses[l][u];
                    greatest[kind] = Math.max(greatest[kind], excesses[l][u]);
                    gridErrors[kind] += gridError * excesses[l][u];
                }
            }
            for (int l = 0; l < excesses.length; l++) {
                addSmoothing(l, excesses[l], sums, doubts);
            }
            double[] stretches = new double[problem.classCount()];
            double[] errors = new double[stretches.length];
            for (int i = 0; i < stretches.length; i++) {
                int kind = skeleton.kind(i);
                stretches[i] = 1 + sums[kind];
                errors[i] = Math.min(sums[kind], sums[kind] - greatest[kind] + doubts[kind]) + gridErrors[kind];
            }
            return bounds.approximate(problem, stretches, errors);
        }

        /** Weighs each flow by its part in the variance of the demand, and by the time it spends waiting on other links. */
        private void addSmoothing(int link, double[] excesses, double[] sums, double[] doubts) {
            SparseVector users = bounds.skeleton().users(link);
            double variance = 0;
            double smoothed = 0;
            for (int u = 0; u < excesses.length; u++) {
                int kind = users.indices()[u];
                double part =
                        users.costs()[u] * users.costs()[u] * bounds.skeleton().load(kind);
                variance += part;
                smoothed += part * (sums[kind] - excesses[u]) / (1 + sums[kind]);
            }
            double utilization = bounds.skeleton().utilization(link);
            double held = variance == 0 ? 0 : smoothed / variance;
            for (int u = 0; u < excesses.length; u++) {
                double bound = users.costs()[u] * utilization / (1 - utilization);
                doubts[users.indices()[u]] += SMOOTHING * (held * bound + Math.sqrt(held) * excesses[u] / 2);
            }
        }
    }
}
