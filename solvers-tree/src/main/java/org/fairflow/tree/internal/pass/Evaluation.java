package org.fairflow.tree.internal.pass;

/** The working memory that solves one tree at one point after another. */
public interface Evaluation {
    /** The error of a result that is called exact. */
    double ROUNDING = 1e-9;

    /** Solves for the loads of the problem's classes, read from {@code offset} on. */
    void run(double[] loads, int offset, Workspaces spaces);

    /** Solves as {@link #run} does, as the first and last use of this evaluation, which may then hold less. */
    default void runOnce(double[] loads, Workspaces spaces) {
        run(loads, 0, spaces);
    }

    /** Returns the throughput of one of the tree's classes, or under loss sharing its blocking. */
    double value(int trafficClass);

    /** Returns an estimate of the absolute error of {@link #value}. */
    default double error(int trafficClass) {
        return ROUNDING * value(trafficClass);
    }

    /** Returns whether the estimates show that every {@link #value} is within a relative tolerance, and every {@link #pass} within that much of the truth. */
    default boolean converged(double tolerance) {
        return true;
    }

    /** Returns the probability that a class passes its speed test, if there is one. */
    default double pass(int trafficClass) {
        return Double.NaN;
    }

    /** Returns an estimate of the absolute error of {@link #pass}. */
    default double passError(int trafficClass) {
        return ROUNDING;
    }

    /** Returns the probability that demand exceeds the capacity of a lone link under balanced fairness. */
    default double congestion() {
        return Double.NaN;
    }

    /** Returns the probability that a flow arriving at such a link cannot have its lone rate. */
    default double waiting() {
        return Double.NaN;
    }
}
