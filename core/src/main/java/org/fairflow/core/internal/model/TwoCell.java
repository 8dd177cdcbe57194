package org.fairflow.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.internal.Checks;

/** The two base stations at the ends of a unit segment of Bonald, Penttinen and Virtamo (2006), section 6.3. */
public final class TwoCell implements ContinuousSystem {
    private static final double MOST_ATTENUATION = 100;
    private static final double LOG_2 = StrictMath.log(2);
    private static final int LEAST_DEPTH = 5;
    private static final int MOST_DEPTH = 45;

    private final double attenuation;
    private final double logNoise;

    public TwoCell(double attenuation, double noise) {
        this.attenuation = Checks.positive("attenuation", attenuation);
        Checks.require(attenuation <= MOST_ATTENUATION, "attenuation", "at most 100", attenuation);
        this.logNoise = StrictMath.log(Checks.positive("noise", noise));
    }

    /** Returns whether the station at 0 serves a position. */
    public static boolean inFirstCell(double x) {
        return x <= 0.5;
    }

    /** Returns a(x), the rate at a position while the other station is silent. */
    public double alone(double x) {
        return logOnePlusExp(logPower(Math.min(x, 1 - x)) - logNoise) / LOG_2;
    }

    /** Returns b(x), the rate at a position while the other station sends. */
    public double together(double x) {
        double logDisturbance = logNoise + logOnePlusExp(logPower(Math.max(x, 1 - x)) - logNoise);
        return logOnePlusExp(logPower(Math.min(x, 1 - x)) - logDisturbance) / LOG_2;
    }

    private double logPower(double distance) {
        return -attenuation * StrictMath.log(distance);
    }

    private static double logOnePlusExp(double exponent) {
        return Math.max(exponent, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(exponent)));
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double[] position(double[] uniform) {
        return uniform.clone();
    }

    @Override
    public List<double[]> rateVectors(List<double[]> flows) {
        List<double[]> vectors = new ArrayList<>();
        for (int i = 0; i < flows.size(); i++) {
            double x = flows.get(i)[0];
            double[] single = new double[flows.size()];
            single[i] = alone(x);
            vectors.add(single);
            for (int j = 0; j < i; j++) {
                double y = flows.get(j)[0];
                if (inFirstCell(x) != inFirstCell(y)) {
                    double[] pair = new double[flows.size()];
                    pair[i] = together(x);
                    pair[j] = together(y);
                    vectors.add(pair);
                }
            }
        }
        return vectors;
    }

    /** Returns 1/C = ∫ min(1/b, 2/a) over one cell, the paper's formula, by adaptive Simpson quadrature to 1e-11. */
    @Override
    public OptionalDouble capacity() {
        double edge = timeWithMirrorImage(0.5);
        return OptionalDouble.of(
                1 / integral(0, 0.5, timeWithMirrorImage(0), timeWithMirrorImage(0.25), edge, 1e-14 * edge, 0));
    }

    /** Returns the time it takes to send one bit to a position and one to its mirror image. */
    public double timeWithMirrorImage(double x) {
        return x == 0 ? 0 : Math.min(1 / together(x), 2 / alone(x));
    }

    private double integral(double from, double to, double first, double middle, double last, double error, int depth) {
        double width = to - from;
        double left = timeWithMirrorImage(from + width / 4);
        double right = timeWithMirrorImage(to - width / 4);
        double coarse = width / 6 * (first + 4 * middle + last);
        double fine = width / 12 * (first + 4 * left + 2 * middle + 4 * right + last);
        if (depth == MOST_DEPTH || (depth >= LEAST_DEPTH && Math.abs(fine - coarse) <= error)) {
            return fine + (fine - coarse) / 15;
        }
        return integral(from, from + width / 2, first, left, middle, error, depth + 1)
                + integral(from + width / 2, to, middle, right, last, error, depth + 1);
    }
}
