package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.statespace.kernel.TileKernels;
import org.jspecify.annotations.Nullable;

/** Solves points along load lines, and keeps the level sums of the last line for the next call. */
final class LineSolver implements BatchSolver {
    /** A point of a sweep with a larger relative error is left to another method. */
    private static final double USELESS_ERROR = 0.1;

    private final Problem problem;
    private final Reduction reduction;
    private final Options options;
    private final Kernel kernel;
    private final Allowance allowance;

    private double[] direction = new double[0];
    private LoadLine[] lines = new LoadLine[0];
    private final @Nullable Summation[] summations;
    private final int[] deepest;
    private final boolean[] cramped;
    private final boolean[] kept;
    private boolean shortOfMemory;

    // Of the last point, by component and member.
    private final double[][] delays;
    private final double[][] errors;

    /**
     * What the components may spend on one line.
     *
     * @param seconds the time of each component
     * @param bytes the memory of any component, and of all those that keep their levels
     * @param keep whether a component keeps its levels once a point is solved, where the memory allows
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Allowance(double[] seconds, double bytes, boolean keep) {}

    LineSolver(Problem problem, Reduction reduction, Options options, Kernel kernel, Allowance allowance) {
        this.problem = problem;
        this.reduction = reduction;
        this.options = options;
        this.kernel = kernel;
        this.allowance = allowance;
        summations = new Summation[reduction.componentCount()];
        deepest = new int[summations.length];
        cramped = new boolean[summations.length];
        kept = new boolean[summations.length];
        delays = reduction.loads(new double[problem.classCount()]);
        errors = reduction.loads(new double[problem.classCount()]);
    }

    /** Solves the problem's own loads, however large the error that is left. */
    Solution solve() {
        Solution solution = Solution.of(problem);
        follow(problem.loads());
        try {
            evaluate(1);
        } finally {
            rest();
        }
        write(1, solution, 0);
        return solution;
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        int classes = problem.classCount();
        for (int point = 0; point < count; point++) {
            follow(Arrays.copyOfRange(loads, point * classes, (point + 1) * classes));
            try {
                answer(1, solution, point);
            } finally {
                rest();
            }
        }
    }

    @Override
    public void solveLoadLine(double[] direction, double[] scales, int count, Solution solution) {
        follow(direction);
        try {
            for (int point = 0; point < count; point++) {
                answer(scales[point], solution, point);
            }
        } finally {
            rest();
        }
    }

    private void follow(double[] loads) {
        if (!Arrays.equals(loads, direction)) {
            lines = reduction.lines(loads);
            direction = loads.clone();
            Arrays.fill(summations, null);
            planDepths();
        }
    }

    /** A component goes as deep as it could alone. Keeping its levels saves time, and changes no result. */
    private void planDepths() {
        double[] bytes = new double[lines.length];
        double largest = 0;
        for (int c = 0; c < lines.length; c++) {
            Work work = new Work(lines[c]);
            deepest[c] = lines[c].utilization > 0 ? work.reach(allowance.seconds()[c], allowance.bytes()) : 0;
            cramped[c] = lines[c].utilization > 0
                    && deepest[c] < work.reach(allowance.seconds()[c], Work.MOST_BYTES);
            bytes[c] = deepest[c] == 0 ? 0 : work.bytes(deepest[c]);
            largest = Math.max(largest, bytes[c]);
        }
        double left = allowance.bytes() - largest;
        for (int c = 0; c < lines.length; c++) {
            kept[c] = allowance.keep() && (lines.length == 1 || bytes[c] <= left);
            left -= kept[c] ? bytes[c] : 0;
        }
    }

    /** Stops the threads, since nobody closes a batch solver. */
    private void rest() {
        for (Summation summation : summations) {
            if (summation != null) {
                summation.close();
            }
        }
    }

    private void answer(double scale, Solution solution, int point) {
        if (evaluate(scale) <= Math.max(USELESS_ERROR, options.tolerance())) {
            write(scale, solution, point);
        }
    }

    /** Finds the delays at a multiple of the direction, and returns the worst relative error. */
    private double evaluate(double scale) {
        shortOfMemory = false;
        double worst = 0;
        for (int c = 0; c < lines.length; c++) {
            double utilization = scale * lines[c].utilization;
            if (utilization > 0) {
                worst = Math.max(worst, sum(c, utilization));
                continue;
            }
            for (int i = 0; i < delays[c].length; i++) {
                delays[c][i] = lines[c].loneDelay(i);
                errors[c][i] = 0;
            }
        }
        return worst;
    }

    private double sum(int c, double utilization) {
        Summation summation = summations[c];
        if (summation == null) {

            summation = new Summation(
                    lines[c], new LevelSums(lines[c], deepest[c], TileKernels.of(kernel), options.threads()));
            summations[c] = summation;
        }
        if (deepest[c] < Convergence.SHALLOWEST || utilization >= 1) {
            Arrays.fill(delays[c], Double.NaN);
            Arrays.fill(errors[c], Double.NaN);
            shortOfMemory |= cramped[c];
            return Double.POSITIVE_INFINITY;
        }
        double worst = summation.run(utilization, options.tolerance(), deepest[c]);
        shortOfMemory |= cramped[c] && summation.depth() >= deepest[c];
        for (int i = 0; i < delays[c].length; i++) {
            delays[c][i] = summation.delay(i);
            errors[c][i] = summation.error(i);
        }
        if (!kept[c]) {
            summation.close();
            summations[c] = null;
        }
        return worst;
    }

    private void write(double scale, Solution solution, int point) {
        double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
        double[] absolute = solution.classes().column(Metric.ERROR);
        double[] loads = new double[direction.length];
        int first = point * loads.length;
        boolean converged = true;
        boolean exact = true;
        for (int i = 0; i < loads.length; i++) {
            loads[i] = scale * direction[i];
            double error = errors[reduction.home(i)][reduction.member(i)];
            throughputs[first + i] = reduction.unit(i) / delays[reduction.home(i)][reduction.member(i)];
            // A movement as large as the estimate itself says nothing, and leaves the error to the bounds.
            absolute[first + i] = error < 1 ? error * throughputs[first + i] : Double.NaN;
            converged &= error <= options.tolerance();
            exact &= error == 0;
        }
        Bounds.of(problem.withLoads(loads)).clip(solution, point);
        solution.answered(point, exact ? Accuracy.EXACT : converged ? Accuracy.CONVERGED : Accuracy.APPROXIMATE);
        solution.ranOn(kernel);
        if (shortOfMemory) {
            solution.markShortOfMemory(point);
        }
    }
}
