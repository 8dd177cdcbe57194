package org.fairflow.core.internal.statespace;

import java.util.Arrays;

/** The gauge of a polytope: the greatest of the constraints' sums, each taken two classes at a pass. */
final class LinearTileGauge implements TileGauge {
    private final double[][] costs;
    private final TileKernel kernel;
    private final double[] zeros = new double[Tile.CAPACITY];
    private final double[] partial = new double[Tile.CAPACITY];
    private final int[] users;

    /** Takes the costs by constraint and class, for capacities of 1. */
    LinearTileGauge(double[][] costs, TileKernel kernel) {
        this.costs = costs;
        this.kernel = kernel;
        users = new int[costs[0].length];
    }

    @Override
    public void apply(int[] classes, double[] factors, double[][] rates, int inputs, double[] out, int count) {
        int length = TileGauge.padded(count);
        Arrays.fill(out, 0, length, 0);
        for (double[] row : costs) {
            int used = 0;
            for (int j = 0; j < inputs; j++) {
                if (row[classes[j]] > 0) {
                    users[used++] = j;
                }
            }
            for (int k = 0; k < used; k += 2) {
                int first = users[k];
                int second = users[Math.min(k + 1, used - 1)];
                double a = row[classes[first]] * factors[first];
                double b = second == first ? 0 : row[classes[second]] * factors[second];
                double[] base = k == 0 ? zeros : partial;
                if (k + 2 < used) {
                    kernel.add(base, a, rates[first], b, rates[second], partial, length);
                } else {
                    kernel.raise(base, a, rates[first], b, rates[second], out, length);
                }
            }
        }
    }
}
