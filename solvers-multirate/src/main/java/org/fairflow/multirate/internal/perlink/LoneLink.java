package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.LinkSpeeds;
import org.fairflow.multirate.internal.recursion.MultirateSolver;

/**
 * One link of a network taken alone, with the lone rates as its rate limits, and solved in a bounded number of steps.
 *
 * <p>Limits that share a coarse enough grid are solved on it, exactly. Otherwise the step is a fraction of the standard
 * deviation of the demand, and each load is split between the two grid points around its limit, which keeps the mean and
 * the variance of the demand. What falls on the point 0 is constant traffic, and comes off the capacity. A delay is then
 * read between the same two points. Flows that can fill the link enter in closed form. The capacity is 1.
 */
final class LoneLink {
    /** How many standard deviations of spare capacity the grid resolves before its step grows. */
    private static final int DEVIATIONS = 16;

    private static final double GRID_NOISE = 1e-11;

    /** Equal limits form a group. Looking among more than the last few groups would cost more than it saves. */
    private static final int GROUPS_SEARCHED = 8;

    private double[] shares = new double[4];
    private double[] loads = new double[4];
    private int groups;

    /** The capacity less the load of the flows that cannot fill the link. */
    private double room = 1;

    private double filling;
    private double variance;
    private double greatest;
    private double roughness;
    private double[] limited = new double[0];

    /** Returns the link with all its users. */
    static LoneLink of(ReducedPolytope network, int link) {
        LoneLink lone = new LoneLink();
        SparseVector users = network.users(link);
        for (int u = 0; u < users.size(); u++) {
            lone.add(users.costs()[u], users.costs()[u] * network.load(users.indices()[u]));
        }
        return lone;
    }

    /** Adds traffic whose flows each take a share of the link, and returns its group. */
    int add(double share, double load) {
        if (share < 1) {
            room -= load;
            variance += load * share;
            greatest = share > greatest ? share : greatest;
        } else {
            filling += load;
        }
        for (int g = groups - 1; g >= 0 && g >= groups - GROUPS_SEARCHED; g--) {
            if (shares[g] == share) {
                loads[g] += load;
                return g;
            }
        }
        if (groups == shares.length) {
            shares = Arrays.copyOf(shares, 2 * groups);
            loads = Arrays.copyOf(loads, 2 * groups);
        }
        shares[groups] = share;
        loads[groups] = load;
        return groups++;
    }

    /** Returns whether the limited flows all but never fill the link, by Bernstein's inequality. */
    private boolean clear() {
        return greatest == 0 || room > 8 * Math.sqrt(variance) + 22 * greatest;
    }

    private static double mostSteps(int resolution) {
        return (double) resolution * (resolution + DEVIATIONS);
    }

    /** Returns roughly how long {@link #excesses} takes. */
    double seconds(int resolution) {
        if (clear()) {
            return 0;
        }
        double step = step(resolution);
        double points = Math.min(2 * groups, greatest / step + 1);
        double steps = Math.min(mostSteps(resolution), 1 / step);
        return LinkSpeeds.LONE_LINK_POINT * (1 + points)
                + LinkSpeeds.LONE_LINK_TERM * steps * (2 + Math.min(points, steps));
    }

    /**
     * Returns each group's stretch on this link less 1.
     *
     * @param resolution the grid steps to a standard deviation
     * @param leastSlack the least that is free of the link, which the sum of the loads may miss by rounding
     */
    double[] excesses(int resolution, double leastSlack) {
        double slack = Math.max(room - filling, leastSlack);
        room = slack + filling;
        limited = clear() ? new double[groups] : limitedExcesses(resolution);
        double[] excesses = new double[groups];
        for (int g = 0; g < groups; g++) {
            excesses[g] =
                    shares[g] < 1 ? Math.max(0, limited[g]) + shares[g] * filling / (slack * room) : 1 / slack - 1;
        }
        return excesses;
    }

    /** Returns about the error of a group's last excess that comes from the grid. What enters in closed form has none. */
    double gridError(int group) {
        return roughness * Math.max(0, limited[group]);
    }

    private double step(int resolution) {
        double divisor = divisor(resolution);
        return divisor > 0 ? divisor : Math.max(Math.sqrt(variance), room / DEVIATIONS) / resolution;
    }

    /** Returns the greatest common divisor of the limits, to within rounding, or 0 if it is too fine. */
    private double divisor(int resolution) {
        double finest = 1 / (mostSteps(resolution) + 0.5);
        double divisor = greatest;
        for (int g = 0; g < groups && divisor > finest; g++) {
            double rest = shares[g] < 1 ? shares[g] : 0;
            while (rest > GRID_NOISE) {
                double next = Math.abs(divisor - Math.rint(divisor / rest) * rest);
                divisor = rest;
                rest = next;
            }
        }
        return divisor > finest ? greatest / Math.rint(greatest / divisor) : 0;
    }

    private double[] limitedExcesses(int resolution) {
        double step = step(resolution);
        roughness = divisor(resolution) > 0 ? 0 : Math.min(1, (room + greatest) * step / variance);
        double[] points = points(step);
        double[] gridLoads = new double[points.length];
        for (int g = 0; g < groups; g++) {
            if (shares[g] < 1) {
                double position = shares[g] / step;
                double above = position - Math.floor(position);
                int p = Arrays.binarySearch(points, Math.floor(position) + 1);
                gridLoads[p] += loads[g] / step * above;
                if (position >= 1) {
                    gridLoads[p - 1] += loads[g] / step * (1 - above);
                }
            }
        }
        double capacity = room / step;
        for (double load : gridLoads) {
            capacity += load;
        }
        double[] throughputs =
                MultirateSolver.throughputs(GridLink.of(capacity, points).orElseThrow(), gridLoads);
        double[] excesses = new double[groups];
        for (int g = 0; g < groups; g++) {
            if (shares[g] < 1) {
                double position = shares[g] / step;
                double above = position - Math.floor(position);
                int p = Arrays.binarySearch(points, Math.floor(position) + 1);
                double lower = position < 1 ? 0 : points[p - 1] / throughputs[p - 1] - 1;
                excesses[g] = above * (points[p] / throughputs[p] - 1) + (1 - above) * lower;
            }
        }
        return excesses;
    }

    /** Returns the grid points on both sides of each limit, rising, without 0. */
    private double[] points(double step) {
        double[] points = new double[2 * groups];
        int count = 0;
        for (int g = 0; g < groups; g++) {
            if (shares[g] < 1) {
                points[count++] = Math.max(1, Math.floor(shares[g] / step));
                points[count++] = Math.floor(shares[g] / step) + 1;
            }
        }
        Arrays.sort(points, 0, count);
        int distinct = 1;
        for (int p = 1; p < count; p++) {
            if (points[p] > points[distinct - 1]) {
                points[distinct++] = points[p];
            }
        }
        return Arrays.copyOf(points, distinct);
    }
}
