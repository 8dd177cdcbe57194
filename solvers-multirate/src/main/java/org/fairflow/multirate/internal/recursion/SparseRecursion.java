package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.LinkSpeeds;

/**
 * The Kaufman-Roberts recursion over only the demands that flows can add up to. Limits with many digits make a grid of
 * 10⁹ steps, of which a few classes reach some thousands, and p is 0 on all the others.
 *
 * <p>The demands come in rising order by a merge: each group points at the least known demand to which one of its flows
 * has not yet been added. Once the recursion has reached a capacity C, that is also where the group's window begins.
 */
final class SparseRecursion implements BatchSolver {
    private static final double MOST_DEMANDS = 1 << 22;

    /** A grid of fewer steps takes no time worth saving. */
    private static final double FEWEST_STEPS = 1 << 17;

    private final GridLink link;
    private final long[] sizes;
    private final int[] next;
    private final PartialSums sums;

    /** Has a mark at each demand that was reached. */
    private final CumulativeSums reached = new CumulativeSums();

    SparseRecursion(GridLink link) {
        this.link = link;
        sizes = Arrays.stream(link.demands()).mapToLong(demand -> (long) demand).toArray();
        next = new int[sizes.length];
        sums = new PartialSums(link);
    }

    /** Returns whether this pass is quicker on a link than a pass over its whole grid with a point in each lane. */
    static boolean suits(GridLink link) {
        double steps = link.inSteps(link.capacity());
        return steps > FEWEST_STEPS
                && mostDemands(link) <= MOST_DEMANDS
                && RecursionKernel.MOST_LANES * seconds(link) < steps * LinkSpeeds.secondsPerStep(link);
    }

    static double seconds(GridLink link) {
        return mostDemands(link) * LinkSpeeds.secondsPerDemand(link);
    }

    static double bytes(GridLink link) {
        return mostDemands(link) * CumulativeSums.BYTES_PER_MARK;
    }

    /**
     * Bounds the number of states within the capacity. The groups of the greatest demands count as a box, and the k
     * others as the simplex of volume (C + Σ cⱼ)^k / (k! Π cⱼ), which holds a unit cube for each of their states.
     */
    private static double mostDemands(GridLink link) {
        double[] sizes = link.demands();
        double least = Double.POSITIVE_INFINITY;
        double box = 1;
        for (int first = 0; first <= sizes.length && box <= MOST_DEMANDS; first++) {
            double side = (double) link.top();
            for (int j = first; j < sizes.length; j++) {
                side += sizes[j];
            }
            double states = box;
            for (int j = first; j < sizes.length; j++) {
                states *= side / sizes[j] / (sizes.length - j);
            }
            least = Math.min(least, states);
            box *= first < sizes.length ? Math.floor((double) link.top() / sizes[first]) + 1 : 1;
        }
        return least;
    }

    @Override
    public void solveLoads(double[] loads, int points, Solution solution) {
        for (int point = 0; point < points; point++) {
            int offset = point * link.classCount();
            if (restart(loads, offset)) {
                answer(link.capacity(), link.slack(loads, offset), solution, point);
            }
        }
    }

    @Override
    public void solveCapacityRange(double[] loads, int varied, double[] capacities, int points, Solution solution) {
        if (varied != link.index() || !restart(loads, 0)) {
            return;
        }
        double load = link.load(loads, 0);
        double roundoff = link.roundoff(loads, 0);
        for (int point : PartialSums.rising(link, capacities, points)) {
            answer(capacities[point], link.slack(capacities[point], load, roundoff), solution, point);
        }
    }

    /** Goes back to an empty link under other loads, and returns whether the recursion can take them. */
    private boolean restart(double[] loads, int offset) {
        link.merge(loads, offset, sums.loads);
        reached.restart();
        Arrays.fill(next, 0);
        return KaufmanRobertsState.admits(link, sums.loads);
    }

    private void answer(double capacity, double slack, Solution solution, int point) {
        if (!link.loss() && slack <= 0) {
            return;
        }
        long top = (long) link.inSteps(capacity);
        double fraction = link.inSteps(capacity) - (double) top;
        for (long demand = nextDemand(); demand <= top; demand = nextDemand()) {
            reach(demand);
        }
        sums.empty = reached.mass(0);
        sums.busy = reached.massFrom(1);
        sums.area = reached.area(reached.last(), top, fraction);
        for (int j = 0; j < sizes.length; j++) {
            sums.windows[j] = reached.massFrom(next[j]);
            sums.areas[j] = next[j] == 0 ? 0 : reached.area(next[j] - 1, top - sizes[j], fraction);
        }
        sums.weighWindows();
        sums.report(capacity, slack, solution, point);
    }

    private long nextDemand() {
        long least = Long.MAX_VALUE;
        for (int j = 0; j < sizes.length; j++) {
            least = Math.min(least, reached.mark(next[j]) + sizes[j]);
        }
        return least;
    }

    private void reach(long demand) {
        double sum = RecursionKernel.FLOOR;
        for (int j = 0; j < sizes.length; j++) {
            if (reached.mark(next[j]) + sizes[j] == demand) {
                sum += sums.loads[j] * reached.mass(next[j]++);
            }
        }
        reached.add(demand, sum / (double) demand, 0);
        if (reached.total() > RecursionKernel.CEILING) {
            reached.shrink(Math.scalb(RecursionKernel.START, -Math.getExponent(reached.total())));
        }
    }
}
