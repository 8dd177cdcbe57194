package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;

/**
 * Solves one load vector at many capacities in one run of the recursion, since p does not depend on the capacity.
 *
 * <p>Under loss sharing the mass of each window slides along with n. Otherwise only their weighted sum is needed, and by
 * the recursion it changes by (ρ − n) p(n) at each step. Sliding subtracts, so a sum is taken afresh whenever it has
 * shrunk enough to have lost a few bits. When that happens depends on the loads alone, not on the capacities asked for.
 */
final class CapacityPass {
    /** The steps that the recursion runs ahead of the sums. */
    private static final int LEAD = 512;

    private static final double MOST_SHRINKAGE = 64;

    /** A sum below this stands for a probability that is reported as 0, and is not worth taking afresh. */
    private static final double NEGLIGIBLE = 0x1p-890;

    private final GridLink link;
    private final int[] demands;
    private final KaufmanRobertsState occupancy;
    private final Ring masses;
    private final Ring areas;
    private final PartialSums tally;

    /** The greatest mass of each window, and then of their weighted sum, since it was taken afresh. */
    private final double[] peaks;

    /** For each capacity, its whole steps in the upper half and its point in the lower, sorted. */
    private long[] order = new long[0];

    /** The last n that the sums include, and H there. */
    private int position;

    private double area;
    private double gridLoad;

    CapacityPass(GridLink link) {
        this.link = link;
        this.occupancy = new KaufmanRobertsState(link, new ScalarRecursion(), LEAD);
        this.demands = occupancy.demands();
        this.masses = new Ring(link.window(), 1, 0);
        this.areas = new Ring(link.window(), 1, 0);
        this.tally = new PartialSums(link);
        this.peaks = new double[demands.length + 1];
    }

    static double bytes(GridLink link) {
        return KaufmanRobertsState.bytes(link, LEAD) + 2 * Ring.bytes(link.window());
    }

    /** Answers each capacity, up to the link's own, at which the loads are stable. */
    void solve(double[] loads, double[] capacities, int count, Solution solution) {
        link.merge(loads, 0, tally.loads);
        if (!KaufmanRobertsState.admits(link, tally.loads)) {
            return;
        }
        int points = sort(capacities, count);
        double load = link.load(loads, 0);
        double roundoff = link.roundoff(loads, 0);
        restart();
        for (int k = 0; k < points; k++) {
            int point = (int) order[k];
            moveTo((int) (order[k] >>> Integer.SIZE));
            double capacity = capacities[point];
            double slack = link.slack(capacity, load, roundoff);
            if (link.loss() || slack > 0) {
                interpolate(link.inSteps(capacity) - position);
                tally.report(capacity, slack, solution, point);
            }
        }
    }

    private int sort(double[] capacities, int count) {
        if (order.length < count) {
            order = new long[count];
        }
        int points = 0;
        for (int point = 0; point < count; point++) {
            if (capacities[point] <= link.capacity()) {
                order[points++] = ((long) link.inSteps(capacities[point]) << Integer.SIZE) | point;
            }
        }
        Arrays.sort(order, 0, points);
        return points;
    }

    private void restart() {
        occupancy.restart();
        occupancy.load(0, tally.loads);
        tally.restart();
        Arrays.fill(tally.windows, tally.empty);
        tally.weighWindows();
        Arrays.fill(peaks, tally.empty);
        peaks[demands.length] = tally.outflow;
        gridLoad = link.gridLoad(tally.loads);
        masses.clear();
        areas.clear();
        masses.values()[0] = tally.empty;
        position = 0;
        area = 0;
    }

    private void moveTo(int target) {
        while (position < target) {
            if (position == occupancy.position()) {
                rescale();
                occupancy.advance(position + LEAD);
            }
            step();
        }
    }

    private void step() {
        int n = ++position;
        double p = occupancy.term(0, n);
        area += tally.empty + tally.busy;
        tally.busy += p;
        areas.set(0, n, area);
        masses.set(0, n, tally.empty + tally.busy);
        if (link.loss()) {
            slideWindows(p);
        } else {
            tally.outflow += (gridLoad - n) * p;
            if (hasShrunk(demands.length, tally.outflow)) {
                weighAfresh();
            }
        }
    }

    private void slideWindows(double p) {
        double[] windows = tally.windows;
        for (int j = 0; j < demands.length; j++) {
            windows[j] += p - occupancy.term(0, position - demands[j]);
            if (hasShrunk(j, windows[j])) {
                windows[j] = sumBack(0, demands[j]);
                peaks[j] = windows[j];
            }
        }
    }

    private void weighAfresh() {
        double window = 0;
        int summed = 0;
        for (int j = demands.length - 1; j >= 0; j--) {
            window += sumBack(summed, demands[j]);
            summed = demands[j];
            tally.windows[j] = window;
        }
        tally.weighWindows();
        peaks[demands.length] = tally.outflow;
    }

    /** Follows the peak of a sliding sum, and returns whether the sum has fallen far below it. */
    private boolean hasShrunk(int index, double sum) {
        if (sum > peaks[index]) {
            peaks[index] = sum;
        }
        return sum * MOST_SHRINKAGE < peaks[index] && peaks[index] > NEGLIGIBLE;
    }

    /** Returns the sum of the terms that lie at least {@code from} and fewer than {@code to} steps back. */
    private double sumBack(int from, int to) {
        double sum = 0;
        for (int back = from; back < to; back++) {
            sum += occupancy.term(0, position - back);
        }
        return sum;
    }

    private void rescale() {
        double factor = occupancy.rescale(0);
        if (factor != 1) {
            masses.shrink(0, position, factor);
            areas.shrink(0, position, factor);
            tally.scale(factor);
            area *= factor;
            for (int j = 0; j < peaks.length; j++) {
                peaks[j] *= factor;
            }
        }
    }

    /** Gives the tally H at a capacity that lies {@code fraction} of a step past the position. */
    private void interpolate(double fraction) {
        double[] earlierAreas = areas.values();
        double[] earlierMasses = masses.values();
        for (int j = 0; j < demands.length; j++) {
            int at = (position - demands[j]) & (earlierAreas.length - 1);
            tally.areas[j] = earlierAreas[at] + fraction * earlierMasses[at];
        }
        tally.area = area + fraction * (tally.empty + tally.busy);
    }
}
