package org.fairflow.tree.internal.convolution;

import static org.fairflow.tree.internal.convolution.SequenceKernel.RUN;

import java.util.Arrays;

/**
 * The distribution of the demand of Poisson numbers of flows of whole sizes, by the Kaufman-Roberts recursion n p(n) = Σ load(j)
 * p(n − size(j)), with p(0) = 1. It is rescaled by powers of two, which is exact, so it does not overflow.
 *
 * <p>N lines of size a, each busy with the odds β, multiply the generating function by (1 + βzᵃ)ᴺ. They add the term N β a
 * q(n − a), where q(n) = p(n) − β q(n − a) is the distribution with one line fewer. The cost does not depend on N. Rounding
 * errors die out only while β is well under 1.
 */
public final class DemandRecursion {
    /** Minus the logarithm of the mass at which a tail is of no interest. */
    public static final double TAIL_EXPONENT = 50;

    /** The terms that callers let the rows of lines come to, before they convolve further lines. */
    public static final double MOST_LINE_TERMS = 1 << 22;

    private static final int RESCALING = 400;
    private static final double LARGE = Math.scalb(1.0, RESCALING);
    private static final double NEGLIGIBLE = Math.scalb(1.0, -RESCALING);

    /** No term exceeds e to the number of flows, so with up to this many none is large. */
    private static final double FEW_FLOWS = 270;

    /** A term is at most 2²⁹ times those before it, so this many generations of them cannot take a large one out of range. */
    private static final int GENERATIONS = 2 * RUN;

    private final SequenceKernel kernel;
    private final Recurrence terms = new Recurrence();
    private int smallest;
    private int largest;
    private double flows;
    private double mean;
    private double variance;

    /** The greatest demand, which is finite if there are only lines. */
    private double most;

    public DemandRecursion(Sequences sequences) {
        kernel = sequences.kernel;
    }

    /**
     * Fills p with the distribution of a number of flows that is cut off at its end, outwards from the mode so that it cannot
     * overflow. It is Poisson if there are no lines, and else binomial.
     *
     * @param rate the mean number of Poisson flows, or the odds that a line is busy
     */
    public static void flows(double rate, int lines, double[] p) {
        int mode = (int) Math.min(lines == 0 ? rate : (lines + 1.0) * (rate / (1 + rate)), p.length - 1);
        p[mode] = 1;
        double sum = 1;
        for (int k = mode + 1; k < p.length; k++) {
            p[k] = p[k - 1] * growth(rate, lines, k);
            sum += p[k];
        }
        for (int k = mode; k > 0; k--) {
            p[k - 1] = p[k] / growth(rate, lines, k);
            sum += p[k - 1];
        }
        TruncatedSequence.scale(p, p.length, 1 / sum);
    }

    /** Returns the probability of k flows over that of k − 1, with the rate and the lines as {@link #flows} takes them. */
    public static double growth(double rate, int lines, int k) {
        return (lines == 0 ? rate : rate * (lines - k + 1)) / k;
    }

    /** Returns Bernstein's bound on how far above its mean a sum of terms of at most {@code largest} goes. */
    public static double deviation(double variance, double largest, double tailExponent) {
        return Math.sqrt(2 * tailExponent * variance) + 2 * tailExponent * largest / 3;
    }

    public void clear() {
        terms.clear();
        smallest = Integer.MAX_VALUE;
        largest = 0;
        flows = 0;
        mean = 0;
        variance = 0;
        most = 0;
    }

    /** Adds Poisson flows of one size, of which {@code count} are in progress on average. */
    public void add(int size, double count) {
        add(size, count, 0, Double.POSITIVE_INFINITY);
    }

    /** Adds lines of one size, each busy with the given odds. */
    public void addLines(int size, int lines, double odds) {
        add(size, lines * odds, odds, lines);
    }

    private void add(int size, double count, double odds, double lines) {
        if (size == 0 || count == 0) {
            return;
        }
        terms.add(size, count * size, odds);
        smallest = Math.min(smallest, size);
        largest = Math.max(largest, size);
        flows += count;
        mean += count / (1 + odds) * size;
        variance += count / (1 + odds) * size * size;
        most += lines * size;
    }

    /** Returns a demand, at most {@code cut}, that is exceeded with a probability under e to the {@code -tailExponent}. */
    public int end(int cut, double tailExponent) {
        return (int) Math.min(Math.min(cut, most), Math.ceil(mean + deviation(variance, largest, tailExponent)));
    }

    /** Writes p up to {@code end}, divided by two to the power returned. */
    public int write(int end, TruncatedSequence out) {
        int stride = largest + end + 1 + RUN;
        out.cover(-largest, end, RUN + terms.lineRows * stride);
        terms.arrange(largest, stride);
        double[] x = out.values;
        for (int row = 0; row <= terms.lineRows; row++) {
            Arrays.fill(x, row * stride, row * stride + largest, 0);
            x[row * stride + largest] = 1;
        }
        out.lo = 0;
        int exponent = 0;
        int piece = flows <= FEW_FLOWS ? end : (int) Math.min(end, (long) GENERATIONS * smallest);
        for (int from = 1; from <= end; from += piece) {
            int to = Math.min(from + piece, end + 1);
            if (smallest >= RUN) {
                kernel.recur(terms, x, from, from + ((to - from + RUN - 1) & -RUN));
            } else {
                terms.apply(x, from, to);
            }
            while (flows > FEW_FLOWS && hasLarge(x, largest + from, largest + to)) {
                rescale(out, to - 1, stride);
                exponent += RESCALING;
            }
        }
        return exponent;
    }

    /** Writes p for Poisson flows alone up to {@code end}, with no term lost, however small. */
    public void write(int end, ExtendedRangeArray out) {
        out.clear(end + 1);
        out.add(0, 1, 0);
        for (int n = 1; n <= end; n++) {
            for (int j = 0; j < terms.count; j++) {
                if (terms.sizes[j] <= n) {
                    out.add(n, terms.weights[j] / n, out, n - terms.sizes[j]);
                }
            }
        }
    }

    private static boolean hasLarge(double[] x, int from, int to) {
        for (int k = from; k < to; k++) {
            if (x[k] > LARGE) {
                return true;
            }
        }
        return false;
    }

    /** Divides the terms up to {@code last}, and drops the first ones that this leaves negligible. */
    private void rescale(TruncatedSequence p, int last, int stride) {
        double[] x = p.values;
        for (int k = largest + p.lo; k <= largest + last; k++) {
            x[k] *= NEGLIGIBLE;
        }
        for (int row = 1; row <= terms.lineRows; row++) {
            for (int k = row * stride + last; k <= row * stride + largest + last; k++) {
                x[k] *= NEGLIGIBLE;
            }
        }
        while (x[largest + p.lo] < NEGLIGIBLE) {
            x[largest + p.lo++] = 0;
        }
    }
}
