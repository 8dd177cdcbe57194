package org.fairflow.core.internal.statespace;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;

/** The arithmetic on a tile. Every {@code length} is a multiple of {@link #LANES}, and no value is negative. */
interface TileKernel {
    /** A sum is kept as this many interleaved partial sums, whatever the width of the vectors. */
    int LANES = 8;

    /** Smaller weights, in a level whose sum is near 1, become 0 before they turn subnormal and slow. */
    double NEGLIGIBLE = 0x1p-800;

    static TileKernel of(Kernel kernel) {
        return kernel == Kernel.SIMD ? Kernels.load(TileKernel.class, "SimdTileKernel") : new ScalarTileKernel();
    }

    /** Sets a run of any length to one value. It may write on for less than {@link #LANES} more. */
    void fill(double value, double[] out, int at, int count);

    /** Sets a run of any length to a total less a run of x. It may read and write on for less than {@link #LANES} more. */
    void subtract(double total, double[] x, int from, double[] out, int at, int count);

    /** Sets out = base + (a x + b y). */
    void add(double[] base, double a, double[] x, double b, double[] y, double[] out, int length);

    /** Raises out to at least base + (a x + b y). */
    void raise(double[] base, double a, double[] x, double b, double[] y, double[] out, int length);

    /** Raises out to at least a x / max(flows, 1). */
    void raisePerFlow(double a, double[] x, double[] flows, double[] out, int length);

    /** Clears the negligible values of x, and adds x to the partial sums that start at {@code at}. */
    void flushAndSum(double[] x, int length, double[] sums, int at);

    /** Adds x y to the partial sums that start at {@code at}. */
    void dot(double[] x, double[] y, int length, double[] sums, int at);
}
