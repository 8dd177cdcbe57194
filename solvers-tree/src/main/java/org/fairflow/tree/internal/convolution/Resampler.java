package org.fairflow.tree.internal.convolution;

import static org.fairflow.tree.internal.convolution.SequenceKernel.AT_ONCE;
import static org.fairflow.tree.internal.convolution.SequenceKernel.RUN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves sequences between a grid and one that is R = 2^level times coarser, by Lagrange interpolation through the p nearest
 * coarse points. With L the weight of a coarse point at a given distance, a function goes to the fine grid as f(n) = Σ L(n/R −
 * k) F(k). A distribution goes to the coarse grid by the transpose, Q(k) = Σ L(n/R − k) P(n), which keeps its mass and its first
 * p − 1 moments. Some weights are negative. It belongs to one thread.
 */
public final class Resampler {
    public static final int HIGHEST_LEVEL = 10;

    /**
     * The weights for one level.
     *
     * @param filter L(m/R − p/2) at m
     * @param cumulative the sums of the filter up to each m, over R
     * @param byCell the filter as {@link SequenceKernel#interpolate} takes it
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Weights(double[] filter, double[] cumulative, double[] byCell) {}

    /** The number p of points, a multiple of 4. */
    public final int order;

    private final SequenceKernel kernel;
    private final @Nullable Weights[] levels = new Weights[HIGHEST_LEVEL + 1];
    private final TruncatedSequence padded = new TruncatedSequence();

    public Resampler(Sequences sequences, int order) {
        this.order = order;
        kernel = sequences.kernel;
    }

    /** Returns how many coarse points a weight reaches to either side. */
    public int radius(int level) {
        return level == 0 ? 0 : order / 2;
    }

    /** Returns the first coarse point that has a weight at the fine point n. */
    public int firstNear(int n, int level) {
        return level == 0 ? n : (n >> level) - order / 2 + 1;
    }

    /** Returns the last such point. */
    public int lastNear(int n, int level) {
        return (n >> level) + radius(level);
    }

    /** Puts a distribution on the coarse grid, with zeros after it as far as the coarse point {@code least}. */
    public void decimate(TruncatedSequence fine, int level, int least, TruncatedSequence out) {
        int lo = firstNear(Math.min(fine.lo, fine.hi), level);
        int count = lastNear(fine.hi, level) - lo + 1;
        int hi = Math.max(least, lo + count - 1);
        if (level == 0) {
            out.copy(fine, lo, hi);
            return;
        }
        padded.copy(fine, (lo - order / 2) << level, ((lo + roundUp(count) - 1 + order / 2) << level) - 1);
        out.cover(lo, hi, AT_ONCE);
        kernel.decimate(weights(level).filter, padded.values, 1 << level, out.values, 0, count);
        Arrays.fill(out.values, count, out.length(), 0);
    }

    /** Writes a function, given on the coarse grid, at the fine points from {@code lo} to {@code hi}. */
    public void interpolate(TruncatedSequence coarse, int level, int lo, int hi, TruncatedSequence out) {
        if (level == 0 || hi < lo) {
            out.copy(coarse, lo, Math.max(lo - 1, hi));
            return;
        }
        int width = Math.max(RUN, 1 << level);
        int advance = width >> level;
        int start = lo & -width;
        int cells = (hi - start) / width + 1;
        int first = firstNear(start, level);
        padded.copy(coarse, first, first + roundUp(cells) * advance + order);
        out.cover(start, hi, AT_ONCE * width);
        kernel.interpolate(weights(level).byCell, width, padded.values, advance, out.values, cells);
        out.lo = lo;
    }

    /** Adds a mass at the fine point n to a distribution on the coarse grid. */
    public void deposit(TruncatedSequence coarse, int level, int n, double mass) {
        for (int k = firstNear(n, level); k <= lastNear(n, level); k++) {
            coarse.values[k - coarse.origin] += weight(level, n, k) * mass;
        }
    }

    /** Returns the value at the fine point n of a function on the coarse grid. */
    public double valueAt(TruncatedSequence coarse, int level, int n) {
        double value = 0;
        for (int k = firstNear(n, level); k <= lastNear(n, level); k++) {
            value += weight(level, n, k) * coarse.at(k);
        }
        return value;
    }

    /**
     * Cuts a smooth sequence on the coarse grid off after the fine point {@code cut}. Each term is multiplied by the share of
     * its weights that lies up to there, so that a sum over the coarse grid stands for one over those fine points.
     */
    public void cutOff(TruncatedSequence coarse, int level, int cut) {
        coarse.hi = Math.max(coarse.lo - 1, Math.min(coarse.hi, lastNear(cut, level)));
        for (int k = Math.max(coarse.lo, firstNear(cut, level)); level > 0 && k <= coarse.hi; k++) {
            coarse.values[k - coarse.origin] *= weights(level).cumulative[cut - ((k - order / 2) << level)];
        }
    }

    private double weight(int level, int n, int k) {
        return level == 0 ? 1 : weights(level).filter[n - ((k - order / 2) << level)];
    }

    private static int roundUp(int count) {
        return (count + AT_ONCE - 1) & -AT_ONCE;
    }

    private Weights weights(int level) {
        Weights weights = levels[level];
        if (weights == null) {
            weights = tabulate(level);
            levels[level] = weights;
        }
        return weights;
    }

    private Weights tabulate(int level) {
        int ratio = 1 << level;
        double[] filter = new double[order * ratio];
        double[] cumulative = new double[filter.length];
        double sum = 0;
        for (int m = 0; m < filter.length; m++) {
            filter[m] = lagrange((double) m / ratio - order / 2.0);
            sum += filter[m];
            cumulative[m] = sum / ratio;
        }
        int width = Math.max(RUN, ratio);
        double[] byCell = new double[(order + width / ratio - 1) * width];
        for (int k = 0; k < byCell.length; k++) {
            int m = k % width + (order - 1 - k / width) * ratio;
            byCell[k] = m >= 0 && m < filter.length ? filter[m] : 0;
        }
        return new Weights(filter, cumulative, byCell);
    }

    /** Returns the weight at x of the point 0, among the points nearest to x. */
    private double lagrange(double x) {
        int first = (int) Math.floor(x) - order / 2 + 1;
        double numerator = 1;
        double denominator = 1;
        for (int point = first; point < first + order; point++) {
            if (point != 0) {
                numerator *= point - x;
                denominator *= point;
            }
        }
        return numerator / denominator;
    }
}
