package org.fairflow.multirate.internal.contour;

import java.util.OptionalDouble;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.TailBounds;

/**
 * The congestion of one point by the contour method, to a relative error of 1e-9 however small it is.
 *
 * <p>Equation (9) of Bonald and Virtamo (2005) needs T = Σⱼ aⱼ P(K − cⱼ < D ≤ K), with K the whole steps in the capacity.
 * That is the coefficient of z^K in Φ(z) Σⱼ aⱼ (z^cⱼ − 1) / (z − 1), where Φ is the generating function of the demand D.
 * On the circle |z| = exp(s), Φ(z) / Φ(exp(s)) is the characteristic function of the same kind of demand with loads
 * aⱼ exp(s cⱼ). The saddle point's s moves its mean to the capacity, so that the sum is of the size of its terms. Where
 * it still is not, as when the capacity falls between two lumps of the distribution, the error bound says so.
 */
final class SaddleCircle implements QuadratureNodes.Weight {
    private static final double PROMISED = 5e-10;

    /** The error allowed to aliasing and again to dropped nodes, relative to what a smooth distribution would give. */
    private static final double TOLERANCE = 1e-13;

    private static final double EPSILON = 0x1p-53;
    private static final int NEWTON_STEPS = 100;
    private static final double MAX_SIZE = 0x1p48;

    /** The logarithm of a Chernoff bound on T below which no congestion is left to report. */
    private static final double NEGLIGIBLE = -760;

    private final GridLink link;
    private final double[] demands;
    private final ContourPoint point;
    private final double tilt;
    private final double growth;

    /** The tilted mean number of flows of each group, and then the cutoff. */
    private final double[] flows;

    /** The tilted load less the load, and the logarithm of Φ(exp(s)) exp(−sK). */
    private double excess;

    private double logScale;

    private SaddleCircle(GridLink link, ContourPoint point) {
        this.link = link;
        this.demands = link.demands();
        this.point = point;
        this.tilt = saddlePoint();
        this.growth = StrictMath.expm1(tilt);
        this.flows = new double[demands.length + 1];
        this.logScale = -tilt * link.top();
        for (int j = 0; j < demands.length; j++) {
            double added = point.flows[j] > 0 ? point.flows[j] * StrictMath.expm1(tilt * demands[j]) : 0;
            flows[j] = point.flows[j] + added;
            excess += added * demands[j];
            logScale += added;
        }
    }

    /** A value and a bound on its error. */
    private record Estimate(double value, double error) {}

    /** Returns the congestion of an answered point, if at most {@code limit} nodes and arcs give it accurately. */
    static OptionalDouble congestion(GridLink link, ContourPoint point, int limit) {

        Estimate outflow = point.count() > 0 ? new SaddleCircle(link, point).outflow(limit) : new Estimate(0, 0);
        double unlimited = point.loads[link.filling()] + point.loads[link.exceeding()];
        double spare = unlimited + point.slack;
        double share = point.slack / (point.area * spare);
        // A lone flow that fills the link exactly does not congest it.
        double lone = point.empty() * point.loads[link.filling()] / link.inSteps(link.capacity());
        double congestion = unlimited / spare + share * outflow.value() - lone;
        return share * outflow.error() + 1e-10 * lone <= PROMISED * congestion
                ? OptionalDouble.of(congestion)
                : OptionalDouble.empty();
    }

    /** Solves Σ aⱼ exp(s cⱼ) = K + 2 roughly, by Newton's method on its convex logarithm, from above. */
    private double saddlePoint() {
        double target = link.top() + 2.0;
        double s = Double.POSITIVE_INFINITY;
        for (int j = 0; j < demands.length; j++) {
            s = Math.min(s, StrictMath.log(target / point.loads[j]) / demands[j]);
        }
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double mean = 0;
            double variance = 0;
            for (int j = 0; j < demands.length; j++) {
                double load = point.loads[j] > 0 ? point.loads[j] * StrictMath.exp(s * demands[j]) : 0;
                mean += load;
                variance += load * demands[j];
            }
            if (!(mean - target > 0.01 * Math.sqrt(variance))) {
                break;
            }
            s -= StrictMath.log(mean / target) * mean / variance;
        }
        return s;
    }

    private Estimate outflow(int limit) {
        if (logScale < NEGLIGIBLE) {
            return new Estimate(0, 0);
        }
        // The weight of all the windows, which is also the greatest term of the sum.
        double weight = excess / growth;
        Estimate tilted = tiltedOutflow(weight, limit);
        double scale = StrictMath.exp(logScale / 2);
        double error = tilted.error() + 4 * EPSILON * tilt * link.top() * Math.abs(tilted.value());
        return new Estimate(tilted.value() * scale * scale, error * scale * scale);
    }

    /** Returns T over its scale. With too many nodes it knows only that this lies between 0 and {@code weight}. */
    private Estimate tiltedOutflow(double weight, int limit) {
        TailBounds spread = new TailBounds(demands);
        spread.set(flows);
        double allowed = TOLERANCE * weight / spread.scale();
        double rarity = TailBounds.logAbove(1 + 2 * spread.mean() / allowed);
        double offset = spread.mean() - link.top();
        double span = 1 + Math.max(spread.above(rarity) + offset + link.window(), spread.below(rarity) - offset);
        if (!(span < MAX_SIZE)) {
            return new Estimate(0, weight);
        }
        long size = QuadratureNodes.size(QuadratureNodes.rung(span));
        QuadratureNodes circle = new QuadratureNodes(size, demands, link.top(), this);
        flows[demands.length] = TailBounds.logAbove(weight / allowed);
        if (!circle.select(flows, flows[demands.length], limit)) {
            return new Estimate(0, weight);
        }
        double[] sums = new double[flows.length];
        circle.sum(new ScalarContour(), flows, sums);
        double sum = weight / size + excess * sums[demands.length];
        for (int j = 0; j < demands.length; j++) {
            sum -= flows[j] * demands[j] * sums[j];
        }
        double terms = weight * (2.0 * circle.selectedNodes() + 1) / size;
        return new Estimate(sum, 2 * allowed + EPSILON * (64 + 4 * Math.sqrt(spread.count())) * terms);
    }

    /** Returns 1 / (z − 1). */
    @Override
    public double[] at(double halfSine, double halfCosine) {
        double real = growth - 2 * (1 + growth) * halfSine * halfSine;
        double imaginary = 2 * (1 + growth) * halfSine * halfCosine;
        double norm = real * real + imaginary * imaginary;
        return new double[] {real / norm, -imaginary / norm};
    }
}
