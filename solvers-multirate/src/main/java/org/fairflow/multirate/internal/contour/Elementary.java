package org.fairflow.multirate.internal.contour;

/**
 * Sines and exponentials by Taylor polynomials. Those of the JDK's vectors change their last bits when they are
 * compiled, whereas these take only sums and products, which {@link SimdContour} repeats exactly.
 */
final class Elementary {
    /** Adding and then subtracting this rounds a number below 2^51 to the nearest whole one. */
    static final double ROUNDER = 0x1.8p52;

    static final double TURNS_PER_RADIAN = 0.5 / Math.PI;

    /** The coefficients of sin(πx) / x in x², from the highest power down. */
    static final double[] SINE = taylor(Math.PI, -1, 1, 2, 11);

    /** The coefficients of cos(πx) in x². */
    static final double[] COSINE = taylor(Math.PI, -1, 0, 2, 11);

    /** The coefficients of exp(−x / 32) in x. */
    static final double[] DECAY = taylor(-1.0 / 32, 1, 0, 1, 11);

    /** The squarings that take exp(−x / 32) to exp(−x). */
    static final int SQUARINGS = 5;

    private Elementary() {}

    /** Returns the first terms ±baseⁿ / n! for n = first, first + stride and so on, in reverse. */
    private static double[] taylor(double base, int alternation, int first, int stride, int count) {
        double[] coefficients = new double[count];
        double term = first == 0 ? 1 : base;
        int power = first;
        for (int k = count - 1; k >= 0; k--) {
            coefficients[k] = term;
            for (int s = 0; s < stride; s++) {
                term *= base / ++power;
            }
            term *= alternation;
        }
        return coefficients;
    }

    /** Returns {@code turns} less the nearest whole number. */
    static double wrap(double turns) {
        return turns - ((turns + ROUNDER) - ROUNDER);
    }

    /** Returns a lower bound on sin(πx) for 0 ≤ x ≤ 1/2, within 8% of it. */
    static double sinPiBelow(double x) {
        double angle = Math.PI * x;
        return angle - angle * angle * angle * (1.0 / 6);
    }

    /** Returns sin(πx) for |x| ≤ 1/2, to a relative error of about 2e-16. */
    static double sinPi(double x) {
        return horner(SINE, x * x) * x;
    }

    /** Returns cos(πx) for |x| ≤ 1/2, to an absolute error of about 2e-16. */
    static double cosPi(double x) {
        return horner(COSINE, x * x);
    }

    /** Returns exp(−x) for 0 ≤ x ≤ 70, to an absolute error of about 4e-15 that falls nearly as fast as the value. */
    static double decay(double x) {
        double value = horner(DECAY, x);
        for (int k = 0; k < SQUARINGS; k++) {
            value *= value;
        }
        return value;
    }

    private static double horner(double[] coefficients, double x) {
        double sum = coefficients[0];
        for (int k = 1; k < coefficients.length; k++) {
            sum = sum * x + coefficients[k];
        }
        return sum;
    }
}
