package org.fairflow.core.internal.statespace.kernel;

/**
 * A run of consecutive states of one level, small enough for the first-level cache, laid out as one array per class so
 * that the arithmetic runs over flat arrays. It belongs to one thread.
 *
 * <p>The states of a tile that lie in one block are a <em>piece</em>. Within a piece the flows of a class are a constant
 * plus a multiple of a column of the {@link BlockPattern}, so they are written out only where a rate limit needs them.
 */
public final class Tile {
    public static final int CAPACITY = 512;

    /** The weight of each state less one flow of a class, or 0 where the class has none. */
    public final double[][] below;

    public final double[] weights = new double[CAPACITY + TileKernel.LANES];

    private final TileKernel kernel;
    private final int[] totals;

    /** The first state of each piece, and then the number of states. */
    private final int[] starts = new int[CAPACITY + 1];

    /** The constant part of the flows, by piece and then class. */
    private final int[] constants;

    private int pieces;

    /** The place of the first state in its block. Every later piece starts its own. */
    private int firstOffset;

    public Tile(int classes, TileKernel kernel) {
        this.kernel = kernel;
        below = new double[classes][CAPACITY + TileKernel.LANES];
        totals = new int[classes];
        constants = new int[classes * CAPACITY];
    }

    /** Loads {@code count} states from index {@code start} on, given the weights of the level below. */
    public void gather(StateOrder order, BlockPattern pattern, double[] lower, int start, int count) {
        int inner = pattern.classes;
        firstOffset = order.locate(start, inner, totals);
        pieces = 0;
        while (starts[pieces] < count) {
            int at = starts[pieces];
            int length = Math.min(count - at, order.size(inner, totals[inner - 1]) - offset(pieces));
            gatherPiece(order, pattern, lower, start + at, length);
            starts[++pieces] = at + length;
            StateOrder.next(totals, inner);
        }
        if (inner > 1) {
            // A state less a flow of class 0 is the state before it less a flow of class 1.
            System.arraycopy(below[1], 0, below[0], 1, count - 1);
        }
    }

    private void gatherPiece(StateOrder order, BlockPattern pattern, double[] lower, int index, int length) {
        int inner = pattern.classes;
        int at = starts[pieces];
        int offset = offset(pieces);
        int source = index;
        for (int i = totals.length - 1; i >= inner; i--) {
            int held = totals[i] - totals[i - 1];
            constants[pieces * totals.length + i] = held;
            copy(lower, source, below[i], at, held > 0 ? length : 0, length);
            source -= order.size(i, totals[i - 1] - 1);
        }
        int total = totals[inner - 1];
        constants[pieces * totals.length + inner - 1] = total;
        int occupied = Math.max(0, Math.min(length, order.size(inner, total - 1) - offset));
        copy(lower, source, below[inner - 1], at, occupied, length);
        int block = total > 0 ? source - offset : 0;
        for (int i = 1; i < inner - 1; i++) {
            kernel.spread(lower, block, pattern.predecessors(i), offset, below[i], at, length);
        }
        if (at == 0 && inner > 1) {
            below[0][0] = pattern.flows[0][offset] > 0 ? lower[block + pattern.firstClassBelow(offset)] : 0;
        }
    }

    /** Copies {@code occupied} values and pads them with zeros to {@code length}. */
    private void copy(double[] from, int source, double[] to, int at, int occupied, int length) {
        if (occupied > 0) {
            System.arraycopy(from, source, to, at, occupied);
        }
        if (occupied < length) {
            kernel.clear(to, at + occupied, length - occupied);
        }
    }

    /** Writes the flows of a class in each state. */
    public void writeFlows(BlockPattern pattern, int trafficClass, double[] out) {
        double slope = pattern.slope(trafficClass);
        double[] column = pattern.column(trafficClass);
        for (int piece = 0; piece < pieces; piece++) {
            int at = starts[piece];
            double constant = constant(pattern, piece, trafficClass);
            kernel.affine(constant, slope, column, offset(piece), out, at, starts[piece + 1] - at);
        }
    }

    /** Adds the flows of a class times the weights to the partial sums that start at {@code place}. */
    public void sumFlows(BlockPattern pattern, int trafficClass, double[] sums, int place) {
        double slope = pattern.slope(trafficClass);
        double[] column = pattern.column(trafficClass);
        for (int piece = 0; piece < pieces; piece++) {
            int at = starts[piece];
            double constant = constant(pattern, piece, trafficClass);
            if (constant > 0 || slope > 0) {
                kernel.dot(constant, slope, column, offset(piece), weights, at, starts[piece + 1] - at, sums, place);
            }
        }
    }

    private int constant(BlockPattern pattern, int piece, int trafficClass) {
        return trafficClass < pattern.classes - 1 ? 0 : constants[piece * totals.length + trafficClass];
    }

    private int offset(int piece) {
        return piece == 0 ? firstOffset : 0;
    }
}
