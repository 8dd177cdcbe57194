package org.fairflow.core.internal.approx.interpolation;

/**
 * The throughput along a load line, γ(r) = γ(0) (1 − r) f(r), where r runs from 0 to 1 at the capacity limit.
 *
 * <p>Bonald, Penttinen and Virtamo (2006), equation (22), take f(r) = (1 + cr)/(1 + dr). Some data ask for a pole or a
 * zero of that f inside the range. Then f is another function that matches the same data and is positive throughout.
 */
public final class RationalFit {
    /** Coefficients below this are rounding noise, whose sign must not choose the form. */
    private static final double NOISE = 1e-9;

    /** The forms of f, each with the slope s at 0 and one more parameter p. */
    private enum Form {
        /** 1 + sr/(1 + pr), the paper's. */
        RATIONAL,
        /** A bump that is 1 at both ends, times 1 + pr². */
        BUMP,
        /** exp(sr + pr²). */
        EXPONENTIAL
    }

    private final Form form;
    private final double start;
    private final double slope;
    private final double parameter;

    private RationalFit(Form form, double start, double slope, double parameter) {
        this.form = form;
        this.start = start;
        this.slope = slope;
        this.parameter = parameter;
    }

    /** Fits γ(0) > 0, γ′(0) ≤ 0 and γ′(1) < 0, as in section 5.1 of the paper. */
    public static RationalFit fromSlopes(double start, double lightSlope, double heavySlope) {
        double slope = denoised(1 + lightSlope / start);
        double rise = -heavySlope / start - 1;
        if (slope * denoised(rise) > 0) {
            return new RationalFit(Form.RATIONAL, start, slope, slope / rise - 1);
        }
        return new RationalFit(Form.BUMP, start, slope, rise);
    }

    /** Fits γ(0) > 0, γ′(0) ≤ 0 and γ″(0), as in section 6.3 of the paper. */
    public static RationalFit fromDerivatives(double start, double lightSlope, double lightCurvature) {
        double slope = denoised(1 + lightSlope / start);
        double quadratic = denoised(lightCurvature / (2 * start) + slope);
        if (slope != 0) {
            double d = -quadratic / slope;
            if (1 + d > NOISE && 1 + d + slope > NOISE) {
                return new RationalFit(Form.RATIONAL, start, slope, d);
            }
        }
        return new RationalFit(Form.EXPONENTIAL, start, slope, quadratic - slope * slope / 2);
    }

    private static double denoised(double coefficient) {
        return Math.abs(coefficient) < NOISE ? 0 : coefficient;
    }

    /** Returns whether the curve is the paper's rational function, and not the substitute. */
    public boolean isRational() {
        return form == Form.RATIONAL || (slope == 0 && denoised(parameter) == 0);
    }

    /** Returns the throughput at the fraction {@code r} of the capacity limit, which is at most γ(0). */
    public double at(double r) {
        return start * Math.min(1, (1 - r) * factor(r));
    }

    private double factor(double r) {
        double bump = slope * r * (1 - r);
        return switch (form) {
            case RATIONAL -> 1 + slope * r / (1 + parameter * r);
            case BUMP -> (slope < 0 ? 1 / (1 - bump) : 1 + bump) * (1 + parameter * r * r);
            case EXPONENTIAL ->
                StrictMath.exp(Math.min(StrictMath.log(Double.MAX_VALUE) - 1, r * (slope + parameter * r)));
        };
    }
}
