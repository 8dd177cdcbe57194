package org.fairflow.core.internal.statespace;

import org.fairflow.core.Options;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.statespace.kernel.TileKernel;
import org.fairflow.core.internal.statespace.kernel.TileKernels;

/**
 * The recursion cut off at a level with nothing added for the tail, against which the benchmarks measure the method. It
 * shares the solver's package, so that it runs the very same kernel without any of that being public.
 */
public final class PlainTruncation {
    private PlainTruncation() {}

    /** Returns the throughputs that the states of at most {@code depth} flows give, for one loaded component. */
    public static double[] throughputs(Problem problem, int depth, Options options) {
        Reduction reduction = Reduction.of(problem)
                .filter(found -> found.componentCount() == 1)
                .orElseThrow(() -> new IllegalArgumentException("the classes must form one small component"));
        LoadLine line = reduction.lines(problem.loads())[0];
        TileKernel kernel = TileKernels.of(Kernels.choose(options.kernel(), new Work(line).seconds(depth)));
        double[] derivatives = new double[problem.classCount()];
        double term = 1;
        double mass = 1;
        try (LevelSums levels = new LevelSums(line, depth, kernel, options.threads())) {
            for (int level = 1; level <= depth; level++) {
                double growth = levels.growth(level);
                for (int i = 0; i < derivatives.length; i++) {
                    derivatives[i] += term * levels.slope(level, reduction.member(i));
                }
                term *= line.utilization * growth;
                mass += term;
            }
        }
        double[] throughputs = new double[derivatives.length];
        for (int i = 0; i < throughputs.length; i++) {
            throughputs[i] = reduction.unit(i) * mass / derivatives[i];
        }
        return throughputs;
    }
}
