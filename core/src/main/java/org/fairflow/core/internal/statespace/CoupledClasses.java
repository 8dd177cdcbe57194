package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import java.util.Optional;
import org.fairflow.core.CapacitySet;
import org.fairflow.core.internal.CoreTimings;
import org.fairflow.core.internal.approx.bounds.GaugeCost;
import org.fairflow.core.internal.model.Broadcast;
import org.fairflow.core.internal.model.Ellipsoid;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.statespace.kernel.LinearTileGauge;
import org.fairflow.core.internal.statespace.kernel.PointwiseTileGauge;
import org.fairflow.core.internal.statespace.kernel.TileGauge;
import org.fairflow.core.internal.statespace.kernel.TileKernel;

/**
 * Classes that interact, in the scale-free form of Bonald, Penttinen and Virtamo (2006), section 2.3: each class's rates
 * are in units of what the capacity set gives it alone. It is immutable.
 */
interface CoupledClasses {
    /** Returns each class's rate limit, at least 1 where it has none. The array is shared. */
    double[] limits();

    /** Returns a gauge for the calling thread. */
    TileGauge gauge(TileKernel kernel);

    /** Returns the gauge of one vector of loads. */
    double utilization(double[] loads);

    /** Returns the known facets of the set, as costs by facet and class for capacities of 1. The arrays are shared. */
    double[][] facets(double[] loads);

    /** Returns roughly the nanoseconds that the scalar gauge takes for one state. */
    double nanosPerState();

    /** A polytope, as costs by constraint and class for capacities of 1. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Linear(double[][] costs, double[] limits) implements CoupledClasses {

        @Override
        public TileGauge gauge(TileKernel kernel) {
            return new LinearTileGauge(costs, kernel);
        }

        @Override
        public double utilization(double[] loads) {
            double highest = 0;
            for (double[] row : costs) {
                highest = Math.max(highest, dot(row, loads));
            }
            return highest;
        }

        @Override
        public double[][] facets(double[] loads) {
            return costs;
        }

        @Override
        public double nanosPerState() {
            int entries = 0;
            for (double[] row : costs) {
                for (double cost : row) {
                    entries += cost > 0 ? 1 : 0;
                }
            }
            return CoreTimings.NANOS_PER_COST * (entries + costs.length);
        }
    }

    /** All the classes of a problem whose set is known only by its gauge. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Gauged(Region region, double[] units, double[] limits, double nanosPerState) implements CoupledClasses {

        /** In the levels that a linear program can reach, a state has flows of about this many classes at most. */
        private static final double CLASSES_PRESENT = 6;

        static Gauged of(Problem problem) {
            Gauge gauge = problem.region().gauge();
            double[] limits = problem.rateLimits();
            double[] units = new double[limits.length];
            double[] alone = new double[limits.length];
            for (int i = 0; i < units.length; i++) {
                alone[i] = 1;
                units[i] = 1 / PointwiseTileGauge.checked(gauge.of(alone));
                alone[i] = 0;
                limits[i] /= units[i];
            }
            return new Gauged(problem.region(), units, limits, nanosPerCall(problem));
        }

        private static double nanosPerCall(Problem problem) {
            CapacitySet set = problem.network().capacitySet().orElse(null);
            if (set == null) {
                return 1e9 * GaugeCost.of(problem, CLASSES_PRESENT);
            }
            double nanos = set instanceof Ellipsoid
                    ? CoreTimings.ELLIPSOID_NANOS_PER_CLASS
                    : set instanceof Broadcast
                            ? CoreTimings.BROADCAST_NANOS_PER_CLASS
                            : CoreTimings.OTHER_NANOS_PER_CLASS;
            return nanos * problem.classCount();
        }

        @Override
        public TileGauge gauge(TileKernel kernel) {
            return new PointwiseTileGauge(region.gauge(), units);
        }

        @Override
        public double utilization(double[] loads) {
            return PointwiseTileGauge.checked(region.gauge().of(rates(loads)));
        }

        @Override
        public double[][] facets(double[] loads) {
            Optional<Polytope> known = region.facets(rates(loads));
            if (known.isEmpty()) {
                return new double[0][];
            }
            double[][] costs = new double[known.get().constraintCount()][units.length];
            for (int l = 0; l < costs.length; l++) {
                SparseVector users = known.get().users(l);
                for (int k = 0; k < users.size(); k++) {
                    int i = users.indices()[k];
                    costs[l][i] = users.costs()[k] * units[i] / known.get().capacity(l);
                }
            }
            return costs;
        }

        private double[] rates(double[] loads) {
            double[] rates = Arrays.copyOf(loads, loads.length);
            for (int i = 0; i < rates.length; i++) {
                rates[i] *= units[i];
            }
            return rates;
        }
    }

    static double dot(double[] costs, double[] loads) {
        double sum = 0;
        for (int i = 0; i < costs.length; i++) {
            sum += costs[i] * loads[i];
        }
        return sum;
    }
}
