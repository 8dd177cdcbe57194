package org.fairflow.core.internal.statespace.kernel;

/**
 * The states of a block of the first few classes, tabulated. One table serves blocks of every size, since each is a
 * prefix of the next (see {@link StateOrder}). The block's last class holds whatever flows the others leave.
 */
public final class BlockPattern {
    /** Blocks shorter than this on average cost more in bookkeeping than one more tabulated class does. */
    private static final int WORTHWHILE_BLOCK = 64;

    private static final int MOST_ENTRIES = 1 << 17;

    final int classes;

    /** The flows of each class but the last, by state. */
    final double[][] flows;

    /** The flows of all classes but the last. */
    private final double[] others;

    /** By class, from the second to the last but one. */
    private final Predecessors[] predecessors;

    public BlockPattern(int classes, int length) {
        this.classes = classes;
        flows = new double[classes - 1][length + TileKernel.LANES];
        others = new double[length + TileKernel.LANES];
        int[] totals = new int[classes - 1];
        for (int state = 0; classes > 1 && state < length; state++) {
            int before = 0;
            for (int i = 0; i < totals.length; i++) {
                flows[i][state] = totals[i] - before;
                before = totals[i];
            }
            others[state] = before;
            StateOrder.next(totals, 1);
        }
        predecessors = new Predecessors[Math.max(0, classes - 2)];
        for (int i = 0; i < predecessors.length; i++) {
            predecessors[i] = new Predecessors(flows[i + 1]);
        }
    }

    /** Returns the predecessors by a class of the block that is neither its first nor its last. */
    Predecessors predecessors(int trafficClass) {
        return predecessors[trafficClass - 1];
    }

    /** Returns the place of a state less one of its flows of class 0, which is the state before less one of class 1. */
    int firstClassBelow(int state) {
        return classes == 2 ? state - 1 : predecessors(1).places[state - 1];
    }

    /** Returns the column that, times {@link #slope}, is the part of any class's flows that varies within a block. */
    double[] column(int trafficClass) {
        return trafficClass < classes - 1 ? flows[trafficClass] : others;
    }

    int slope(int trafficClass) {
        if (trafficClass == classes - 1) {
            return -1;
        }
        return trafficClass < classes ? 1 : 0;
    }

    /** Returns this pattern if it suits the level, and otherwise one that does. */
    public BlockPattern suitedTo(StateOrder order, int level) {
        int all = order.classes();
        int inner = Math.min(2, all);
        while (inner < all
                && order.size() < WORTHWHILE_BLOCK * StateOrder.count(all - inner + 1, level)
                && order.size(inner + 1, level) <= MOST_ENTRIES / inner) {
            inner++;
        }
        int length = order.size(inner, level);
        return inner == classes && length + TileKernel.LANES <= others.length
                ? this
                : new BlockPattern(inner, 2 * length);
    }
}
