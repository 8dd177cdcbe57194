package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;

/**
 * A positive sequence c(0) = 1, c(1), ..., c(n), held as its ratios c(k) / c(k - 1), which never rise. The terms may span
 * any number of orders of magnitude, as the ratios stay in range.
 */
final class LogConcave {
    static final LogConcave ONE = new LogConcave(new double[1]);

    /** A block of a convolution ends where its largest product falls below this. */
    private static final double BLOCK_DEPTH = 1e-25;

    /** Factors below this change no sum of a block in its last digit. */
    private static final double WINDOW_DEPTH = 1e-45;

    private static final int PAD = 3;

    private final double[] ratios;

    /** Takes over an array that has c(k) / c(k - 1) at k. Its first element is not read. */
    LogConcave(double[] ratios) {
        this.ratios = ratios;
    }

    /** Returns the sequence a^k / k! up to k = n. */
    static LogConcave poisson(double a, int n) {
        double[] ratios = new double[n + 1];
        for (int k = 1; k <= n; k++) {
            ratios[k] = a / k;
        }
        return new LogConcave(ratios);
    }

    /** Returns the index of the last term. */
    int last() {
        return ratios.length - 1;
    }

    double ratio(int k) {
        return ratios[k];
    }

    /** Returns the logarithms of the terms. */
    double[] logs() {
        double[] logs = new double[ratios.length];
        for (int k = 1; k < logs.length; k++) {
            logs[k] = logs[k - 1] + StrictMath.log(ratios[k]);
        }
        return logs;
    }

    /** Returns the terms, scaled to sum to 1, followed by zeros up to the given length. */
    double[] probabilities(int length) {
        return Arrays.copyOf(normalised(ratios), length);
    }

    /** Returns the distribution with p(k) / p(k - 1) at k of {@code ratios}, built outwards from its largest term. */
    static double[] normalised(double[] ratios) {
        int mode = 0;
        double height = 1; // of term k over the largest so far
        for (int k = 1; k < ratios.length; k++) {
            height *= ratios[k];
            if (height > 1) {
                mode = k;
                height = 1;
            }
        }
        double[] terms = new double[ratios.length];
        terms[mode] = 1;
        double sum = 1;
        for (int k = mode + 1; k < terms.length && terms[k - 1] >= Double.MIN_NORMAL; k++) {
            terms[k] = terms[k - 1] * ratios[k];
            sum += terms[k];
        }
        for (int k = mode - 1; k >= 0 && terms[k + 1] >= Double.MIN_NORMAL; k--) {
            terms[k] = terms[k + 1] * (1 / ratios[k + 1]);
            sum += terms[k];
        }
        double scale = 1 / sum;
        for (int k = 0; k < terms.length; k++) {
            terms[k] *= scale;
        }
        return terms;
    }

    /**
     * Returns the convolution, w(k) = sum over i + j = k of f(i) g(j), to full relative precision in every term.
     *
     * <p>Merging the two lists of ratios traces the largest product for each k. Multiplying both sequences by t^k, which
     * multiplies w(k) by the same, makes any chosen point of that path the peak of both. The terms near it then fit in
     * doubles, so w is computed a block at a time, each under its own t.
     */
    LogConcave convolve(LogConcave other) {
        if (last() == 0 || other.last() == 0) {
            return last() == 0 ? other : this;
        }
        int end = last() + other.last();
        double[] result = new double[end + 1];
        double[] sums = new double[end + 1 + PAD];
        Window f = new Window(ratios);
        Window g = new Window(other.ratios);
        for (int i = 0, j = 0; i + j < end; ) {
            int from = i + j;
            double slope = Math.max(next(i), other.next(j));
            double t = 1 / slope;
            f.centre(i, t);
            g.centre(j, t);
            for (double height = 1; i + j < end; ) {
                boolean mine = next(i) >= other.next(j);
                height *= (mine ? next(i) : other.next(j)) * t;
                if (height < BLOCK_DEPTH) {
                    break;
                }
                i += mine ? 1 : 0;
                j += mine ? 0 : 1;
            }
            for (int k = from; k <= i + j; k += 4) {
                fourSums(f, g, k, sums);
            }
            for (int k = from + 1; k <= i + j; k++) {
                result[k] = sums[k] / sums[k - 1] * slope;
            }
        }
        return new LogConcave(result);
    }

    private double next(int k) {
        return k < last() ? ratios[k + 1] : 0;
    }

    /** Computes w(k) to w(k + 3) together, so that each factor is loaded once and the sums do not wait on each other. */
    private static void fourSums(Window f, Window g, int k, double[] sums) {
        int first = Math.max(f.low, k - g.high);
        int last = Math.min(f.high, k + 3 - g.low);
        double[] left = f.terms;
        double[] right = g.terms;
        double w0 = 0;
        double w1 = 0;
        double w2 = 0;
        double w3 = 0;
        for (int i = first; i <= last; i++) {
            double factor = left[PAD + i];
            int j = PAD + k - i;
            w0 += factor * right[j];
            w1 += factor * right[j + 1];
            w2 += factor * right[j + 2];
            w3 += factor * right[j + 3];
        }
        sums[k] = w0;
        sums[k + 1] = w1;
        sums[k + 2] = w2;
        sums[k + 3] = w3;
    }

    /** The terms c(k) t^k that matter around a peak of 1, at {@code PAD + k} and with zeros on both sides. */
    private static final class Window {
        private final double[] ratios;
        private final double[] terms;
        private int low;
        private int high;

        Window(double[] ratios) {
            this.ratios = ratios;
            terms = new double[ratios.length + 2 * PAD];
        }

        void centre(int peak, double t) {
            terms[PAD + peak] = 1;
            high = peak;
            for (double term = 1; high + 1 < ratios.length && term > WINDOW_DEPTH; high++) {
                term *= ratios[high + 1] * t;
                terms[PAD + high + 1] = term;
            }
            low = peak;
            for (double term = 1; low > 0 && term > WINDOW_DEPTH; low--) {
                term *= 1 / (ratios[low] * t);
                terms[PAD + low - 1] = term;
            }
            Arrays.fill(terms, low, low + PAD, 0);
            Arrays.fill(terms, PAD + high + 1, 2 * PAD + high + 1, 0);
        }
    }
}
