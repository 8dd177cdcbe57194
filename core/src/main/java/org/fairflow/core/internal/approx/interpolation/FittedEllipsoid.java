package org.fairflow.core.internal.approx.interpolation;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.FiniteDifferencesDifferentiator;
import org.fairflow.core.internal.problem.Gauge;

/**
 * The L^α ellipsoid that touches a smooth capacity set where the load line ends, with the same curvature: Bonald,
 * Penttinen and Virtamo (2006), sections 4.2 and 5.1.
 *
 * <p>At a point ρ of the boundary, let qᵢ = ρᵢ ∂g/∂ρᵢ for the gauge g. On an ellipsoid qᵢ = (ρᵢ/aᵢ)^α and ρᵢ² ∂²g/∂ρᵢ² =
 * (α − 1) qᵢ (1 − qᵢ). With two classes that fixes α. With more, one exponent cannot match every curvature, and α matches
 * the sum over i of ρᵢ² (∂²g/∂ρᵢ²)/qᵢ.
 */
final class FittedEllipsoid {
    private static final int POINTS = 5;
    private static final double STEP = 2e-3;

    /** A class with less of the tangent plane than this is lost in the rounding of the differences. */
    private static final double LEAST_WEIGHT = 1e-5;

    private final double[] end;
    private final double[] weights;
    private final double exponent;
    private final int dimension;

    /** Fits at the end of the line through {@code loads}, which are not all 0. */
    FittedEllipsoid(Gauge gauge, double[] loads) {
        double utilization = gauge.of(loads);
        end = new double[loads.length];
        for (int i = 0; i < end.length; i++) {
            end[i] = loads[i] / utilization;
        }
        weights = new double[end.length];
        double curvature = 0;
        double freedom = 0;
        int count = 0;
        for (int i = 0; i < end.length; i++) {
            DerivativeStructure derivatives = differentiate(gauge, i);
            weights[i] = derivatives.getPartialDerivative(1);
            if (covers(i)) {
                curvature += derivatives.getPartialDerivative(2) / weights[i];
                freedom += 1 - weights[i];
                count++;
            }
        }
        dimension = count;
        exponent = count < 2 ? 1 : 1 + Math.max(0, curvature / freedom);
    }

    private DerivativeStructure differentiate(Gauge gauge, int trafficClass) {
        double[] point = end.clone();
        UnivariateFunction section = factor -> {
            point[trafficClass] = factor * end[trafficClass];
            return gauge.of(point);
        };
        return new FiniteDifferencesDifferentiator(POINTS, STEP)
                .differentiate(section)
                .value(new DerivativeStructure(1, 2, 0, 1.0));
    }

    /** Returns whether a class has enough of a part in the saturation for the fit to hold it. */
    boolean covers(int trafficClass) {
        return weights[trafficClass] > LEAST_WEIGHT;
    }

    double exponent() {
        return exponent;
    }

    double axis(int trafficClass) {
        return end[trafficClass] * StrictMath.pow(weights[trafficClass], -1 / exponent);
    }

    /** Returns γ′(1) by equation (21). */
    double heavySlope(int trafficClass) {
        double factor = 2 * exponent / ((dimension + 1) * exponent - (dimension - 1));
        return -factor * axis(trafficClass) * StrictMath.pow(weights[trafficClass], 1 / exponent - 1);
    }
}
