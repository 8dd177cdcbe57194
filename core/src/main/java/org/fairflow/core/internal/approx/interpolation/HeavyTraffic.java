package org.fairflow.core.internal.approx.interpolation;

import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.GaugeBounds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Where each class's throughput reaches 0 along the load line, and with what slope: Bonald, Penttinen and Virtamo
 * (2006), section 4. The paper covers the classes that cross a saturated resource. For another class the line here runs
 * on until a resource of its own saturates.
 */
final class HeavyTraffic {
    /** Resources whose utilizations are in at least this ratio saturate together. */
    private static final double TIE = 1 - 1e-9;

    private final double[] positions;
    private final double[] slopes;

    HeavyTraffic(Problem problem, Bounds bounds) {
        positions = new double[problem.classCount()];
        slopes = new double[positions.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = bounds.bottleneck(i);
        }
        if (bounds.linear()) {
            for (int i = 0; i < positions.length; i++) {
                slopes[i] = linearSlope(bounds.reduced(), i, bounds.loneRate(i));
            }
            return;
        }
        GaugeBounds gaugeBounds = bounds.gaugeBounds();
        for (int i = 0; i < positions.length; i++) {
            slopes[i] = -bounds.loneRate(i) / (gaugeBounds.poleTail(i, 0) * (1 - positions[i]));
        }
        if (gaugeBounds.utilization() > 0) {
            Polytope facets = problem.region().facets(problem.loads()).orElse(null);
            if (facets == null) {
                fitEllipsoid(problem, gaugeBounds.utilization());
            } else {
                readFacets(problem, facets, bounds, gaugeBounds.utilization());
            }
        }
    }

    /** Equation (19), which is (17) where one resource saturates. */
    private static double linearSlope(ReducedPolytope reduced, int trafficClass, double loneRate) {
        int kind = reduced.kind(trafficClass);
        return -loneRate / saturatedShare(reduced, kind, reduced.bottleneck(kind));
    }

    private static double saturatedShare(ReducedPolytope reduced, int kind, double utilization) {
        SparseVector route = reduced.route(kind);
        double share = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            share += reduced.utilization(route.indices()[hop]) >= TIE * utilization ? route.costs()[hop] : 0;
        }
        return share;
    }

    private void readFacets(Problem problem, Polytope facets, Bounds bounds, double utilization) {
        ReducedPolytope reduced = Bounds.of(problem, facets).reduced();
        for (int i = 0; i < positions.length; i++) {
            double share = saturatedShare(reduced, reduced.kind(i), utilization);
            if (share > 0) {
                positions[i] = utilization;
                slopes[i] = -bounds.loneRate(i) / share;
            }
        }
    }

    private void fitEllipsoid(Problem problem, double utilization) {
        FittedEllipsoid ellipsoid = new FittedEllipsoid(problem.region().gauge(), problem.loads());
        for (int i = 0; i < positions.length; i++) {
            if (ellipsoid.covers(i)) {
                positions[i] = utilization;
                slopes[i] = ellipsoid.heavySlope(i);
            }
        }
    }

    /** Returns how far the loads are along a class's line, which ends at 1. It is 0 if nothing loads its resources. */
    double position(int trafficClass) {
        return positions[trafficClass];
    }

    /** Returns the slope of a class's throughput at the end of its line, per unit of {@link #position}. */
    double slope(int trafficClass) {
        return slopes[trafficClass];
    }
}
