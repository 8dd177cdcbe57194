package org.fairflow.core;

import java.util.List;
import org.fairflow.core.internal.model.SizeShapes;

/**
 * The shape of the distribution of flow sizes, which is scaled to the class's mean size. Balanced fairness and loss
 * systems are insensitive to it. Only Fairflow implements this.
 */
public interface SizeDistribution {
    /** Returns the exponential distribution, the default. */
    static SizeDistribution exponential() {
        return of(new SizeShapes.Exponential());
    }

    /** Returns the distribution in which every flow has the mean size. */
    static SizeDistribution deterministic() {
        return of(new SizeShapes.Deterministic());
    }

    /** Returns the Pareto distribution whose tail falls as size to the power {@code -shape}, with shape above 1. */
    static SizeDistribution pareto(double shape) {
        return of(new SizeShapes.Pareto(shape));
    }

    /** Returns the lognormal distribution with the given coefficient of variation (deviation over mean). */
    static SizeDistribution lognormal(double cv) {
        return of(new SizeShapes.Lognormal(cv));
    }

    /** Returns the mix of two exponentials with balanced means and a coefficient of variation of at least 1. */
    static SizeDistribution hyperexponential(double cv) {
        return of(new SizeShapes.Hyperexponential(cv));
    }

    /**
     * Returns a measured distribution, linear between its points.
     *
     * @param sizes sizes in any one unit, never falling
     * @param cumulative the share of flows no larger than each size, never falling and ending at 1
     */
    static SizeDistribution measured(List<Double> sizes, List<Double> cumulative) {
        return of(new SizeShapes.Measured(sizes, cumulative));
    }

    private static SizeDistribution of(SizeShapes.Shape shape) {
        record Sizes(SizeShapes.Shape shape) implements SizeDistribution, SizeShapes.Shaped {
            @Override
            public String toString() {
                return shape.toString();
            }
        }
        return new Sizes(shape);
    }
}
