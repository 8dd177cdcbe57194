package org.fairflow.multirate.internal.contour;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.multirate.internal.link.Bottleneck;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.LinkSpeeds;
import org.fairflow.multirate.internal.recursion.MultirateSolver;

/**
 * One link, exactly, at a cost that does not grow with its capacity.
 *
 * <p>The throughputs of {@link MultirateSolver} need H(m) = E (m − D)⁺, where the demand D has the characteristic
 * function φ(θ) = exp(Σⱼ λⱼ (exp(i cⱼθ) − 1)), λⱼ = ρⱼ/cⱼ. The generating function of H is φ times z/(1 − z)². The
 * trapezoid rule on M nodes θ = 2πk/M of the unit circle inverts it, once the double pole's part is taken out in closed
 * form. With x = m − ρ and σ² the variance of D,
 *
 * <pre>H(m) = x/2 + (σ² + x²)/2M + (M² − 1)/12M − (1/M) Σ over 0 &lt; k &lt; M of Re(φ(θ) exp(−imθ)) / (4 sin² θ/2)</pre>
 *
 * <p>but for the states with |D − m| &gt; M. Tail bounds choose M, and only the nodes where φ is not negligible are
 * summed: a few dozen when there are many flows, but all of them when there are few. Throughputs are good to 1e-10. The
 * method declines a point for which its bounds do not give that, or which needs too many nodes.
 */
public final class ContourSolver implements Solver<Problem> {

    /** Below this many nodes a search is not worth trying: the way down the tree alone costs as much. */
    private static final int MIN_NODES = 48;

    private static final int MAX_NODES = 1 << 15;
    private static final int MAX_TABLE_DOUBLES = 1 << 20;

    /** The tables of the circles that a batch holds, and of the one that it is building. */
    private static final double TABLE_BYTES = 20e6;

    /** The most points that share a search. */
    private static final int COMPANY = 128;

    @Override
    public Method method() {
        return Method.CONTOUR;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        return Bottleneck.assess(problem, link -> plan(problem, link, options));
    }

    /** Finding the nodes is most of a solve, so the plan keeps the answer. */
    private static Verdict plan(Problem problem, GridLink link, Options options) {
        int most = Math.min(MAX_NODES, MAX_TABLE_DOUBLES / ContourKernel.rowLength(link.demands().length));
        int worthwhile = (int) Math.min(most, MultirateSolver.seconds(link) / LinkSpeeds.secondsPerNode(link));
        int limit = options.method() == Method.AUTO && !recursionShortOfMemory(link, options) ? worthwhile : most;
        if (limit >= MIN_NODES) {
            ContourBatch batch = new ContourBatch(link, limit, Kernel.SCALAR, 1);
            Solution solution = Solution.of(problem);
            batch.solveLoads(problem.loads(), 1, solution);
            if (solution.accuracy(0) != null) {
                ContourPoint point = batch.firstPoint();
                OptionalDouble congestion = SaddleCircle.congestion(link, point, limit);
                return new ContourPlan(problem, link, options, limit, point, solution, congestion);
            }
        }
        return new Verdict.Declined(
                limit < most
                        ? "the recursion of method multirate is cheaper here"
                        : "it cannot promise ten digits with so few flows for so fine a grid of rates; use multirate");
    }

    private static boolean recursionShortOfMemory(GridLink link, Options options) {
        return Double.isFinite(MultirateSolver.seconds(link))
                && MultirateSolver.bytes(link) > MultirateSolver.memory(options);
    }

    private record ContourPlan(
            Problem problem,
            GridLink link,
            Options options,
            int limit,
            ContourPoint point,
            Solution answer,
            OptionalDouble congestion)
            implements Plan {
        @Override
        public double expectedError() {
            return 0;
        }

        @Override
        public double seconds() {
            double own = Math.max(point.nodes, MIN_NODES) * LinkSpeeds.secondsPerNode(link);
            return congestion.isEmpty() && recursionFits() ? own + MultirateSolver.seconds(link) : own;
        }

        private boolean recursionFits() {
            return MultirateSolver.seconds(link) < 0.9 * Plan.budget(options) && !shortOfMemory();
        }

        @Override
        public boolean shortOfMemory() {
            return recursionShortOfMemory(link, options);
        }

        @Override
        public double bytes() {
            return congestion.isEmpty() && recursionFits()
                    ? Math.max(TABLE_BYTES, MultirateSolver.bytes(link))
                    : TABLE_BYTES;
        }

        /** Under {@code auto} the limit on nodes has already ruled out a plan that is dearer than the recursion. */
        @Override
        public boolean automatic() {
            return congestion.isPresent() || recursionFits();
        }

        @Override
        public Solution solve() {
            Solution solution = Solution.of(problem);
            if (congestion.isPresent()) {
                link.congestion(
                        congestion.getAsDouble(),
                        point.empty(),
                        point.loads,
                        link.inSteps(link.capacity()),
                        solution,
                        0);
            } else if (recursionFits()) {
                MultirateSolver.solve(link, problem.loads(), solution);
            } else {
                solution.note(
                        "The congestion and the waiting are left out: they cannot be found to nine digits within the time budget.");
            }
            solution.classes().set(Metric.THROUGHPUT, answer.classes().column(Metric.THROUGHPUT));
            solution.answered(0, Accuracy.EXACT);
            return solution;
        }

        @Override
        public Batching batching() {
            int company = Math.max(1, Math.min(COMPANY, MAX_TABLE_DOUBLES / (8 * link.groupCount())));
            return Batching.of(
                            () -> new ContourBatch(link, limit, Kernels.choose(options.kernel(), seconds()), company),
                            Batching.Kind.LOADS)
                    .without(Metric.CONGESTION, Metric.WAITING);
        }
    }
}
