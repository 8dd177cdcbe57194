package org.fairflow.core.internal.statespace;

import java.util.Arrays;

/**
 * Sums the series of G and of its derivatives with their poles removed, one pole at each stage.
 *
 * <p>A facet with costs B and utilization u gives G the factor 1/(1 − u). Multiplying the terms by (1 − uz)/(1 − u), where
 * z marks the level, leaves the sums as they are and takes that pole out of the tail:
 *
 * <pre>
 * t′ₖ = (tₖ − u tₖ₋₁)/(1 − u)
 * t′ᵢₖ = (tᵢₖ − u tᵢ,ₖ₋₁ + Bᵢ (t′ₖ − tₖ₋₁))/(1 − u)</pre>
 *
 * <p>The second line is the derivative of the first by the load of class i. Every stage is an estimate of its own, because
 * removing a pole that G does not have magnifies the ripple of the lattice. A set with no known facet gets stages with
 * B = 0 and u = r instead, which is Euler's transformation of each series.
 */
final class PoleFilter {
    private static final int EULER_STAGES = 3;

    /** A tree of N classes has up to 2N − 1 poles, and more than that seldom help any set. */
    private static final int SPARE_POLES = 4;

    private final int classes;
    private final boolean smooth;
    private final double[][] costs;

    /** The utilizations at the end of the line, falling. */
    private final double[] heights;

    // By stage: the derivatives by class, and then G.
    private final double[][] inputs;
    private final double[][] sums;
    private final double[] terms;

    PoleFilter(LoadLine line) {
        classes = line.classCount();
        double[][] facets = line.facets;
        smooth = facets.length == 0;
        int stages = smooth ? EULER_STAGES : Math.min(facets.length, 2 * classes + SPARE_POLES);
        costs = new double[stages][classes];
        heights = new double[stages];
        Arrays.fill(heights, smooth ? 1 : -1);
        for (double[] facet : facets) {
            insert(facet, Math.min(1, CoupledClasses.dot(facet, line.boundary)));
        }
        inputs = new double[stages][classes + 1];
        sums = new double[stages][classes + 1];
        terms = new double[classes + 1];
    }

    private void insert(double[] facet, double height) {
        for (int stage = heights.length - 1; stage >= 0 && heights[stage] < height; stage--) {
            if (stage + 1 < heights.length) {
                heights[stage + 1] = heights[stage];
                costs[stage + 1] = costs[stage];
            }
            heights[stage] = height;
            costs[stage] = facet;
        }
    }

    boolean smooth() {
        return smooth;
    }

    int stages() {
        return heights.length;
    }

    void clear() {
        scale(0);
    }

    /** Multiplies both series by a factor, which changes no estimate. */
    void scale(double factor) {
        for (int stage = 0; stage < heights.length; stage++) {
            for (int i = 0; i <= classes; i++) {
                inputs[stage][i] = factor == 0 ? 0 : inputs[stage][i] * factor;
                sums[stage][i] = factor == 0 ? 0 : sums[stage][i] * factor;
            }
        }
    }

    /** Adds the next level's terms at a utilization: the derivatives by class, and then G. */
    void add(double[] level, double utilization) {
        System.arraycopy(level, 0, terms, 0, terms.length);
        for (int stage = 0; stage < heights.length; stage++) {
            double u = heights[stage] * utilization;
            double gain = 1 / (1 - u);
            double[] before = inputs[stage];
            double mass = (terms[classes] - u * before[classes]) * gain;
            for (int i = 0; i <= classes; i++) {
                double term = i == classes
                        ? mass
                        : (terms[i] - u * before[i] + costs[stage][i] * (mass - before[classes])) * gain;
                before[i] = terms[i];
                terms[i] = term;
                sums[stage][i] += term;
            }
        }
    }

    /** Returns a stage's estimate of a class's delay, the inverse of its throughput. */
    double delay(int stage, int trafficClass) {
        return sums[stage][trafficClass] / sums[stage][classes];
    }
}
