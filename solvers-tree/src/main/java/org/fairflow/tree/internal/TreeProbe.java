package org.fairflow.tree.internal;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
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
}
