package org.fairflow.core.internal.statespace.kernel;

/** A capacity set's gauge, applied to a tile of rate vectors at once. It belongs to one thread. */
public interface TileGauge {
    /**
     * Sets {@code out[n]} to the gauge of the rates {@code factors[j] * rates[j][n]} of the classes {@code classes[j]},
     * for j below {@code inputs}. The other classes have no rate. It may write on to the next multiple of the lanes.
     */
    void apply(int[] classes, double[] factors, double[][] rates, int inputs, double[] out, int count);

    /** Rounds a number of states up to whole lanes. */
    static int padded(int count) {
        return (count + TileKernel.LANES - 1) & -TileKernel.LANES;
    }
}
