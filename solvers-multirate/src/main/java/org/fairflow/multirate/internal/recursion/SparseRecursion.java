package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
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
    /** A demand, its term twice over and its two sums, in arrays that grow by doubling. */
    private static final double BYTES_PER_DEMAND = 2 * 40;

    private static final double MOST_DEMANDS = 1 << 22;

    /** A grid of fewer steps takes no time worth saving. */
    private static final double FEWEST_STEPS = 1 << 17;

    private final GridLink link;
    private final long[] sizes;
    private final int[] next;
    private final PartialSums sums;
    private final RangeSums terms = new RangeSums();

    /** The demands reached so far, and at each the sum of p up to it, and H. */
    private long[] demands = new long[1];

    private double[] masses = new double[1];
    private double[] areas = new double[1];
    private int count;

    /** All terms and sums before this one have shrunk to 0. */
    private int live;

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
        return mostDemands(link) * BYTES_PER_DEMAND;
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
        IntStream.range(0, points)
                .filter(point -> capacities[point] <= link.capacity())
                .boxed()
                .sorted(Comparator.comparingDouble(point -> capacities[point]))
                .forEachOrdered(point ->
                        answer(capacities[point], link.slack(capacities[point], load, roundoff), solution, point));
    }

    /** Goes back to an empty link under other loads, and returns whether the recursion can take them. */
    private boolean restart(double[] loads, int offset) {
        link.merge(loads, offset, sums.loads);
        sums.restart();
        terms.clear();
        terms.add(sums.empty);
        masses[0] = sums.empty;
        Arrays.fill(next, 0);
        count = 1;
        live = 0;
        return KaufmanRobertsState.admits(link, sums.loads);
    }

    private void answer(double capacity, double slack, Solution solution, int point) {
        if (!link.loss() && slack <= 0) {
            return;
        }
        double steps = link.inSteps(capacity);
        long top = (long) steps;
        for (long demand = nextDemand(); demand <= top; demand = nextDemand()) {
            reach(demand);
        }
        sums.empty = terms.get(0);
        sums.busy = terms.from(1);
        sums.area = area(count - 1, top, steps - (double) top);
        for (int j = 0; j < sizes.length; j++) {
            sums.windows[j] = terms.from(next[j]);
            sums.areas[j] = next[j] == 0 ? 0 : area(next[j] - 1, top - sizes[j], steps - (double) top);
        }
        sums.weighWindows();
        sums.report(capacity, slack, solution, point);
    }

    /** Returns H at {@code whole + fraction}, given the last demand that is not above that. */
    private double area(int last, long whole, double fraction) {
        return areas[last] + masses[last] * ((double) (whole - demands[last]) + fraction);
    }

    private long nextDemand() {
        long least = Long.MAX_VALUE;
        for (int j = 0; j < sizes.length; j++) {
            least = Math.min(least, demands[next[j]] + sizes[j]);
        }
        return least;
    }

    private void reach(long demand) {
        double sum = RecursionKernel.FLOOR;
        for (int j = 0; j < sizes.length; j++) {
            if (demands[next[j]] + sizes[j] == demand) {
                sum += sums.loads[j] * terms.get(next[j]++);
            }
        }
        if (count == demands.length) {
            demands = Arrays.copyOf(demands, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
            areas = Arrays.copyOf(areas, 2 * count);
        }
        double term = sum / (double) demand;
        terms.add(term);
        demands[count] = demand;
        areas[count] = area(count - 1, demand, 0);
        masses[count] = masses[count - 1] + term;
        if (masses[count++] > RecursionKernel.CEILING) {
            rescale();
        }
    }

    private void rescale() {
        double factor = Math.scalb(RecursionKernel.START, -Math.getExponent(masses[count - 1]));
        terms.shrink(live, factor);
        RangeSums.shrink(masses, live, count, factor);
        RangeSums.shrink(areas, live, count, factor);
        while (masses[live] == 0 && areas[live] == 0) {
            live++;
        }
    }
}
