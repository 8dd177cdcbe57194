package org.fairflow.core.internal.statespace;

/**
 * The states of a block of the first few classes, tabulated. One table serves blocks of every size, since each is a
 * prefix of the next (see {@link StateOrder}). The block's last class holds whatever flows the others leave.
 */
final class BlockPattern {
    /** Blocks shorter than this on average cost more in bookkeeping than one more tabulated class does. */
    private static final int WORTHWHILE_BLOCK = 64;

    private static final int MOST_ENTRIES = 1 << 17;

    final int classes;

    /** The flows of each class but the last, by state. */
    final double[][] flows;

    /** 1 where a class has flows and 0 elsewhere. */
    final double[][] present;

    /** Where the state with one flow less lies in its own block, or 0 if there is none. */
    final int[][] below;

    /** The flows of all classes but the last. */
    final double[] others;

    BlockPattern(int classes, int length) {
        this.classes = classes;
        flows = new double[classes - 1][length];
        present = new double[classes - 1][length];
        below = new int[classes - 1][length];
        others = new double[length + TileKernel.LANES];
        int[] totals = new int[classes - 1];
        int[] seen = new int[classes - 1];
        for (int state = 0; classes > 1 && state < length; state++) {
            int before = 0;
            for (int i = 0; i < totals.length; i++) {
                if (totals[i] > before) {
                    flows[i][state] = totals[i] - before;
                    present[i][state] = 1;
                    below[i][state] = seen[i]++;
                }
                before = totals[i];
            }
            others[state] = before;
            StateOrder.next(totals, 1);
        }
    }

    /** Returns this pattern if it suits the level, and otherwise one that does. */
    BlockPattern suitedTo(StateOrder order, int level) {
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
