package org.fairflow.multirate.internal;

import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Plan;
import org.fairflow.core.internal.Problem;
import org.fairflow.core.internal.Solution;
import org.fairflow.core.internal.Verdict;
import org.fairflow.core.internal.approx.Approximation;
import org.fairflow.core.internal.approx.Bounds;
import org.fairflow.core.internal.approx.Skeleton;

/**
 * Many classes with small rate limits, by adding the delays of the links: 1/γᵢ ≈ 1/aᵢ + Σₗ (1/γᵢₗ − 1/aᵢ), where aᵢ is the
 * rate of a lone flow and γᵢₗ the throughput on the {@link LoneLink} l. That is close when the links are seldom full at
 * the same time.
 */
public final class PerLinkSolver extends Approximation {
    private static final int FINEST = 128;
    private static final int COARSEST = 4;

    /** The time past which a finer grid is not worth its gain. */
    private static final double REFINING_SECONDS = 0.5;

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
        return new PerLinkPlan(problem, bounds, resolution, seconds, ranked(0.1 * bounds.meanGap(), options));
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
            Skeleton skeleton = bounds.skeleton();
            double[] sums = new double[skeleton.kindCount()];
            for (int l = 0; l < skeleton.linkCount(); l++) {
                double[] excesses = new LoneLink(skeleton, l).excesses(resolution);
                for (int u = 0; u < excesses.length; u++) {
                    sums[skeleton.users(l).indices()[u]] += excesses[u];
                }
            }
            double[] stretches = new double[problem.classCount()];
            double[] errors = new double[stretches.length];
            for (int i = 0; i < stretches.length; i++) {
                stretches[i] = 1 + sums[skeleton.kind(i)];
                errors[i] = sums[skeleton.kind(i)];
            }
            return bounds.approximate(problem, stretches, errors);
        }
    }
}
