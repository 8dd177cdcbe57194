package org.fairflow.multirate.internal.recursion;

import java.util.Optional;
import java.util.function.Supplier;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.multirate.internal.link.Bottleneck;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.LinkSpeeds;

/**
 * One link, exactly, by the recursion of Bonald and Virtamo, "A recursive formula for multirate systems with elastic
 * traffic" (2005).
 *
 * <p>Its equation (7), the Kaufman-Roberts recursion, gives the distribution p of the demand up to the capacity. The
 * paper runs a further recursion (8) for each class. Here one pass serves them all: with H(m) = Σ over n ≤ m of
 * (m − n) p(n), the normalising constant is H(C) / (C − ρ), and its derivative in the load of class i gives
 *
 * <pre>1/γᵢ = 1/(C − ρ) + H(C − cᵢ) / (cᵢ H(C))</pre>
 *
 * <p>Congestion comes from equation (9), and blocking from p alone. Every term is positive, so results keep their
 * relative accuracy down to probabilities of 1e-300. Time is proportional to the steps in the capacity times the number
 * of distinct rate limits, and memory to the steps in the greatest limit. Where flows can add up to only a few of those
 * steps, a {@link SparseRecursion} visits just these.
 */
public final class MultirateSolver implements Solver<Problem> {
    private static final int MAX_STEPS = 1 << 30;
    private static final double HEAP_SHARE = 0.55;

    /** With fewer long demands the scalar kernel is as fast as strips, since each step waits for the one before. */
    private static final int MIN_LONG_DEMANDS = 3;

    /** With narrower vectors, as under AVX2, strips are slower than the scalar kernel. */
    private static final int MIN_STRIP_LANES = 8;

    /** The most memory that a solve takes, which also keeps a ring within one array. */
    private static final double MAX_BYTES = 0x1p32;

    @Override
    public Method method() {
        return Method.MULTIRATE;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED, Sharing.LOSS);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        return Bottleneck.assess(problem, link -> plan(problem, link, options));
    }

    private static Verdict plan(Problem problem, GridLink link, Options options) {
        Optional<Verdict.Declined> obstacle = obstacle(link, memory(options));
        if (obstacle.isPresent()) {
            return obstacle.get();
        }
        double[] merged = new double[link.groupCount()];
        link.merge(problem.loads(), 0, merged);
        return KaufmanRobertsState.admits(link, merged)
                ? new RecursionPlan(problem, link, options)
                : new Verdict.Declined("the load is more than 1e22 times the common divisor of the rate limits");
    }

    /** Returns why the recursion cannot run on a link in so many bytes, or nothing if it can. */
    private static Optional<Verdict.Declined> obstacle(GridLink link, double memory) {
        double steps = link.inSteps(link.capacity());
        if (steps > MAX_STEPS && !SparseRecursion.suits(link)) {
            return Optional.of(new Verdict.Declined("the common divisor of the rate limits cuts the capacity into "
                    + Messages.number(steps, 3) + " steps, and the most is " + Messages.number(MAX_STEPS, 3)
                    + "; round the limits to fewer digits"));
        }
        if (bytes(link) > memory) {
            boolean heapHelps = bytes(link) <= MAX_BYTES;
            return Optional.of(new Verdict.Declined(
                    "the greatest rate limit is " + link.window()
                            + " times the common divisor of the limits, too many to hold in memory; round the limits to fewer"
                            + " digits" + (heapHelps ? ", or give Java more memory with -Xmx" : ""),
                    heapHelps));
        }
        return Optional.empty();
    }

    /** Returns roughly how long one point takes on the scalar kernel: for ever if it cannot run on any heap. */
    public static double seconds(GridLink link) {
        if (obstacle(link, MAX_BYTES).isPresent()) {
            return Double.POSITIVE_INFINITY;
        }
        return SparseRecursion.suits(link)
                ? SparseRecursion.seconds(link)
                : link.inSteps(link.capacity()) * LinkSpeeds.secondsPerStep(link);
    }

    /** Returns the memory that one point takes. */
    public static double bytes(GridLink link) {
        return SparseRecursion.suits(link) ? SparseRecursion.bytes(link) : KaufmanRobertsState.bytes(link, 0);
    }

    /** Returns the memory that the recursion may take. */
    public static double memory(Options options) {
        return Math.min(MAX_BYTES, MemoryBudget.of(options).share(HEAP_SHARE));
    }

    /** Solves one point on the scalar kernel, on a link for which {@link #seconds} is finite. */
    public static void solve(GridLink link, double[] loads, Solution solution) {
        if (SparseRecursion.suits(link)) {
            new SparseRecursion(link).solveLoads(loads, 1, solution);
        } else {
            new LoadPass(link, new ScalarRecursion()).solve(loads, 1, solution);
        }
    }

    /** Returns each class's throughput under stable loads, on a link for which {@link #seconds} is finite. */
    public static double[] throughputs(GridLink link, double[] loads) {
        Solution solution = new Solution(1, link.classCount(), link.index() + 1);
        solve(link, loads, solution);
        return solution.classes().column(Metric.THROUGHPUT);
    }

    /** Returns whether a single point can go in strips, and has enough long demands to gain by it. */
    private static boolean suitsStrips(GridLink link) {
        int longer = 0;
        int middling = 0;
        for (double demand : link.demands()) {
            if (demand >= RecursionKernel.STRIP) {
                longer++;
            } else if (demand >= RecursionKernel.BLOCK) {
                middling++;
            }
        }
        return longer >= MIN_LONG_DEMANDS && middling <= RecursionKernel.MIDDLING && !SparseRecursion.suits(link);
    }

    private record RecursionPlan(Problem problem, GridLink link, Options options) implements Plan {
        @Override
        public double expectedError() {
            return 0;
        }

        @Override
        public double seconds() {
            return MultirateSolver.seconds(link);
        }

        @Override
        public Solution solve() {
            Solution solution = Solution.of(problem);
            Kernel kind = pointKernel();
            if (kind == Kernel.SIMD) {
                new LoadPass(link, Kernels.load(RecursionKernel.class, "SimdStripRecursion"))
                        .solve(problem.loads(), 1, solution);
            } else {
                MultirateSolver.solve(link, problem.loads(), solution);
            }
            solution.ranOn(kind);
            return solution;
        }

        private Kernel pointKernel() {
            Kernel kind = suitsStrips(link) ? Kernels.choose(options.kernel(), seconds()) : Kernel.SCALAR;
            boolean narrow = kind == Kernel.SIMD
                    && options.kernel() == Kernel.AUTO
                    && Kernels.load(RecursionKernel.class, "SimdRecursion").lanes() < MIN_STRIP_LANES;
            return narrow ? Kernel.SCALAR : kind;
        }

        @Override
        public double bytes() {
            return SparseRecursion.suits(link)
                    ? SparseRecursion.bytes(link)
                    : RecursionBatch.bytes(link, memory(options));
        }

        @Override
        public Batching batching() {
            if (SparseRecursion.suits(link)) {
                return Batching.of(() -> new SparseRecursion(link), Batching.Kind.LOADS, Batching.Kind.CAPACITIES);
            }
            Supplier<BatchSolver> solvers =
                    () -> new RecursionBatch(link, Kernels.choose(options.kernel(), seconds()), memory(options));
            return RecursionBatch.capacityBytes(link) <= memory(options)
                    ? Batching.of(solvers, Batching.Kind.LOADS, Batching.Kind.CAPACITIES)
                    : Batching.of(solvers, Batching.Kind.LOADS);
        }
    }
}
