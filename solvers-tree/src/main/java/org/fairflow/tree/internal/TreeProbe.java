package org.fairflow.tree.internal;

import java.util.function.UnaryOperator;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.pass.Workspaces;

/** Parts of the tree method that the benchmarks time on their own. */
public final class TreeProbe {
    private final Convolver convolver;
    private final TruncatedSequence first = new TruncatedSequence();
    private final TruncatedSequence second = new TruncatedSequence();
    private final TruncatedSequence product = new TruncatedSequence();

    /** Prepares the direct convolution of two sequences on a resolved kernel. */
    public TreeProbe(Kernel kernel, double[] a, double[] b) {
        convolver = new Convolver(kernel);
        first.values = a.clone();
        first.hi = a.length - 1;
        second.values = b.clone();
        second.hi = b.length - 1;
    }

    /** Returns an array, reused from call to call, that starts with the whole convolution. */
    public double[] convolve() {
        convolver.convolveDirectly(first, second, 0, first.hi + second.hi, product);
        return product.values;
    }

    /** Returns log G by the pass up alone, for a plan of {@link TreeSolver} that shares balanced fairly on an exact grid. */
    public static double logNormalization(Plan plan) {
        TreePlan treePlan = (TreePlan) plan;
        Workspaces space = Workspaces.of(treePlan.trees.kernel());
        double[] loads = treePlan.loads;
        double sum = 0;
        for (Scheme scheme : treePlan.trees.schemes) {
            GridPass passes = (GridPass) scheme.start();
            passes.ascend(loads, 0, space);
            sum += passes.logNormalization();
        }
        return sum;
    }

    /**
     * Returns a solver of one point after another that forms every sum in full on the exact grid, for a plan of one tree under
     * balanced fairness. It returns the throughputs, in an array that it reuses.
     */
    public static UnaryOperator<double[]> onFineGrid(Plan plan) {
        ForestSchemes trees = ((TreePlan) plan).trees;
        Scheme.Grid grid = Scheme.Grid.exact(trees.schemes.get(0).tree());
        Evaluation evaluation = grid.fineThroughout();
        Workspaces spaces = Workspaces.of(trees.kernel());
        int[] classes = grid.tree().classes;
        double[] throughputs = new double[classes.length];
        return loads -> {
            evaluation.run(loads, 0, spaces);
            for (int i = 0; i < classes.length; i++) {
                throughputs[classes[i]] = evaluation.value(i);
            }
            return throughputs;
        };
    }
}
