package org.fairflow.core;

/** How good a result is. All but {@link #EXACT} come with an estimate of their error. */
public enum Accuracy {
    /** To a relative error of 1e-9 or better. */
    EXACT,
    /** To the tolerance asked for. */
    CONVERGED,
    /** An approximation, or a computation that stopped short of the tolerance. */
    APPROXIMATE,
    /** Measured in a simulation. The error is half the 95% confidence interval. */
    SIMULATED
}
