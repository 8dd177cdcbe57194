package org.fairflow.multirate.internal.contour;

/**
 * Adds {@link #NODES} nodes of the trapezoid rule to the sums of one point of a sweep in each lane.
 *
 * <p>With λⱼ the mean number of flows of group j, vⱼ = 1 − cos cⱼθ and sⱼ = sin cⱼθ, the term of the node at angle θ is
 * t = weight · exp(−Σ λⱼvⱼ + i (Σ λⱼsⱼ + 2π · turns)), or 0 if Σ λⱼvⱼ passes the lane's cutoff. Sum j gains
 * vⱼ Re t + sⱼ Im t, which is Re t − Re(t · exp(i cⱼθ)). One more sum, after those of the groups, gains Re t.
 */
interface ContourKernel {
    int NODES = 8;

    /** Returns the length of a node's row: vⱼ and sⱼ for each group, then 1 and 0, turns, and the complex weight. */
    static int rowLength(int groups) {
        return 2 * groups + 5;
    }

    int lanes();

    /**
     * Adds the nodes of a table, in order.
     *
     * @param flows λⱼ at {@code j * lanes + lane}, and after them each lane's cutoff
     * @param sums sum j at {@code j * lanes + lane}
     */
    void add(double[] table, int groups, double[] flows, double[] sums);
}
