package org.fairflow.tree.internal;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.ForwardAdjointPass;
import org.fairflow.tree.internal.pass.Workspaces;
import org.fairflow.tree.internal.topology.Pruning;
import org.fairflow.tree.internal.topology.Steps;
import org.fairflow.tree.internal.topology.Tree;

/**
 * Solves point after point in the same working memory, so that the way up recomputes only what a point changes. A
 * capacity that changes the pruning or the grid gets the plan that a fresh solve would make.
 */
final class TreeBatch implements BatchSolver {
    private final ForestSchemes original;
    private final Kernel kernel;
    private final Workspaces spaces;
    private final double[] capacities;
    private final Pruning pruning;

    private ForestSchemes plan;
    private Evaluation[] evaluations = {};

    /** The constraint whose capacity differs from the problem's, if any, and its own capacity. */
    private int varied = NONE;

    private double ownCapacity;

    /** The tree that holds the varied constraint, if pruning left it, and its place there. */
    private int variedTree = NONE;

    private int variedLink;

    /** Whether the plan holds at any capacity of the varied constraint that is pruned alike. */
    private boolean planHolds;

    TreeBatch(ForestSchemes plan) {
        original = plan;
        this.plan = plan;
        kernel = plan.kernel();
        spaces = Workspaces.of(kernel);
        capacities = plan.forest.capacities();
        pruning = new Pruning(plan.forest);
        pruning.update(capacities);
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        vary(NONE);
        for (int point = 0; point < count; point++) {
            solve(loads, point * plan.forest.classes(), solution, point);
        }
    }

    @Override
    public void solveCapacityRange(double[] loads, int link, double[] values, int count, Solution solution) {

        vary(link);
        for (int point = 0; point < count; point++) {
            resize(plan.forest.netCapacity(link, values[point]));
            if (plan.exact()) {
                solve(loads, 0, solution, point);
            }
        }
    }

    /** Returns how many nodes the last point formed anew on the way up, in the trees that are solved exactly. */
    int recomputed() {
        int count = 0;
        for (Evaluation evaluation : evaluations) {
            count += evaluation instanceof ForwardAdjointPass passes ? passes.recomputed() : 0;
        }
        return count;
    }

    private void solve(double[] loads, int offset, Solution solution, int point) {
        start();
        plan.open(solution, kernel);
        boolean converged = true;
        for (int k = 0; k < evaluations.length; k++) {
            evaluations[k].run(loads, offset, spaces);
            converged &= plan.write(plan.schemes.get(k).tree(), evaluations[k], solution, point);
        }
        plan.close(solution, point, converged);
    }

    private void start() {
        if (evaluations.length == 0) {
            evaluations = new Evaluation[plan.schemes.size()];
            for (int k = 0; k < evaluations.length; k++) {
                evaluations[k] = plan.schemes.get(k).start();
            }
        }
    }

    private void vary(int constraint) {
        if (constraint == varied) {
            return;
        }
        if (varied != NONE) {
            capacities[varied] = ownCapacity;
            pruning.update(capacities);
            plan = original;
            evaluations = new Evaluation[0];
        }
        varied = constraint;
        if (varied != NONE) {
            ownCapacity = capacities[varied];
            locate();
        }
    }

    private void resize(double capacity) {
        if (capacity == capacities[varied]) {
            return;
        }
        capacities[varied] = capacity;
        if (pruning.update(capacities) || !planHolds) {
            evaluations = new Evaluation[0];
            plan = original.at(capacities);
            locate();
        } else if (variedTree != NONE) {
            start();
            ((ForwardAdjointPass) evaluations[variedTree]).resize(variedLink, capacity);
        }
    }

    private void locate() {
        variedTree = NONE;
        planHolds = plan.exact();
        for (int k = 0; k < plan.schemes.size(); k++) {
            Tree tree = plan.schemes.get(k).tree();
            for (int l = 0; l < tree.links(); l++) {
                if (tree.constraint[l] == varied) {
                    variedTree = k;
                    variedLink = l;
                    planHolds &= plan.schemes.get(k) instanceof Scheme.Grid && Steps.ignores(tree, l);
                }
            }
        }
    }
}
