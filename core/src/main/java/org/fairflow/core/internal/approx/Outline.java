package org.fairflow.core.internal.approx;

import java.util.Arrays;
import java.util.Map;
import org.fairflow.core.internal.Ellipsoid;
import org.fairflow.core.internal.Gauge;
import org.fairflow.core.internal.Problem;

/** What a few calls of the gauge tell of a capacity set that has no known polytope. */
final class Outline {
    /** The time past which the headrooms are left out, and the bounds are looser. */
    private static final double MOST_SECONDS = 2;

    private static final int SCALES_TRIED = 20;

    private final boolean probed;
    private final double utilization;
    private final double[] loneRates;
    private final Headroom[] headrooms;
    private final double mostFlows;

    Outline(Problem problem) {
        Gauge gauge = problem.region().gauge();
        double[] loads = problem.loads();
        double[] axes = axes(problem, gauge);
        probed = probes(problem);
        utilization = gauge.of(loads);
        loneRates = problem.rateLimits();
        headrooms = new Headroom[loads.length];
        for (int i = 0; i < loads.length; i++) {
            loneRates[i] = Math.min(loneRates[i], axes[i]);
            headrooms[i] = probed
                    ? Headroom.of(gauge, loads, utilization, i, axes[i])
                    : new Headroom(axes[i] - loads[i], utilization);
        }
        mostFlows = boundFlows(loads, problem.rateLimits());
    }

    /** Returns roughly how long the constructor takes. */
    static double seconds(Problem problem) {
        int callsPerClass = (probes(problem) ? Headroom.GAUGE_CALLS : 0) + (listsAxes(problem) ? 0 : 1);
        return Math.min(GaugeCost.of(problem), MOST_SECONDS)
                + GaugeCost.of(problem) * callsPerClass * problem.classCount();
    }

    /** Returns whether the headrooms are found, and not just bounded by the axes. */
    private static boolean probes(Problem problem) {
        return GaugeCost.of(problem) * Headroom.GAUGE_CALLS * problem.classCount() <= MOST_SECONDS;
    }

    private static boolean listsAxes(Problem problem) {
        return !problem.network().schedules().isEmpty()
                || problem.network().capacitySet().orElse(null) instanceof Ellipsoid;
    }

    private static double[] axes(Problem problem, Gauge gauge) {
        double[] axes = new double[problem.classCount()];
        double[] unit = new double[axes.length];
        for (int i = 0; i < axes.length; i++) {
            for (Map<String, Double> schedule : problem.network().schedules()) {
                axes[i] = Math.max(
                        axes[i], schedule.getOrDefault(problem.trafficClass(i).name(), 0.0));
            }
            if (problem.network().capacitySet().orElse(null) instanceof Ellipsoid ellipsoid) {
                axes[i] = ellipsoid.axis(i);
            } else if (axes[i] == 0) {
                unit[i] = 1;
                axes[i] = 1 / gauge.of(unit);
                unit[i] = 0;
            }
        }
        return axes;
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
        double logLeast = Math.max(alone, -Math.log1p(-utilization));
        for (int k = 1; k < SCALES_TRIED && utilization > 0; k++) {
            double part = Math.pow((double) k / SCALES_TRIED, 2);
            double growth = part * (1 - utilization) / utilization;
            double logMost = (1 + growth) * limited - loaded * Math.log((1 - part) * (1 - utilization));
            most = Math.min(most, (logMost - logLeast) / Math.log1p(growth));
        }
        return most;
    }

    double utilization() {
        return utilization;
    }

    double[] loneRates() {
        return loneRates.clone();
    }

    Headroom headroom(int trafficClass) {
        return headrooms[trafficClass];
    }

    /** Returns B uⁿ/(1 − u) for the plane that limits a class's growth, of which a lone flow takes the share B. */
    double poleTail(int trafficClass, int degree) {
        Headroom headroom = headrooms[trafficClass];
        double rate = probed ? headroom.rate() : headroom.rate() * (1 - utilization);
        return loneRates[trafficClass] / rate * Math.pow(headroom.utilization(), degree);
    }

    /** Returns an upper bound on the mean number of flows of all classes. */
    double mostFlows() {
        return mostFlows;
    }
}
