package org.fairflow.core.internal.statespace;

import org.fairflow.core.Kernel;
import org.fairflow.core.internal.statespace.kernel.TileKernels;

/**
 * Predicts the error of one point by depth. With the poles removed it falls about as rᵏ/k² at utilization r, once the
 * levels have passed the flows that rate limits and the other busy links keep in the system. Many networks do far better,
 * which a short trial run shows. Where many facets are about equally busy, as in a ring, the errors that follow a trial
 * fall more slowly, by about one power of k for each such facet beyond three.
 *
 * @param start the level from which the error falls
 * @param size the error at level k is size × rate^(k − start) × (k/start)^crowding/k²
 * @param ceiling the error before the start, and the most it can be afterwards
 */
record ErrorForecast(LoadLine line, double start, double size, double rate, double crowding, double ceiling) {
    private static final double TYPICAL_SIZE = 3;
    private static final double DEVIATIONS = 6;
    private static final double LEAST_TOLERANCE = 1e-14;
    private static final double FARTHEST = 0x1p60;

    /** A shallow trial that leaves a larger error may not have begun to converge. */
    private static final double SETTLED = 2e-3;

    private static final int HARMLESS_FACETS = 3;
    private static final double MOST_CROWDING = 7;

    /** Returns the forecast that needs no levels. */
    static ErrorForecast typical(LoadLine line) {
        double held = 0;
        for (int i : line.loaded) {
            held += line.utilization * line.boundary[i] * (line.loneDelay(i) - 1);
        }
        double start = Math.max(1, held + DEVIATIONS * Math.sqrt(held) + queued(line));
        return new ErrorForecast(line, start, TYPICAL_SIZE, line.utilization, 0, 1);
    }

    /** Returns the flows that the facets would queue if each were alone, the busiest apart. */
    private static double queued(LoadLine line) {
        double queued = 0;
        double longest = 0;
        for (double[] facet : line.facets) {
            double utilization = line.utilization * Math.min(1, CoupledClasses.dot(facet, line.boundary));
            queued += utilization / (1 - utilization);
            longest = Math.max(longest, utilization / (1 - utilization));
        }
        return Math.min(queued - longest, (line.loaded.length - 1) * longest);
    }

    /** Returns how many facets are as busy as the busiest, each counted by its queue, beyond the harmless few. */
    private double crowdedFacets() {
        double others = queued(line) * (1 - line.utilization) / line.utilization;
        return Math.max(0, Math.min(MOST_CROWDING, 1 + others - HARMLESS_FACETS));
    }

    /** Returns the forecast after a trial run to a checkpoint, or this one if such a run shows nothing. */
    ErrorForecast tried(int depth) {
        int earlier = Convergence.checkpointUpTo(2 * depth / 3);
        if (earlier < Convergence.SHALLOWEST) {
            return this;
        }
        try (Summation trial = new Summation(line, new LevelSums(line, depth, TileKernels.of(Kernel.SCALAR), 1))) {
            trial.run(line.utilization, 0, earlier);
            double before = trial.observedError() * earlier * earlier;
            trial.run(line.utilization, 0, depth);
            double error = trial.observedError();
            double after = error * depth * depth;
            if (error < SETTLED || (error < 1 && after < before && depth >= Summation.doubtedLevels(line))) {
                double seen = StrictMath.pow(after / before, 1.0 / (depth - earlier));
                double falling = seen < rate ? Math.sqrt(seen * rate) : rate;
                return new ErrorForecast(line, trial.depth(), after, falling, crowdedFacets(), 1);
            }
            return error < 1
                    ? new ErrorForecast(
                            line, Math.max(start, depth), Math.max(size, after), rate, crowdedFacets(), error)
                    : this;
        }
    }

    /** Returns the relative error that a run to the given depth would report. */
    double error(double depth) {
        if (depth < Convergence.SHALLOWEST) {
            return 1;
        }
        double error = depth < start ? ceiling : Math.min(ceiling, size / start / start * fall(depth));
        return depth < Summation.doubtedLevels(line)
                ? Math.max(error, Summation.doubt(StrictMath.pow(line.utilization, depth), depth))
                : error;
    }

    /** Returns the share of the error at the start that is left at a greater depth. */
    private double fall(double depth) {
        return Math.min(1, StrictMath.pow(rate, depth - start) * StrictMath.pow(depth / start, crowding - 2));
    }

    /** Returns the depth at which the error falls to a tolerance. */
    double depth(double tolerance) {
        double goal = Math.max(tolerance, LEAST_TOLERANCE);
        double enough = Convergence.SHALLOWEST;
        while (error(enough) > goal && enough < FARTHEST) {
            enough *= 2;
        }
        for (double step = enough / 4; step >= 1; step /= 2) {
            if (error(enough - step) <= goal) {
                enough -= step;
            }
        }
        return enough;
    }
}
