package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.TruncatedSequence;

/** One thread's scratch memory for {@link Smoothness}. */
final class ScanScratch {
    /** For each distinct rate: the flows of all the terms, the most of any one term, and the share of them that counts. */
    double[] flows = {};

    double[] mostFlows = {};
    double[] share = {};

    /** The damping by the share of one flow that counts, by rate, at the peak of each band. */
    double[][] atPeaks = {};

    /** Minus the logarithm of the spectrum in each cell. */
    double[] damping = {};

    /** For each band: its cell of least damping, and the least factor of any term there. */
    final int[] peak = new int[FrequencyBands.COUNT];

    final double[] leastFactor = new double[FrequencyBands.COUNT];

    /** The size of the spectrum in each cell. */
    final TruncatedSequence spectrum = new TruncatedSequence();

    /** The damping by one term at the peak of each band. */
    final double[] own = new double[FrequencyBands.COUNT];

    void clear(int rates, int cells) {
        if (flows.length < rates || damping.length < cells) {
            flows = new double[Math.max(rates, flows.length)];
            mostFlows = new double[flows.length];
            share = new double[flows.length];
            atPeaks = new double[flows.length][FrequencyBands.COUNT];
            damping = new double[Math.max(cells, damping.length)];
        }
        Arrays.fill(flows, 0, rates, 0);
        Arrays.fill(mostFlows, 0, rates, 0);
        Arrays.fill(damping, 0, cells, 0);
        Arrays.fill(leastFactor, 1);
        spectrum.cover(0, cells - 1, 0);
    }
}
