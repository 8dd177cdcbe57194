package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.pass.FrequencyBands.COUNT;

import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.Sequences;
import org.fairflow.tree.internal.convolution.TruncatedSequence;

/**
 * What forming a sum on a coarser grid does to the mean of a function, for each cell of the spectrum φ of the sum.
 *
 * <p>A function whose slope jumps by 1 has the spectrum 1/ω². Interpolation through p points with the step h has a relative error
 * E of about 0.3 sinᵖ(ωh/2) / cos(ωh/2), and each of the k terms of the sum is interpolated. So the error is at most (1/π) ∫ |φ|
 * min(1, kE) / ω² dω. If the function itself jumps by 1, the weight is 1/2ω.
 */
final class ResamplingErrors {
    /** The terms for which the tables are made. With more, the error grows at most in proportion. */
    private static final int TERMS = 8;

    /** The weight of each cell, by level. */
    private final TruncatedSequence[] kink = new TruncatedSequence[Resampler.HIGHEST_LEVEL + 1];

    private final TruncatedSequence[] jump = new TruncatedSequence[kink.length];

    /** Each cell's share of all frequencies. */
    private final TruncatedSequence share = new TruncatedSequence();

    ResamplingErrors(FrequencyBands bands, int order) {
        share.cover(0, bands.cells() - 1, 0);
        for (int level = 0; level < kink.length; level++) {
            kink[level] = new TruncatedSequence();
            kink[level].clear(0, share.hi, 0);
            jump[level] = new TruncatedSequence();
            jump[level].clear(0, share.hi, 0);
        }
        for (int b = 0; b < COUNT; b++) {
            double width = bands.cell(b);
            for (int c = bands.start[b]; c < bands.start[b + 1]; c++) {
                double low = bands.lowest(b, c);
                share.values[c] = (b == COUNT - 1 ? low + width : width) / Math.PI;
                for (int level = 1; level < kink.length; level++) {
                    double lost = lost((low + width) * (1 << level), order) * width / low;
                    kink[level].values[c] = lost / (Math.PI * (low + width));
                    jump[level].values[c] = lost / 2;
                }
            }
        }
    }

    /** Returns the error for a function whose slope jumps by 1 a step. */
    double ofKink(TruncatedSequence spectrum, int terms, int level, Sequences sequences) {
        return Math.max(1, (double) terms / TERMS) * sequences.dot(spectrum, kink[level], 0);
    }

    /** Returns the error for a function that jumps by 1. */
    double ofJump(TruncatedSequence spectrum, int terms, int level, Sequences sequences) {
        return Math.max(1, (double) terms / TERMS) * sequences.dot(spectrum, jump[level], 0);
    }

    /** Returns the mean of the spectrum, which bounds the mass at any one point of the fine grid. */
    double greatestMass(TruncatedSequence spectrum, Sequences sequences) {
        return sequences.dot(spectrum, share, 0);
    }

    private static double lost(double angle, int order) {
        if (angle > 3) {
            return 1;
        }
        double square = FrequencyBands.versine(angle / (2 * Math.PI)) / 2;
        double power = square;
        for (int reached = 2; reached < order; reached *= 2) {
            power *= power;
        }
        return Math.min(1, TERMS * 0.3 * power / Math.sqrt(1 - square));
    }
}
