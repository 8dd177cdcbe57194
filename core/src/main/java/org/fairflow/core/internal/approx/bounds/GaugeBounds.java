package org.fairflow.core.internal.approx.bounds;

import java.util.Arrays;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Problem;

/** What a few calls of the gauge tell of a capacity set that has no known polytope. */
public final class GaugeBounds {
    private static final int SCALES_TRIED = 20;

    private final boolean probed;
    private final double utilization;
    private final double[] axes;
    private final double[] loneRates;
    private final ClassHeadroom[] headrooms;
    private final double mostFlows;

    private GaugeBounds(Problem problem, Gauge gauge, double[] axes, boolean probed) {
        double[] loads = problem.loads();
        this.probed = probed;
        this.axes = axes;
        utilization = gauge.of(loads);
        loneRates = problem.rateLimits();
        headrooms = new ClassHeadroom[loads.length];
        for (int i = 0; i < loads.length; i++) {
            loneRates[i] = Math.min(loneRates[i], axes[i]);
            headrooms[i] = probed
                    ? ClassHeadroom.of(gauge, loads, utilization, i, axes[i])
                    : new ClassHeadroom(Math.max(axes[i] - loads[i], axes[i] * (1 - utilization)), utilization);
        }
        mostFlows = boundFlows(loads, problem.rateLimits());
    }

    /** Returns the bounds that the axes give, in which the headrooms are only bounded. */
    static GaugeBounds rough(Problem problem) {
        Gauge gauge = problem.region().gauge();
        return new GaugeBounds(problem, gauge, Axes.of(problem, gauge), false);
    }

    /** Returns the bounds of the same problem with the headrooms found. */
    GaugeBounds probed(Problem problem) {
        return new GaugeBounds(problem, problem.region().gauge(), axes, true);
    }

    /** Returns roughly how long {@link #probed} takes. */
    static double probingSeconds(Problem problem) {
        return GaugeCost.of(problem) * ClassHeadroom.GAUGE_CALLS * problem.classCount();
    }

    /**
     * Bounds the mean number of flows F. As log G is convex in the logarithm of the scale s of the loads, F log s ≤
     * log G(sρ) − log G(ρ). The fixed allocation ρ/u is balanced, so its constant bounds G(sρ) from above; one supporting
     * plane, or the lone rates, bound G(ρ) from below. Where S = Σ ρᵢ/aᵢ is below 1, also F ≤ S/(1 − S).
     */
    private double boundFlows(double[] loads, double[] limits) {
        double alone = 0;
        double limited = 0;
        for (int i = 0; i < loads.length; i++) {
            alone += loads[i] / loneRates[i];
            limited += loads[i] / limits[i];
        }
        long loaded = Arrays.stream(loads).filter(load -> load > 0).count();
        double most = alone < 1 ? alone / (1 - alone) : Double.MAX_VALUE;
        double logLeast = Math.max(alone, -StrictMath.log1p(-utilization));
        for (int k = 1; k < SCALES_TRIED && utilization > 0; k++) {
            double part = StrictMath.pow((double) k / SCALES_TRIED, 2);
            double growth = part * (1 - utilization) / utilization;
            double logMost = (1 + growth) * limited - loaded * StrictMath.log((1 - part) * (1 - utilization));
            most = Math.min(most, (logMost - logLeast) / StrictMath.log1p(growth));
        }
        return most;
    }

    public double utilization() {
        return utilization;
    }

    public double[] loneRates() {
        return loneRates.clone();
    }

    ClassHeadroom headroom(int trafficClass) {
        return headrooms[trafficClass];
    }

    /** Returns B uⁿ/(1 − u) for the plane that limits a class's growth, of which a lone flow takes the share B. */
    public double poleTail(int trafficClass, int degree) {
        ClassHeadroom headroom = headrooms[trafficClass];
        double rate = probed ? headroom.rate() : axes[trafficClass] * (1 - utilization);
        return loneRates[trafficClass] / rate * StrictMath.pow(headroom.utilization(), degree);
    }

    /** Returns a class's lone rate over the most that the set gives it. */
    double flowShare(int trafficClass) {
        return loneRates[trafficClass] / axes[trafficClass];
    }

    /** Returns an upper bound on the mean number of flows of all classes. */
    double mostFlows() {
        return mostFlows;
    }
}
