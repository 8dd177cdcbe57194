package org.fairflow.tree.internal;

import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Pruning;
import org.fairflow.tree.internal.topology.Tree;

/** A scheme for each tree of a forest, and how their results go into a solution. It is immutable. */
final class ForestSchemes {
    final Forest forest;
    final List<Scheme> schemes;
    final Options options;
    final Cost cost;

    /** The relative error to expect, which is 0 if every scheme is exact. */
    final double error;

    /** The time to expect of a solve: the worst if it is exact, and else the usual, as it stops at the tolerance. */
    final double seconds;

    /** Whether more memory could have led to other schemes. */
    final boolean shortOfMemory;

    private final Cost limit;

    /** Plans for the given capacities, within the budget in seconds and the memory of the options if any scheme fits them. */
    ForestSchemes(Forest forest, double[] capacities, Options options, double budget) {
        this.forest = forest;
        this.options = options;
        limit = new Cost(budget, forest.heap(MemoryBudget.of(options)));
        Planner planner = new Planner(limit, forest.heap(MemoryBudget.heap()), options);
        schemes = planner.plan(new Pruning(forest).trees(capacities));
        shortOfMemory = planner.shortOfMemory();
        cost = Scheme.total(schemes);

        double worst = 0;
        for (Scheme scheme : schemes) {
            // An approximation ranks after a method that converges to the tolerance, however fine its grid.
            worst = Math.max(
                    worst,
                    Math.max(scheme.expectedError(), scheme instanceof Scheme.Coarse ? 2 * options.tolerance() : 0));
        }
        error = worst;
        seconds = exact() ? cost.seconds() : Math.min(cost.seconds(), usualSeconds());
    }

    /** Returns the schemes that a fresh solve at other capacities would take. */
    ForestSchemes at(double[] capacities) {
        return new ForestSchemes(forest, capacities, options, limit.seconds());
    }

    boolean exact() {
        return error == 0;
    }

    double usualSeconds() {
        return schemes.stream().mapToDouble(Scheme::usualSeconds).sum();
    }

    boolean fitsHeap() {
        return cost.bytes() <= limit.bytes();
    }

    /** Returns how many threads the memory holds. Each has scratch memory, which at worst is a third of the whole. */
    int threads() {
        return seconds < TreeSpeeds.WORTH_THREADS
                ? 1
                : (int) Math.max(1, Math.min(options.threads(), 3 * limit.bytes() / cost.bytes() - 2));
    }

    Kernel kernel() {
        // The usual time takes a while to find, so it is asked for only where it can matter.
        double work = exact() && seconds > 1 ? usualSeconds() : seconds;
        return Kernels.choose(options.kernel(), work / TreeSpeeds.KERNELS_TO_COMPILE);
    }

    /** Creates the columns, before threads write to them. */
    void open(Solution solution, Kernel kernel) {
        solution.ranOn(kernel);
        solution.classes().column(valueMetric());
        if (!exact()) {
            solution.classes().column(errorMetric());
        }
        if (forest.tested()) {
            solution.classes().column(Metric.SPEED_TEST_PASS);
        }
        if (forest.tested() && !exact()) {
            solution.classes().column(Metric.SPEED_TEST_PASS_ERROR);
        }
    }

    /** Writes the results of one tree, and returns whether they are within the tolerance. */
    boolean write(Tree tree, Evaluation evaluation, Solution solution, int point) {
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

        for (int i = 0; forest.tested() && i < tree.classes.length; i++) {
            solution.classes().column(Metric.SPEED_TEST_PASS)[offset + tree.classes[i]] = evaluation.pass(i);
            if (!exact()) {
                solution.classes().column(Metric.SPEED_TEST_PASS_ERROR)[offset + tree.classes[i]] =
                        evaluation.passError(i);
            }
        }
        if (forest.lone) {
            solution.links().column(Metric.WAITING)[point] = evaluation.waiting();
            solution.links().column(Metric.CONGESTION)[point] = evaluation.congestion();
        }
        return evaluation.converged(options.tolerance());
    }

    /** Marks a point as answered, unless a result has left the range of a double. */
    boolean close(Solution solution, int point, boolean converged) {
        int width = solution.classes().width();
        double[] values = solution.classes().column(valueMetric());
        for (int k = point * width; k < (point + 1) * width; k++) {
            if (!Double.isFinite(values[k]) || (!forest.loss && values[k] <= 0)) {
                return false;
            }
        }
        solution.answered(point, exact() ? Accuracy.EXACT : converged ? Accuracy.CONVERGED : Accuracy.APPROXIMATE);
        if (shortOfMemory) {
            solution.markShortOfMemory(point);
        }
        return true;
    }

    private Metric valueMetric() {
        return forest.loss ? Metric.BLOCKING : Metric.THROUGHPUT;
    }

    private Metric errorMetric() {
        return forest.loss ? Metric.BLOCKING_ERROR : Metric.ERROR;
    }
}
