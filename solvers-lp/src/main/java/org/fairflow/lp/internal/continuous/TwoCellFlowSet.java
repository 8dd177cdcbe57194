package org.fairflow.lp.internal.continuous;

import org.fairflow.core.internal.model.TwoCell;
import org.fairflow.lp.internal.ProgramTimings;

/**
 * Flows of the two-cell system, whose linear program has a greedy solution.
 *
 * <p>A unit of time in which flows x and y are served together replaces b(x)/a(x) + b(y)/a(y) units of serving them
 * alone. So each cell offers its flows in falling order of that efficiency b/a, and they are paired while the sum
 * exceeds 1.
 */
final class TwoCellFlowSet implements FlowSet {
    private final TwoCell cells;
    private final double[] timeAlone;
    private final double[] timeTogether;
    private final double[] efficiency;
    private final boolean[] inFirstCell;

    /** The slots of the first cell and then of the second, each by falling efficiency. */
    private final int[] order;

    private int firstCellSize = -1;

    TwoCellFlowSet(TwoCell cells, int slots) {
        this.cells = cells;
        timeAlone = new double[slots];
        timeTogether = new double[slots];
        efficiency = new double[slots];
        inFirstCell = new boolean[slots];
        order = new int[slots];
    }

    @Override
    public void place(int slot, double[] position) {
        timeAlone[slot] = 1 / cells.alone(position[0]);
        timeTogether[slot] = 1 / cells.together(position[0]);
        efficiency[slot] = timeAlone[slot] / timeTogether[slot];
        inFirstCell[slot] = TwoCell.inFirstCell(position[0]);
        firstCellSize = -1;
    }

    private void sort() {
        firstCellSize = 0;
        for (int slot = 0; slot < order.length; slot++) {
            firstCellSize += inFirstCell[slot] ? 1 : 0;
            int at = slot;
            for (; at > 0 && precedes(slot, order[at - 1]); at--) {
                order[at] = order[at - 1];
            }
            order[at] = slot;
        }
    }

    private boolean precedes(int slot, int other) {
        return inFirstCell[slot] == inFirstCell[other] ? efficiency[slot] > efficiency[other] : inFirstCell[slot];
    }

    @Override
    public double gauge(int present, double[] demand) {
        if (firstCellSize < 0) {
            sort();
        }
        double time = 0;
        for (int slot = 0; slot < order.length; slot++) {
            time += demand[slot] * timeAlone[slot];
        }
        return time - saving(demand);
    }

    private double saving(double[] demand) {
        double saving = 0;
        int first = -1;
        int second = firstCellSize - 1;
        double firstLeft = 0;
        double secondLeft = 0;
        while (true) {
            while (firstLeft == 0 && ++first < firstCellSize) {
                firstLeft = demand[order[first]] * timeTogether[order[first]];
            }
            while (secondLeft == 0 && ++second < order.length) {
                secondLeft = demand[order[second]] * timeTogether[order[second]];
            }
            double paired = firstLeft < secondLeft ? firstLeft : secondLeft;
            double gain = paired > 0 ? efficiency[order[first]] + efficiency[order[second]] - 1 : 0;
            if (gain <= 0) {
                return saving;
            }
            saving += gain * paired;
            firstLeft -= paired;
            secondLeft -= paired;
        }
    }

    @Override
    public double gaugeSeconds() {
        return ProgramTimings.TWO_CELL_FLOW * (1 + order.length);
    }
}
