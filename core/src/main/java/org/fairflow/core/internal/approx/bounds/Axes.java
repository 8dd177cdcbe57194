package org.fairflow.core.internal.approx.bounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.internal.model.Ellipsoid;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/** The most that a capacity set gives each class alone. It asks the gauge only where the description does not tell. */
final class Axes {
    private Axes() {}

    static double[] of(Problem problem, Gauge gauge) {
        double[] axes = described(problem);
        double[] unit = new double[axes.length];
        for (int i = 0; i < axes.length; i++) {
            if (axes[i] == 0) {
                unit[i] = 1;
                axes[i] = 1 / gauge.of(unit);
                unit[i] = 0;
            }
        }
        return axes;
    }

    /** Returns roughly how long {@link #of} takes. */
    static double seconds(Problem problem) {
        int unknown = 0;
        for (double axis : described(problem)) {
            unknown += axis == 0 ? 1 : 0;
        }
        return unknown * GaugeCost.of(problem, 1);
    }

    /** Returns the axes, with 0 for those that need the gauge. */
    private static double[] described(Problem problem) {
        Map<String, Double> scheduled = new HashMap<>();
        for (Map<String, Double> schedule : problem.network().schedules()) {
            schedule.forEach((name, rate) -> scheduled.merge(name, rate, Math::max));
        }
        double[] capacities = problem.capacities();
        double[] axes = new double[problem.classCount()];
        for (int i = 0; i < axes.length; i++) {
            if (problem.network().capacitySet().orElse(null) instanceof Ellipsoid ellipsoid) {
                axes[i] = ellipsoid.axis(i);
            } else if (problem.routes(i).isEmpty()) {
                axes[i] = scheduled.getOrDefault(problem.trafficClass(i).name(), 0.0);
            } else {
                axes[i] = ofRoutes(problem.routes(i), capacities);
            }
        }
        return axes;
    }

    /** Returns the axis of routes on which each link is one route's own, or common to all at one cost, and else 0. */
    private static double ofRoutes(List<SparseVector> routes, double[] capacities) {
        double common = Double.POSITIVE_INFINITY;
        double parallel = 0;
        for (SparseVector route : routes) {
            double own = Double.POSITIVE_INFINITY;
            for (int hop = 0; hop < route.size(); hop++) {
                int link = route.indices()[hop];
                int crossing = 0;
                int alike = 0;
                for (SparseVector other : routes) {
                    int at = Arrays.binarySearch(other.indices(), link);
                    crossing += at >= 0 ? 1 : 0;
                    alike += at >= 0 && other.costs()[at] == route.costs()[hop] ? 1 : 0;
                }
                if (crossing == 1) {
                    own = Math.min(own, capacities[link] / route.costs()[hop]);
                } else if (alike == routes.size()) {
                    common = Math.min(common, capacities[link] / route.costs()[hop]);
                } else {
                    return 0;
                }
            }
            parallel += own;
        }
        return Math.min(common, parallel);
    }
}
