package org.fairflow.tree.internal.pass;

import java.util.Arrays;

/** One thread's scratch memory for {@link Smoothness}. */
final class ScanScratch {
    /** For each distinct rate: the flows of all the terms, the most of any one term, and the share of them that counts. */
    double[] flows = {};

    double[] mostFlows = {};
    double[] share = {};

    /** Minus the logarithm of the spectrum in each cell. */
    double[] damping = {};

    /** For each band: its cell of least damping, the least factor of any term there, and the height of the spectrum. */
    final int[] peak = new int[FrequencyBands.COUNT];

    final double[] leastFactor = new double[FrequencyBands.COUNT];
    final double[] height = new double[FrequencyBands.COUNT];

    /** The damping by one term at the peak of each band. */
    final double[] own = new double[FrequencyBands.COUNT];

    void clear(int rates, int cells) {
        if (flows.length < rates || damping.length < cells) {
            flows = new double[Math.max(rates, flows.length)];
            mostFlows = new double[flows.length];
            share = new double[flows.length];
            damping = new double[Math.max(cells, damping.length)];
        }
        Arrays.fill(flows, 0, rates, 0);
        Arrays.fill(mostFlows, 0, rates, 0);
        Arrays.fill(damping, 0, cells, 0);
        Arrays.fill(leastFactor, 1);
    }
}
