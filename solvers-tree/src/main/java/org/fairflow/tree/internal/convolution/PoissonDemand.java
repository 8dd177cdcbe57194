package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/**
 * The distribution of the demand of Poisson numbers of flows of whole sizes, by the Kaufman-Roberts recursion
 * n p(n) = Σ load(j) p(n − size(j)). It is rescaled by powers of two, which is exact, so it does not overflow.
 */
public final class PoissonDemand {
    private static final int RESCALING = 400;
    private static final double LARGE = Math.scalb(1.0, RESCALING);
    private static final double NEGLIGIBLE = Math.scalb(1.0, -RESCALING);

    private int[] sizes = new int[8];
    private double[] loads = new double[8];
    private int count;
    private int largest;
    private double mean;
    private double variance;

    /** Fills p with a Poisson distribution that is cut off at its end, outwards from the mode so that it cannot overflow. */
    public static void flows(double flows, double[] p) {
        int mode = (int) Math.min(flows, p.length - 1);
        p[mode] = 1;
        double sum = 1;
        for (int k = mode + 1; k < p.length; k++) {
            p[k] = p[k - 1] * (flows / k);
            sum += p[k];
        }
        for (int k = mode; k > 0; k--) {
            p[k - 1] = p[k] * (k / flows);
            sum += p[k - 1];
        }
        TruncatedSequence.scale(p, p.length, 1 / sum);
    }

    public void clear() {
        count = 0;
        largest = 0;
        mean = 0;
        variance = 0;
    }

    /** Adds flows of one size, of which {@code flows} are in progress on average. */
    public void add(int size, double flows) {
        if (size == 0 || flows == 0) {
            return;
        }
        if (count == sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * count);
            loads = Arrays.copyOf(loads, 2 * count);
        }
        sizes[count] = size;
        loads[count++] = flows * size;
        largest = Math.max(largest, size);
        mean += flows * size;
        variance += flows * size * size;
    }

    /** Returns a demand, at most {@code cut}, that is exceeded with a probability under e to the {@code -tailExponent}. */
    public int end(int cut, double tailExponent) {
        return (int) Math.min(cut, Math.ceil(mean + deviation(variance, largest, tailExponent)));
    }

    /** Returns Bernstein's bound on how far above its mean a sum of terms of at most {@code largest} goes. */
    public static double deviation(double variance, double largest, double tailExponent) {
        return Math.sqrt(2 * tailExponent * variance) + 2 * tailExponent * largest / 3;
    }

    /** Writes p up to {@code end}, divided by two to the power returned. */
    public int write(int end, TruncatedSequence out) {
        out.clear(-largest, end, 0);
        double[] p = out.values;
        p[largest] = 1;
        int start = largest;
        int exponent = 0;
        for (int n = 1; n <= end; n++) {
            int at = largest + n;
            double sum = 0;
            for (int j = count - 1; j >= 0; j--) {
                sum += loads[j] * p[at - sizes[j]];
            }
            p[at] = sum * (1.0 / n);
            if (sum > LARGE) {
                start = rescale(p, start, at);
                exponent += RESCALING;
            }
        }
        out.lo = start - largest;
        return exponent;
    }

    /** Writes p up to {@code end} with no term lost, however small. */
    public void write(int end, ExtendedRangeArray out) {
        out.clear(end + 1);
        out.add(0, 1, 0);
        for (int n = 1; n <= end; n++) {
            for (int j = 0; j < count; j++) {
                if (sizes[j] <= n) {
                    out.add(n, loads[j] / n, out, n - sizes[j]);
                }
            }
        }
    }

    private static int rescale(double[] p, int from, int to) {
        for (int k = from; k <= to; k++) {
            p[k] *= NEGLIGIBLE;
        }
        int start = from;
        while (p[start] < NEGLIGIBLE) {
            p[start++] = 0;
        }
        return start;
    }
}
