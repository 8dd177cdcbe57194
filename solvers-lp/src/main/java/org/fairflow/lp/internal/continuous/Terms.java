package org.fairflow.lp.internal.continuous;

import java.util.Arrays;

/** The sums over samples from which an {@link SampledExpansion} estimates gₖ, in row 0, and each position's hₖ. */
final class Terms {
    private final int order;
    private final double[][] sums;

    Terms(int positions, int order) {
        this.order = order;
        sums = new double[1 + positions][order + 1];
    }

    /** Returns a row to add to: for each k, the sum over the samples and over their subsets of k flows. */
    double[] sums(int row) {
        return sums[row];
    }

    void add(Terms other, int times) {
        for (int row = 0; row < sums.length; row++) {
            for (int k = 0; k <= order; k++) {
                sums[row][k] += times * other.sums[row][k];
            }
        }
    }

    /** Returns the series of a(x)/γ(x) at a position. */
    DelaySeries delay(int position) {
        return DelaySeries.of(means(1 + position), means(0));
    }

    /** Returns the series of the mean number of flows over the utilization, G′/G, which is one order shorter. */
    DelaySeries meanDelay() {
        double[] g = means(0);
        double[] derivative = new double[order];
        Arrays.setAll(derivative, k -> (k + 1) * g[k + 1]);
        return DelaySeries.of(derivative, g);
    }

    private double[] means(int row) {
        double[] means = new double[order + 1];
        double orderedSubsets = sums[0][0];
        for (int k = 0; k <= order; k++) {
            means[k] = sums[row][k] / orderedSubsets;
            orderedSubsets *= order - k;
        }
        return means;
    }
}
