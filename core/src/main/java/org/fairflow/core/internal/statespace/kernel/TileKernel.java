package org.fairflow.core.internal.statespace.kernel;

/** The arithmetic on a tile. Every {@code length} is a multiple of {@link #LANES}, and no result is negative. */
public interface TileKernel {
    /** A sum is kept as this many interleaved partial sums, whatever the width of the vectors. */
    int LANES = Predecessors.LONGEST_RUN;

    /** Smaller weights, in a level whose sum is near 1, become 0 before they turn subnormal and slow. */
    double NEGLIGIBLE = 0x1p-800;

    /** Sets a run of any length to 0. It may write on for less than {@link #LANES} more. */
    void clear(double[] out, int at, int count);

    /** Sets a run of any length to c + a x. It may read and write on for less than {@link #LANES} more. */
    void affine(double c, double a, double[] x, int from, double[] out, int at, int count);

    /**
     * Sets a run of any length to the predecessors of a block's states from {@code from} on, or 0 where there is none,
     * given the block below at {@code block} in x. It may read and write on for less than {@link #LANES} more.
     */
    void spread(double[] x, int block, Predecessors below, int from, double[] out, int at, int count);

    /**
     * Sets out to the greatest of several sums of a[k] x[k], each added up from left to right. Sum l takes the terms
     * from the end of the one before to {@code ends[l]}. It may read and write on to a multiple of 4 {@link #LANES}.
     */
    void greatestSum(double[] a, double[][] x, int[] ends, double[] out, int length);

    /** Raises out to at least a x / max(flows, 1). */
    void raisePerFlow(double a, double[] x, double[] flows, double[] out, int length);

    /** Clears the negligible values of x, and adds x to the partial sums that start at {@code at}. */
    void flushAndSum(double[] x, int length, double[] sums, int at);

    /**
     * Adds (c + a x) y, over a run of any length, to the partial sums that start at {@code place}. It may read on for
     * less than {@link #LANES} more.
     */
    void dot(double c, double a, double[] x, int from, double[] y, int at, int count, double[] sums, int place);
}
