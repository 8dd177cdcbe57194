package org.fairflow.multirate.internal.contour;

/** The trapezoid rule for one point at a time. It goes over the nodes in three passes, so that their work overlaps. */
final class ScalarContour implements ContourKernel {
    /** For each node the exponent, and then the term in its place. */
    private final double[] real = new double[NODES];

    private final double[] imaginary = new double[NODES];

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void add(double[] table, int groups, double[] flows, double[] sums) {
        int row = ContourKernel.rowLength(groups);
        for (int node = 0; node < NODES; node++) {
            exponent(table, node * row, groups, flows, node);
        }
        for (int node = 0; node < NODES; node++) {
            term(table, node * row + row - 3, flows[groups], node);
        }
        for (int j = 0; j <= groups; j++) {
            double sum = sums[j];
            for (int node = 0; node < NODES; node++) {
                sum += real[node] * table[node * row + 2 * j] + imaginary[node] * table[node * row + 2 * j + 1];
            }
            sums[j] = sum;
        }
    }

    private void exponent(double[] table, int at, int groups, double[] flows, int node) {
        double decay = 0;
        double phase = 0;
        for (int j = 0; j < groups; j++) {
            decay += flows[j] * table[at + 2 * j];
            phase += flows[j] * table[at + 2 * j + 1];
        }
        real[node] = decay;
        imaginary[node] = phase;
    }

    private void term(double[] table, int at, double cutoff, int node) {
        if (real[node] > cutoff) {
            real[node] = 0;
            imaginary[node] = 0;
            return;
        }
        double size = Elementary.decay(real[node]);
        double turns = imaginary[node] * Elementary.TURNS_PER_RADIAN + table[at];
        double x = Elementary.wrap(turns);
        double sine = Elementary.sinPi(x);
        double twice = (size + size) * sine;
        double along = size - twice * sine;
        double across = twice * Elementary.cosPi(x);
        real[node] = along * table[at + 1] - across * table[at + 2];
        imaginary[node] = along * table[at + 2] + across * table[at + 1];
    }
}
