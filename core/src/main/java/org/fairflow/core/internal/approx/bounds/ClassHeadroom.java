package org.fairflow.core.internal.approx.bounds;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fairflow.core.internal.problem.Gauge;

/**
 * Where the loads leave a capacity set when one class alone grows.
 *
 * @param rate how much the class can grow
 * @param utilization the utilization, under the loads as they are, of the plane that supports the set there
 */
record ClassHeadroom(double rate, double utilization) {
    /** About how many calls of the gauge one class takes. */
    static final int GAUGE_CALLS = 12;

    private static final int MOST_CALLS = 10_000;
    private static final double ACCURACY = 1e-13;
    private static final double STEP = 1e-4;

    /**
     * Finds the boundary by Brent's method.
     *
     * @param loads changed during the call, and then restored
     * @param utilization the gauge of the loads
     * @param axis the most that the set gives the class alone
     */
    static ClassHeadroom of(Gauge gauge, double[] loads, double utilization, int trafficClass, double axis) {
        double load = loads[trafficClass];
        UnivariateFunction excess = added -> {
            loads[trafficClass] = load + added * axis;
            return gauge.of(loads) - 1;
        };
        double added = root(excess, 1 - utilization, 1 - load / axis);
        double spare = excess.value(added * (1 + STEP)) / STEP;
        loads[trafficClass] = load;
        return new ClassHeadroom(added * axis, Math.max(0, Math.min(utilization, 1 - spare)));
    }

    private static double root(UnivariateFunction excess, double least, double most) {
        if (most <= least || excess.value(most) <= 0) {
            return Math.max(least, most);
        }
        if (excess.value(least) >= 0) {
            return least;
        }
        return new BrentSolver(ACCURACY, ACCURACY * least, 0).solve(MOST_CALLS, excess, least, most);
    }
}
