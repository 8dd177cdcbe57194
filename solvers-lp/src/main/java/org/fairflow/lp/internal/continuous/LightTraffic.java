package org.fairflow.lp.internal.continuous;

import org.fairflow.core.ContinuousModel;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.solver.Solution;

/**
 * The first two derivatives of the throughput at no load, per unit of utilization, from equation (26) of Bonald,
 * Penttinen and Virtamo (2006). The integrals are taken by lattice rules, so no seed is involved.
 */
final class LightTraffic {
    private static final int LEAST_POINTS = 64;
    private static final int MOST_POINTS = 1 << 15;

    /** The seconds to spend on a rule, unless its least number of points takes longer. */
    private static final double RULE_SECONDS = 0.25;

    private final Continuum continuum;
    private final Terms first;
    private final Terms second;

    LightTraffic(ContinuousModel model, Continuum continuum) {
        this.continuum = continuum;
        first = integrate(continuum, 1, points(model, 1), ImportanceDensity.even());
        second = integrate(continuum, 2, points(model, 2), ImportanceDensity.even());
    }

    /** Returns roughly the seconds that the derivatives take. */
    static double seconds(ContinuousModel model) {
        return points(model, 1) * SampledExpansion.seconds(model, 1)
                + points(model, 2) * SampledExpansion.seconds(model, 2);
    }

    /** Returns the size of the rule for the integrals of some order. */
    static int points(ContinuousModel model, int order) {
        int affordable = (int) Math.min(MOST_POINTS, RULE_SECONDS / SampledExpansion.seconds(model, order));
        return Math.max(LEAST_POINTS, Integer.highestOneBit(affordable));
    }

    static Terms integrate(Continuum continuum, int order, int points, ImportanceDensity placement) {
        KroneckerSequence lattice = KroneckerSequence.centred(SampledExpansion.coordinates(continuum, order), points);
        SampledExpansion expansion = new SampledExpansion(continuum, order);
        Terms terms = new Terms(continuum.positions().size(), order);
        for (int point = 0; point < points; point++) {
            expansion.sample(lattice, point, placement, terms);
        }
        return terms;
    }

    /** Returns the series of a position's delay to the second order. */
    DelaySeries delay(int position) {
        return second.delay(position).startingAs(first.delay(position));
    }

    /** Returns γ′(0), where γ = a (1 − r)/(1 + c₁r + c₂r² + …). */
    double slope(int position) {
        return -continuum.loneRate(position) * (1 + delay(position).coefficient(1));
    }

    /** Returns γ″(0). */
    double curvature(int position) {
        DelaySeries delay = delay(position);
        double linear = delay.coefficient(1);
        return 2 * continuum.loneRate(position) * (linear * (1 + linear) - delay.coefficient(2));
    }

    /** Writes both derivatives at every position. */
    void addTo(Solution solution) {
        for (int p = 0; p < continuum.positions().size(); p++) {
            solution.classes().column(Metric.LIGHT_SLOPE)[p] = slope(p);
            solution.classes().column(Metric.LIGHT_CURVATURE)[p] = curvature(p);
        }
    }
}
