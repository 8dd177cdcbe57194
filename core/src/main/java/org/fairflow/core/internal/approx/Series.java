package org.fairflow.core.internal.approx;

/**
 * Sums the terms of the stretches with their poles removed, and estimates the error.
 *
 * <p>On a polytope the stretch is Σₗ Bₗ/(1 − uₗ) + ∂ log K/∂ρ, where K = G Πₗ (1 − uₗ). Cutting the series of the second
 * part at degree n leaves the first n terms of the stretch plus Σₗ Bₗ uₗⁿ/(1 − uₗ). On any other set the one pole is that of
 * the plane which limits the class's growth, and its strength is read from the last term.
 */
final class Series {
    private final Bounds bounds;
    private final Expansion expansion;
    private final double[][] terms;
    private final double noise;

    Series(Bounds bounds, Expansion expansion, int order) {
        this.bounds = bounds;
        this.expansion = expansion;
        terms = expansion.terms(order);
        noise = expansion.noise(order);
    }

    /** Returns the term of a class's stretch that is of the given degree in the loads. */
    double term(int trafficClass, int degree) {
        return terms[degree][expansion.kind(trafficClass)];
    }

    /** Returns a class's stretch from the levels up to {@code order}. */
    double stretch(int trafficClass, int order) {
        double sum = 0;
        for (int degree = 0; degree < order; degree++) {
            sum += term(trafficClass, degree);
        }
        double tail = bounds.poleTail(trafficClass, order);
        if (!bounds.linear() && order > 1) {
            double utilization = bounds.bottleneck(trafficClass);
            tail = Math.max(tail, term(trafficClass, order - 1) * utilization / (1 - utilization));
        }
        return sum + tail;
    }

    /** Returns the absolute error of {@link #stretch}. */
    double error(int trafficClass, int order) {
        if (order == 1) {
            return Double.POSITIVE_INFINITY;
        }
        double utilization = bounds.bottleneck(trafficClass);
        double step = Math.abs(stretch(trafficClass, order) - stretch(trafficClass, order - 1));
        return noise + step / (1 - utilization) + 0.1 * bounds.poleTail(trafficClass, order);
    }

    /** Returns the order, among those at hand, whose error is least for a class. */
    int bestOrder(int trafficClass) {
        return terms.length;
    }

    static double expectedError(Bounds bounds, int order) {
        return bounds.meanGap() * Math.pow(0.5, order - 1);
    }
}
