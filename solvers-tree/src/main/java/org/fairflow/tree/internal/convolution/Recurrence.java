package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/**
 * The terms of n p(n) = Σ weight(j) q_j(n − size(j)), over one array of several rows. Row 0 is p, and for Poisson flows so is
 * q_j. For lines, q_j(n) = p(n) − odds(j) q_j(n − size(j)) has a row of its own.
 */
final class Recurrence {
    int count;
    int[] sizes = new int[8];
    double[] weights = new double[8];

    /** The odds that a line is busy, or 0 for Poisson flows. */
    double[] odds = new double[8];

    /** The distance in the array from p(n) to q_j(n − size(j)). */
    int[] lags = new int[8];

    /** The number of rows after the first. */
    int lineRows;

    /** The index of p(0). */
    int origin;

    void clear() {
        count = 0;
        lineRows = 0;
    }

    void add(int size, double weight, double lineOdds) {
        if (count == sizes.length) {
            sizes = Arrays.copyOf(sizes, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
            odds = Arrays.copyOf(odds, 2 * count);
            lags = Arrays.copyOf(lags, 2 * count);
        }
        sizes[count] = size;
        weights[count] = weight;
        odds[count++] = lineOdds;
        lineRows += lineOdds > 0 ? 1 : 0;
    }

    /** Lays the rows out {@code stride} apart. */
    void arrange(int newOrigin, int stride) {
        origin = newOrigin;
        for (int j = 0, row = 0; j < count; j++) {
            lags[j] = (odds[j] > 0 ? ++row * stride : 0) - sizes[j];
        }
    }

    /** Forms the terms from {@code from} to before {@code to}, one at a time. The last added term of the sum comes first. */
    void apply(double[] x, int from, int to) {
        for (int n = from; n < to; n++) {
            int at = origin + n;
            double sum = 0;
            for (int j = count - 1; j >= 0; j--) {
                sum += weights[j] * x[at + lags[j]];
            }
            double term = sum * (1.0 / n);
            x[at] = term;
            for (int j = 0; lineRows > 0 && j < count; j++) {
                if (odds[j] > 0) {
                    x[at + lags[j] + sizes[j]] = term - odds[j] * x[at + lags[j]];
                }
            }
        }
    }
}
