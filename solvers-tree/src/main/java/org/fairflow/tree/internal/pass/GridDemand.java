package org.fairflow.tree.internal.pass;

import org.fairflow.tree.internal.convolution.TruncatedSequence;

/** The distribution of a node's demand on a grid, with what the nodes above need to know of it. */
final class GridDemand extends TruncatedSequence {
    /** An FFT leaves noise in which smaller tails cannot be seen. */
    static final double TRIMMED_AFTER_FFT = 1e-15;

    /** The most that one more flow adds to the demand. */
    int reach;

    /** How far to either side the weights of coarser grids spread that flow. */
    int spread;

    /** The greatest demand that the node can have. */
    int most;

    /** The factor, at most 1, on the mass that is trimmed here and above. Below 1, peaks also bypass the FFT. */
    double trimFactor = 1;

    /**
     * The adjoint can reach a capacity over its slack, so from this relative slack down, less is trimmed and peaks bypass the
     * FFT.
     */
    static final double NEAR_SATURATION = 1e-3;

    /** Returns how far the adjoint is needed: a flow beyond the upper tail, where the derivative for a class with no load lies. */
    int top() {
        return Math.min(most, hi + reach + spread);
    }

    /** Returns from where the adjoint is needed. */
    int bottom() {
        return lo - spread;
    }
}
