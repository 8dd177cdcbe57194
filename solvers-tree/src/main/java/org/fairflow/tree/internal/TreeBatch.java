package org.fairflow.tree.internal;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.lanes.LaneSequences;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.ForwardAdjointPass;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.pass.LanePass;
import org.fairflow.tree.internal.pass.Workspaces;
import org.fairflow.tree.internal.topology.Pruning;
import org.fairflow.tree.internal.topology.Steps;
import org.fairflow.tree.internal.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Solves point after point in the same working memory, so that the way up recomputes only what a point changes. A
 * capacity that changes the pruning or the grid gets the plan that a fresh solve would make.
 *
 * <p>Points that differ in their loads can go through a {@link LanePass}. Their last digits then differ from a single solve's.
 */
final class TreeBatch implements BatchSolver {
    private final ForestSchemes original;
    private final Kernel kernel;
    private final Workspaces spaces;
    private final double[] capacities;
    private final Pruning pruning;

    private ForestSchemes plan;

    /** The working memory of each tree of the plan, made when first needed. */
    private @Nullable Evaluation[] evaluations = {};

    private final LaneSequences lanes;
    private final boolean[] takesLanes;
    private final @Nullable LanePass[] inLanes;
    private final boolean[] convergedByLane = new boolean[LaneSequences.POINTS];

    /** The constraint whose capacity differs from the problem's, if any, and its own capacity. */
    private int varied = NONE;

    private double ownCapacity;

    /** The tree that holds the varied constraint, if pruning left it, and its place there. */
    private int variedTree = NONE;

    private int variedLink;

    /** Whether the plan holds at any capacity of the varied constraint that is pruned alike. */
    private boolean planHolds;

    TreeBatch(ForestSchemes plan, boolean withLanes) {
        original = plan;
        this.plan = plan;
        kernel = plan.kernel();
        spaces = Workspaces.of(kernel);
        capacities = plan.forest.capacities();
        pruning = new Pruning(plan.forest);
        pruning.update(capacities);
        lanes = new LaneSequences(kernel);
        inLanes = new LanePass[plan.schemes.size()];
        takesLanes = new boolean[inLanes.length];
        for (int k = 0; k < takesLanes.length; k++) {
            takesLanes[k] = withLanes
                    && plan.schemes.get(k) instanceof Scheme.Grid grid
                    && LanePass.suits(grid.nodes(), grid.step());
        }
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        vary(NONE);

        for (int first = 0; first < count; first += LaneSequences.POINTS) {
            lanes.used = Math.min(LaneSequences.POINTS, count - first);
            solveAtOnce(loads, first, solution);
        }
    }

    @Override
    public void solveCapacityRange(double[] loads, int link, double[] values, int count, Solution solution) {

        vary(link);
        for (int point = 0; point < count; point++) {
            resize(plan.forest.netCapacity(link, values[point]));
            if (plan.exact()) {
                solve(loads, solution, point);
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

    private void solveAtOnce(double[] loads, int first, Solution solution) {
        int classes = plan.forest.classes();
        plan.open(solution, kernel);
        Arrays.fill(convergedByLane, true);
        for (int k = 0; k < inLanes.length; k++) {
            LanePass together = lanePass(k);
            if (together != null) {
                together.run(loads, first * classes, classes, spaces);
            }
            for (int lane = 0; lane < lanes.used; lane++) {
                Evaluation results =
                        together != null ? together.results(lane, spaces) : run(k, loads, (first + lane) * classes);
                convergedByLane[lane] &= plan.write(plan.schemes.get(k).tree(), results, solution, first + lane);
            }
        }
        for (int lane = 0; lane < lanes.used; lane++) {
            plan.close(solution, first + lane, convergedByLane[lane]);
        }
    }

    private @Nullable LanePass lanePass(int tree) {
        if (inLanes[tree] == null && takesLanes[tree]) {
            Scheme.Grid grid = (Scheme.Grid) original.schemes.get(tree);
            inLanes[tree] = new LanePass((GridPass) grid.start(), grid.step(), lanes);
        }
        return inLanes[tree];
    }

    private Evaluation run(int tree, double[] loads, int offset) {
        Evaluation evaluation = evaluation(tree);
        evaluation.run(loads, offset, spaces);
        return evaluation;
    }

    private void solve(double[] loads, Solution solution, int point) {
        plan.open(solution, kernel);
        boolean converged = true;
        for (int k = 0; k < plan.schemes.size(); k++) {
            converged &= plan.write(plan.schemes.get(k).tree(), run(k, loads, 0), solution, point);
        }
        plan.close(solution, point, converged);
    }

    private Evaluation evaluation(int tree) {
        if (evaluations.length == 0) {
            evaluations = new Evaluation[plan.schemes.size()];
        }
        Evaluation evaluation = evaluations[tree];
        if (evaluation == null) {
            evaluation = plan.schemes.get(tree).start();
            evaluations[tree] = evaluation;
        }
        return evaluation;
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
            ((ForwardAdjointPass) evaluation(variedTree)).resize(variedLink, capacity);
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
