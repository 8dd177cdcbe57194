package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/** How deep each component of a problem under balanced sharing may go, and what that should cost and achieve. */
final class RecursionPlan implements Plan {
    /** The share of a component's time, and the most time, that a trial run may take. */
    private static final double TRIAL_SHARE = 0.02;

    private static final double TRIAL_SECONDS = 0.025;

    /** There is no trial if this many times the typical depth is in reach. */
    private static final double MARGIN = 1.5;

    /** The share of the scalar kernel's time that SIMD saves, since the compiler vectorises much of that kernel too. */
    private static final double SIMD_SAVING = 0.2;

    /** A reported error is at least about this many times the true one, by which plans are ranked. */
    private static final double CAUTION = 3;

    /** An expected error from which the levels in reach say no more than the bounds do. */
    private static final double HOPELESS = 0.1;

    /** A batch keeps the levels of every component, so more of them are solved point by point. */
    private static final int MOST_KEPT = 64;

    private final Problem problem;
    private final Reduction reduction;
    private final Options options;
    private final double[] allowances;

    // Set only while the plan is made.
    private double seconds;
    private double expectedError;
    private double mostStates;
    private double mostBytes;
    private double secondsToConverge;
    private double heldBytes;
    private boolean shortOfMemory;

    private RecursionPlan(Problem problem, Reduction reduction, Options options) {
        this.problem = problem;
        this.reduction = reduction;
        this.options = options;
        allowances = new double[reduction.componentCount()];
        expectedError = options.tolerance();
    }

    static Verdict assess(Problem problem, Reduction reduction, Options options) {
        RecursionPlan plan = new RecursionPlan(problem, reduction, options);
        plan.shareBudget(reduction.lines(problem.loads()));
        if (options.method() == Method.AUTO) {
            return plan.expectedError < Math.max(HOPELESS, 2 * options.tolerance()) ? plan : plan.refusal();
        }
        if (plan.mostBytes > Work.memory(options) && plan.secondsToConverge <= Plan.budget(options)) {
            return plan.refusal();
        }
        plan.seconds = Math.min(plan.secondsToConverge, Double.MAX_VALUE);
        plan.expectedError = options.tolerance();
        return plan;
    }

    /** Offers each component an equal share of what is left, the cheapest first. */
    private void shareBudget(LoadLine[] lines) {
        long[] cheapestFirst = new long[lines.length];
        for (int c = 0; c < lines.length; c++) {
            double need =
                    new Work(lines[c]).seconds(ErrorForecast.typical(lines[c]).depth(options.tolerance()));
            cheapestFirst[c] = (long) Float.floatToIntBits((float) need) << Integer.SIZE | c;
        }
        Arrays.sort(cheapestFirst);
        for (int done = 0; done < lines.length; done++) {
            int c = (int) cheapestFirst[done];
            allowances[c] = (Plan.budget(options) - seconds) / (lines.length - done);
            if (lines[c].utilization > 0) {
                include(lines[c], allowances[c]);
            }
        }
    }

    private void include(LoadLine line, double allowance) {
        Work work = new Work(line);
        int reach = work.reach(allowance, Work.memory(options));
        ErrorForecast forecast = ErrorForecast.typical(line);
        heldBytes += work.bytes(reach);
        if (MARGIN * forecast.depth(options.tolerance()) > reach) {
            shortOfMemory |= reach < work.reach(allowance, Work.MOST_BYTES);
            forecast =
                    forecast.tried(work.reach(Math.min(TRIAL_SECONDS, TRIAL_SHARE * allowance), Work.memory(options)));
        }
        double depth = forecast.depth(options.tolerance());
        if (depth > reach) {
            double error = forecast.error(reach);
            expectedError = Math.max(expectedError, error < 1 ? error / CAUTION : 1);
        }
        seconds += Math.min(allowance, work.seconds(Math.min(depth, reach)));
        secondsToConverge += work.seconds(depth);
        mostStates = Math.max(mostStates, work.states(depth));
        mostBytes = Math.max(mostBytes, work.bytes(depth));
    }

    private Verdict refusal() {
        if (mostBytes > Work.MOST_BYTES || secondsToConverge > Work.FOR_EVER) {
            return new Verdict.Declined(
                    "the tolerance needs about " + Messages.number(mostStates, 2)
                            + " states, which no budget or heap allows",
                    shortOfMemory);
        }
        return new Verdict.Declined(
                "the tolerance needs about " + Messages.number(mostStates, 2) + " states, "
                        + Messages.number(secondsToConverge, 2) + " s and a heap of "
                        + Messages.number(Work.heapFor(mostBytes) / 0x1p20, 2) + " MB",
                shortOfMemory);
    }

    @Override
    public boolean shortOfMemory() {
        return shortOfMemory;
    }

    @Override
    public double bytes() {
        return Math.min(heldBytes, Work.memory(options));
    }

    @Override
    public double expectedError() {
        return expectedError;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Solution solve() {
        Solution solution = solver(false).solve();
        if (solution.accuracy(0) == Accuracy.APPROXIMATE) {
            solution.note(
                    solution.shortOfMemory(0)
                            ? "The state space stopped short of the tolerance because the heap holds no deeper level; give Java more memory."
                            : "The state space stopped short of the tolerance, at the limit of the time budget or of the precision of a double.");
        }
        return solution;
    }

    @Override
    public Batching batching() {
        return allowances.length > MOST_KEPT ? Batching.NONE : Batching.of(() -> solver(true), Batching.Kind.LOAD_LINE);
    }

    private LineSolver solver(boolean keep) {
        Kernel kernel = Kernels.choose(options.kernel(), SIMD_SAVING * seconds);
        return new LineSolver(
                problem, reduction, options, kernel, new LineSolver.Allowance(allowances, Work.memory(options), keep));
    }
}
