package org.fairflow.lp.internal.continuous;

/**
 * A delay as a function of the utilization r, written as Σ cₖ rᵏ / (1 − r).
 *
 * <p>The two sums of equation (25) both diverge at r = 1, and cut off they hold to about half the capacity. Their
 * quotient has a simple pole there. With that pole taken out, the coefficients fall and the series serves at any load.
 */
final class DelaySeries {
    /** The margin on the estimate of the terms left out. */
    private static final double MARGIN = 2;

    private final double[] coefficients;

    private DelaySeries(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** Returns the quotient of two power series, the second of which starts with 1. */
    static DelaySeries of(double[] numerator, double[] denominator) {
        double[] coefficients = new double[numerator.length];
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] = numerator[k] - (k == 0 ? 0 : numerator[k - 1]);
            for (int j = 0; j < k; j++) {
                coefficients[k] -= coefficients[j] * denominator[k - j];
            }
        }
        return new DelaySeries(coefficients);
    }

    /** Returns this series with its first coefficients taken from a shorter, more accurate one. */
    DelaySeries startingAs(DelaySeries shorter) {
        double[] merged = coefficients.clone();
        System.arraycopy(shorter.coefficients, 0, merged, 0, shorter.coefficients.length);
        return new DelaySeries(merged);
    }

    double coefficient(int k) {
        return coefficients[k];
    }

    /** Returns the delay, which is never less than at no load. */
    double at(double r) {
        return Math.max(coefficients[0], unbounded(r));
    }

    /** Returns the sum of the series as it stands. */
    double unbounded(double r) {
        double sum = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = sum * r + coefficients[k];
        }
        return sum / (1 - r);
    }

    /**
     * Estimates the relative error from the terms left out. They are taken to fall as k^(−3/2) from the last
     * coefficient, or from a fraction of the two before it, since one may be small where the sign changes.
     */
    double truncation(double r) {
        int n = coefficients.length - 1;
        double level = Math.max(Math.abs(coefficients[n]), Math.abs(coefficients[n - 1]) / 2);
        level = n > 2 ? Math.max(level, Math.abs(coefficients[n - 2]) / 4) : level;
        double terms = r / (1 - r + 0.5 / n + Math.sqrt((1 - r) / n));
        return MARGIN * level * StrictMath.pow(r, n) * terms / ((1 - r) * at(r));
    }
}
