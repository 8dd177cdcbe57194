package org.fairflow.core.internal.statespace.kernel;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;

/** Gives the scalar or the SIMD kernel. */
public final class TileKernels {
    private TileKernels() {}

    public static TileKernel of(Kernel kernel) {
        return kernel == Kernel.SIMD ? Kernels.load(TileKernel.class, "SimdTileKernel") : new ScalarTileKernel();
    }
}
