package org.fairflow.tree.internal.pass;

/** The working memory that solves one tree at one point after another. */
public interface Evaluation {
    /** Solves for the loads of the problem's classes, read from {@code offset} on. */
    void run(double[] loads, int offset, Workspaces spaces);

    /** Returns the throughput of one of the tree's classes, or under loss sharing its blocking. */
    double value(int trafficClass);

    /** Returns an estimate of the absolute error of {@link #value}. */
    default double error(int trafficClass) {
        return 1e-9 * value(trafficClass);
    }

    /** Returns the probability that demand exceeds the capacity of a lone link. */
    double congestion();
}
