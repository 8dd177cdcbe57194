package org.fairflow.tree.internal;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.convolution.ConvolutionKernel;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Pruning;
import org.fairflow.tree.internal.topology.Tree;

/** A scheme for each tree of a forest. */
final class TreePlan implements Plan {
    /** Less work than this does not repay starting threads. */
    private static final double THREADED_SECONDS = 0.02;

    /** From this many trees for each thread, the trees are the tasks, and not their subtrees. */
    private static final int TREES_PER_THREAD = 4;

    final Problem problem;
    final Forest forest;
    final List<Scheme> schemes;
    final Options options;

    private final double heap;
    private final Cost cost;
    private final double error;

    TreePlan(Problem problem, Forest forest, double[] capacities, Options options) {
        this.problem = problem;
        this.forest = forest;
        this.options = options;
        heap = forest.heap();
        schemes = Planner.plan(new Pruning(forest).trees(capacities), new Cost(Plan.budget(options), heap));
        cost = Planner.total(schemes);
        double worst = 0;
        for (Scheme scheme : schemes) {
            worst = Math.max(worst, scheme.expectedError());
        }
        error = worst;
    }

    /** An approximation ranks after a method that converges to the tolerance, however fine its grid. */
    @Override
    public double expectedError() {
        return exact() ? 0 : Math.max(error, 2 * options.tolerance());
    }

    @Override
    public double seconds() {
        return cost.seconds();
    }

    boolean fitsHeap() {
        return cost.bytes() <= heap;
    }

    boolean exact() {
        return error == 0;
    }

    Kernel kernel() {
        return Kernels.choose(options.kernel(), seconds());
    }

    @Override
    public Solution solve() {
        return solve(threads());
    }

    Solution solve(int threads) {
        Solution solution = Solution.of(problem);
        double[] loads = problem.loads();
        Kernel kernel = kernel();
        open(solution, kernel);
        try (WorkerPool crew = new WorkerPool(ConvolutionKernel.of(kernel), threads)) {
            if (crew.threads() > 1 && schemes.size() >= TREES_PER_THREAD * crew.threads()) {
                crew.forEach(
                        schemes.size(), (k, worker) -> solve(schemes.get(k), loads, crew.member(worker), solution));
            } else {
                for (Scheme scheme : schemes) {
                    solve(scheme, loads, crew, solution);
                }
            }
        }
        if (!close(solution, 0)) {
            throw new LimitException("the rates span more than the range of a double; bring the extreme ones closer");
        }
        if (!exact()) {
            solution.note("The capacities and rate limits have no common grid that fits the time budget and the heap,"
                    + " so a coarser one was used. Round them to fewer digits for an exact answer.");
        }
        return solution;
    }

    @Override
    public Optional<BatchSolver> batch() {
        return Optional.of(new TreeBatch(this));
    }

    /** Each thread has scratch memory, which at worst is as large as all else. */
    private int threads() {
        return seconds() < THREADED_SECONDS
                ? 1
                : (int) Math.max(1, Math.min(options.threads(), 3 * heap / cost.bytes() - 2));
    }

    private void solve(Scheme scheme, double[] loads, WorkerPool crew, Solution solution) {
        Evaluation evaluation = scheme.start();
        evaluation.run(loads, 0, crew);
        write(scheme.tree(), evaluation, solution, 0);
    }

    /** Creates the columns, before threads write to them. */
    void open(Solution solution, Kernel kernel) {
        solution.ranOn(kernel);
        solution.classes().column(valueMetric());
        if (!exact()) {
            solution.classes().column(errorMetric());
        }
    }

    void write(Tree tree, Evaluation evaluation, Solution solution, int point) {
        int offset = point * solution.classes().width();
        double[] values = solution.classes().column(valueMetric());
        for (int i = 0; i < tree.classes.length; i++) {
            values[offset + tree.classes[i]] = evaluation.value(i);
        }
        if (!exact()) {
            double[] errors = solution.classes().column(errorMetric());
            for (int i = 0; i < tree.classes.length; i++) {
                errors[offset + tree.classes[i]] = evaluation.error(i);
            }
        }
        if (forest.lone) {
            solution.links().column(Metric.CONGESTION)[point] = evaluation.congestion();
        }
    }

    /** Marks a point as answered, unless a result has left the range of a double. */
    boolean close(Solution solution, int point) {
        int width = solution.classes().width();
        double[] values = solution.classes().column(valueMetric());
        for (int k = point * width; k < (point + 1) * width; k++) {
            if (!Double.isFinite(values[k]) || (!forest.loss && values[k] <= 0)) {
                return false;
            }
        }
        solution.answered(point, exact() ? Accuracy.EXACT : Accuracy.APPROXIMATE);
        return true;
    }

    private Metric valueMetric() {
        return forest.loss ? Metric.BLOCKING : Metric.THROUGHPUT;
    }

    private Metric errorMetric() {
        return forest.loss ? Metric.BLOCKING_ERROR : Metric.ERROR;
    }
}
