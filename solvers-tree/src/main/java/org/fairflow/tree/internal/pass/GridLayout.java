package org.fairflow.tree.internal.pass;

/**
 * The grids on which a tree is solved under balanced fairness.
 *
 * @param step each link's fine step
 * @param tolerance the relative error that coarser grids for the sums may cause, or 0 to form them on the fine grids. Above 0,
 *     the steps are all the same and divide every rate limit.
 * @param leastLevel the lowest level that each link's sums may have, whatever the error
 * @param offGrid whether several capacities lie between grid points, which a tolerance then has to allow for
 * @param testShift how much more each link may carry and still pass a speed test
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record GridLayout(double[] step, double tolerance, int[] leastLevel, boolean offGrid, double[] testShift) {
    /** From this tolerance up, interpolation through fewer points is quicker in all. */
    private static final double LOOSE = 1e-7;

    /** Returns the number of points through which sequences are interpolated. */
    public int order() {
        return tolerance >= LOOSE ? 8 : 16;
    }

    /** Returns the mass that may be trimmed from each tail. */
    double trimmed() {
        return Math.max(1e-20, 1e-7 * tolerance);
    }
}
