package org.fairflow.multirate.internal;

import java.util.Arrays;
import org.fairflow.core.internal.Solution;

/**
 * Solves one load vector at many capacities in one run of the recursion, since p does not depend on the capacity.
 *
 * <p>The mass of each window slides along with n. Sliding subtracts, so a window is summed afresh whenever it has shrunk
 * enough to have lost a few bits. When that happens depends on the loads alone, and not on the capacities asked for.
 */
final class CapacityPass {
    /** The steps that the recursion runs ahead of the sums. */
    private static final int LEAD = 512;

    private static final double MOST_SHRINKAGE = 64;

    private final GridLink link;
    private final int[] demands;
    private final Occupancy occupancy;
    private final Ring masses;
    private final Ring areas;
    private final Tally tally;

    /** The greatest mass of each window since it was last summed afresh. */
    private final double[] peaks;

    /** For each capacity, its whole steps in the upper half and its point in the lower, sorted. */
    private long[] order = new long[0];

    /** The last n that the sums include, and H there. */
    private int position;

    private double area;

    CapacityPass(GridLink link) {
        this.link = link;
        this.occupancy = new Occupancy(link, new ScalarRecursion(), LEAD);
        this.demands = occupancy.demands();
        this.masses = new Ring(link.window(), 1);
        this.areas = new Ring(link.window(), 1);
        this.tally = new Tally(link);
        this.peaks = new double[demands.length];
    }

    static double bytes(GridLink link) {
        return Occupancy.bytes(link, LEAD) + 2 * Ring.bytes(link.window());
    }

    /** Answers each capacity, up to the link's own, at which the loads are stable. */
    void solve(double[] loads, double[] capacities, int count, Solution solution) {
        link.merge(loads, 0, tally.loads);
        if (!Occupancy.admits(link, tally.loads)) {
            return;
        }
        int points = sort(capacities, count);
        restart();
        for (int k = 0; k < points; k++) {
            int point = (int) order[k];
            moveTo((int) (order[k] >>> Integer.SIZE));
            double capacity = capacities[point];
            double slack = link.slack(loads, 0, capacity);
            if (link.loss() || slack > 0) {
                interpolate(link.inSteps(capacity) - position);
                tally.report(slack, capacity == link.capacity(), solution, point);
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
        Arrays.fill(peaks, tally.empty);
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
        double[] terms = occupancy.terms();
        int mask = terms.length - 1;
        double p = terms[n & mask];
        area += tally.empty + tally.busy;
        tally.busy += p;
        int at = n & (areas.values().length - 1);
        areas.values()[at] = area;
        masses.values()[at] = tally.empty + tally.busy;
        double[] windows = tally.windows;
        for (int j = 0; j < demands.length; j++) {
            double window = windows[j] + (p - terms[(n - demands[j]) & mask]);
            if (window > peaks[j]) {
                peaks[j] = window;
            } else if (window * MOST_SHRINKAGE < peaks[j]) {
                window = sumWindow(demands[j]);
                peaks[j] = window;
            }
            windows[j] = window;
        }
    }

    private double sumWindow(int length) {
        double[] terms = occupancy.terms();
        double sum = 0;
        for (int n = position; n > position - length; n--) {
            sum += terms[n & (terms.length - 1)];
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
