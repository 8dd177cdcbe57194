package org.fairflow.multirate.internal.recursion;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;
import org.jspecify.annotations.Nullable;

/** Sweeps of one link by the recursion. Each kind of pass takes its memory when it is first used. */
final class RecursionBatch implements BatchSolver {
    private final GridLink link;
    private final Kernel wanted;
    private final double memory;
    private Kernel kernel = Kernel.SCALAR;
    private @Nullable LoadPass loadPass;
    private @Nullable CapacityPass capacityPass;

    /** Uses the kernel {@code wanted} unless its lanes take more than {@code memory} bytes. */
    RecursionBatch(GridLink link, Kernel wanted, double memory) {
        this.link = link;
        this.wanted = wanted;
        this.memory = memory;
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        if (KaufmanRobertsState.bytes(link, 0) > memory) {
            // The threads of a sweep cannot each hold a ring, so they take turns.
            synchronized (link) {
                new LoadPass(link, new ScalarRecursion()).solve(loads, count, solution);
            }
            solution.ranOn(Kernel.SCALAR);
            return;
        }
        if (loadPass == null) {
            loadPass = new LoadPass(link, chooseKernel());
        }
        loadPass.solve(loads, count, solution);
        solution.ranOn(kernel);
    }

    private RecursionKernel chooseKernel() {
        if (wanted == Kernel.SIMD) {
            RecursionKernel simd = Kernels.load(RecursionKernel.class, "SimdRecursion");
            if (simd.lanes() * KaufmanRobertsState.bytes(link, 0) <= memory) {
                kernel = Kernel.SIMD;
                return simd;
            }
        }
        return new ScalarRecursion();
    }

    @Override
    public boolean solveCapacities(double[] loads, int varied, double[] capacities, int count, Solution solution) {
        if (varied != link.index() || CapacityPass.bytes(link) > memory) {
            return false;
        }
        if (capacityPass == null) {
            capacityPass = new CapacityPass(link);
        }
        capacityPass.solve(loads, capacities, count, solution);
        solution.ranOn(Kernel.SCALAR);
        return true;
    }
}
