package org.fairflow.core.internal.statespace.kernel;

/** The gauge of a polytope: the greatest of the constraints' sums, each over the classes that it holds. */
public final class LinearTileGauge implements TileGauge {
    private final double[][] costs;
    private final TileKernel kernel;

    // The terms of all the sums, and where each constraint's terms end.
    private final double[] weights;
    private final double[][] terms;
    private final int[] ends;

    /** Takes the costs by constraint and class, for capacities of 1. */
    public LinearTileGauge(double[][] costs, TileKernel kernel) {
        this.costs = costs;
        this.kernel = kernel;
        int entries = 0;
        for (double[] row : costs) {
            for (double cost : row) {
                entries += cost > 0 ? 1 : 0;
            }
        }
        weights = new double[entries];
        terms = new double[entries][];
        ends = new int[costs.length];
    }

    @Override
    public void apply(int[] classes, double[] factors, double[][] rates, int inputs, double[] out, int count) {
        int used = 0;
        for (int l = 0; l < costs.length; l++) {
            for (int j = 0; j < inputs; j++) {
                double cost = costs[l][classes[j]];
                if (cost > 0) {
                    weights[used] = cost * factors[j];
                    terms[used++] = rates[j];
                }
            }
            ends[l] = used;
        }
        kernel.greatestSum(weights, terms, ends, out, TileGauge.padded(count));
    }
}
