package org.fairflow.core.internal.statespace;

/**
 * A run of consecutive states of one level, small enough for the first-level cache, laid out as one array per class so
 * that the arithmetic runs over flat arrays. It belongs to one thread.
 */
final class Tile {
    static final int CAPACITY = 512;

    /** The weight of each state less one flow of a class, or 0 where the class has none. */
    final double[][] below;

    /** The flows of each class. */
    final double[][] flows;

    final double[] weights = new double[CAPACITY];
    final double[] probeWeights = new double[CAPACITY];

    private final TileKernel kernel;
    private final int[] totals;

    Tile(int classes, TileKernel kernel) {
        this.kernel = kernel;
        below = new double[classes][CAPACITY + TileKernel.LANES];
        flows = new double[classes][CAPACITY + TileKernel.LANES];
        totals = new int[classes];
    }

    /** Loads {@code count} states from index {@code start} on, given the weights of the level below. */
    void gather(StateOrder order, BlockPattern pattern, double[] lower, int start, int count) {
        int inner = pattern.classes;
        int offset = order.locate(start, inner, totals);
        for (int at = 0; at < count; offset = 0) {
            int total = totals[inner - 1];
            int length = Math.min(count - at, order.size(inner, total) - offset);
            int source = start + at;
            for (int i = totals.length - 1; i >= inner; i--) {
                int held = totals[i] - totals[i - 1];
                copy(lower, source, below[i], at, held > 0 ? length : 0, length);
                kernel.fill(held, flows[i], at, length);
                source -= order.size(i, totals[i - 1] - 1);
            }
            int occupied = Math.max(0, Math.min(length, order.size(inner, total - 1) - offset));
            copy(lower, source, below[inner - 1], at, occupied, length);
            kernel.subtract(total, pattern.others, offset, flows[inner - 1], at, length);
            gatherTabulated(pattern, lower, total > 0 ? source - offset : 0, offset, at, length);
            at += length;
            StateOrder.next(totals, inner);
        }
    }

    /** Loads the classes that vary within a block, whose counterpart in the level below starts at {@code block}. */
    private void gatherTabulated(BlockPattern pattern, double[] lower, int block, int offset, int at, int length) {
        for (int i = pattern.classes - 2; i >= 0; i--) {
            System.arraycopy(pattern.flows[i], offset, flows[i], at, length);
            // A state less a flow of class 0 is the state before it less a flow of class 1.
            int looked = i == 0 ? 1 : length;
            lookUp(lower, block, pattern.below[i], pattern.present[i], offset, below[i], at, looked);
            if (i == 0) {
                System.arraycopy(below[1], at, below[0], at + 1, length - 1);
            }
        }
    }

    private static void lookUp(
            double[] lower, int block, int[] places, double[] present, int offset, double[] to, int at, int length) {
        for (int n = 0; n < length; n++) {
            to[at + n] = lower[block + places[offset + n]] * present[offset + n];
        }
    }

    /** Copies {@code occupied} values and pads them with zeros to {@code length}. */
    private void copy(double[] from, int source, double[] to, int at, int occupied, int length) {
        if (occupied > 0) {
            System.arraycopy(from, source, to, at, occupied);
        }
        if (occupied < length) {
            kernel.fill(0, to, at + occupied, length - occupied);
        }
    }
}
