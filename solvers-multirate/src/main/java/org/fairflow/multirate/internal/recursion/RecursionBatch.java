package org.fairflow.multirate.internal.recursion;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;
import org.jspecify.annotations.Nullable;

/** Sweeps of one link by the recursion over its whole grid. Each kind of pass takes its memory when it is first used. */
final class RecursionBatch implements BatchSolver {
    /** A sweep holds many solvers, so a larger pass is dropped after each call. Clearing it costs as much as a new one. */
    private static final double MOST_BYTES_KEPT = 1 << 22;

    /** Past this the lanes of a ring are far out of the cache, and points go one at a time. */
    private static final double MOST_BYTES_IN_LANES = 1 << 26;

    private final GridLink link;
    private final Kernel kind;
    private final RecursionKernel kernel;
    private @Nullable LoadPass loadPass;
    private @Nullable CapacityPass capacityPass;

    /** Uses the kernel {@code wanted} unless its lanes take more than {@code memory} bytes. */
    RecursionBatch(GridLink link, Kernel wanted, double memory) {
        this.link = link;
        RecursionKernel first =
                wanted == Kernel.SIMD ? Kernels.load(RecursionKernel.class, "SimdRecursion") : new ScalarRecursion();
        boolean fits = first.lanes() * KaufmanRobertsState.bytes(link, 0) <= Math.min(memory, MOST_BYTES_IN_LANES);
        kind = fits ? wanted : Kernel.SCALAR;
        kernel = fits ? first : new ScalarRecursion();
    }

    /** Returns the most memory that a call takes, on any kernel. */
    static double bytes(GridLink link, double memory) {
        double lane = KaufmanRobertsState.bytes(link, 0);
        double loads =
                Math.max(lane, Math.min(RecursionKernel.MOST_LANES * lane, Math.min(memory, MOST_BYTES_IN_LANES)));
        return capacityBytes(link) <= memory ? Math.max(loads, capacityBytes(link)) : loads;
    }

    /** Returns the memory that a pass over capacities takes. */
    static double capacityBytes(GridLink link) {
        return LongCapacityPass.suits(link) ? LongCapacityPass.bytes(link) : CapacityPass.bytes(link);
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        LoadPass pass = loadPass == null ? new LoadPass(link, kernel) : loadPass;
        loadPass = kernel.lanes() * KaufmanRobertsState.bytes(link, 0) <= MOST_BYTES_KEPT ? pass : null;
        pass.solve(loads, count, solution);
        solution.ranOn(kind);
    }

    @Override
    public void solveCapacityRange(double[] loads, int varied, double[] capacities, int count, Solution solution) {
        if (varied == link.index() && LongCapacityPass.suits(link)) {
            new LongCapacityPass(link).solve(loads, capacities, count, solution);
        } else if (varied == link.index()) {
            CapacityPass pass = capacityPass == null ? new CapacityPass(link) : capacityPass;
            capacityPass = CapacityPass.bytes(link) <= MOST_BYTES_KEPT ? pass : null;
            pass.solve(loads, capacities, count, solution);
        }
        solution.ranOn(Kernel.SCALAR);
    }
}
