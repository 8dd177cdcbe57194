package org.fairflow.lp.internal.continuous;

import java.util.Arrays;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.internal.model.TwoCell;

/**
 * Importance sampling on the unit cube, with a density that is constant on each cell of a grid.
 *
 * <p>The balance function grows roughly as the product of its flows' 1/a, whose variance is exponential in their number.
 * Drawing flows in proportion to 1/a cancels that product. For two cells the time per bit at the stability limit is
 * known, and cancels it better.
 */
final class ImportanceDensity {
    private static final int MOST_CELLS = 512;

    /** The share of the mean density that every cell gets, so that no weight is large. */
    private static final double FLOOR = 0.01;

    private final int divisions;
    private final double[] cumulative;

    private ImportanceDensity(int divisions, double[] cumulative) {
        this.divisions = divisions;
        this.cumulative = cumulative;
    }

    /** Returns the placement that moves nothing. */
    static ImportanceDensity even() {
        return new ImportanceDensity(1, new double[] {0, 1});
    }

    static ImportanceDensity favouringSlowFlows(ContinuousSystem system) {
        int dimension = system.dimension();
        int divisions = (int) (StrictMath.pow(MOST_CELLS, 1.0 / dimension) + 1e-9);
        double[] times = new double[(int) StrictMath.pow(divisions, dimension)];
        for (int cell = 0; cell < times.length; cell++) {
            double[] centre = new double[dimension];
            Arrays.fill(centre, 0.5);
            moveInto(cell, divisions, centre);
            double[] position = system.position(centre);
            times[cell] = system instanceof TwoCell cells
                    ? cells.timeWithMirrorImage(position[0])
                    : 1 / FlowSets.loneRate(system, position);
        }
        double total = Arrays.stream(times).sum();
        double[] cumulative = new double[times.length + 1];
        for (int cell = 0; cell < times.length; cell++) {
            cumulative[cell + 1] = cumulative[cell] + (1 - FLOOR) * times[cell] / total + FLOOR / times.length;
        }
        cumulative[times.length] = 1;
        return new ImportanceDensity(divisions, cumulative);
    }

    /** Moves a uniform point so that it follows this density, and returns the weight that undoes the bias. */
    double move(double[] uniform) {
        int found = Arrays.binarySearch(cumulative, 0, cumulative.length - 1, uniform[0]);
        int cell = found >= 0 ? found : -found - 2;
        double chance = cumulative[cell + 1] - cumulative[cell];
        uniform[0] = (uniform[0] - cumulative[cell]) / chance;
        moveInto(cell, divisions, uniform);
        return 1 / (chance * (cumulative.length - 1));
    }

    private static void moveInto(int cell, int divisions, double[] point) {
        int rest = cell;
        for (int k = 0; k < point.length; k++) {
            point[k] = Math.max(0x1p-53, Math.min(1 - 0x1p-53, (rest % divisions + point[k]) / divisions));
            rest /= divisions;
        }
    }
}
