package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.multirate.internal.link.GridLink;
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
    private static final double SECONDS_PER_POINT = 3e-6;
    private static final double SECONDS_PER_TERM = 1e-9;

    private final double[] shares;
    private final double[] loads;
    private final double slack;

    /** The capacity less the load of the flows that cannot fill the link. */
    private double room;

    private double variance;
    private double greatest;

    LoneLink(ReducedPolytope skeleton, int link) {
        SparseVector users = skeleton.users(link);
        shares = users.costs();
        loads = new double[shares.length];
        slack = 1 - skeleton.utilization(link);
        room = slack;
        for (int u = 0; u < shares.length; u++) {
            loads[u] = shares[u] * skeleton.load(users.indices()[u]);
            if (shares[u] < 1) {
                variance += loads[u] * shares[u];
                greatest = Math.max(greatest, shares[u]);
            } else {
                room += loads[u];
            }
        }
    }

    /** Returns whether the limited flows all but never fill the link, by Bernstein's inequality. */
    private boolean clear() {
        return room > 10 * Math.sqrt(variance) + 31 * greatest;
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
        double points = Math.min(2 * shares.length, greatest / step + 1);
        double steps = Math.min(mostSteps(resolution), 1 / step);
        return SECONDS_PER_POINT * (1 + points) + SECONDS_PER_TERM * steps * (2 + Math.min(points, steps));
    }

    /** Returns each user's stretch on this link less 1, with {@code resolution} grid steps to a standard deviation. */
    double[] excesses(int resolution) {
        double[] excesses = clear() ? new double[shares.length] : limitedExcesses(step(resolution));
        for (int u = 0; u < shares.length; u++) {
            excesses[u] = shares[u] < 1 ? Math.max(0, excesses[u]) + shares[u] * (1 / slack - 1 / room) : 1 / slack - 1;
        }
        return excesses;
    }

    /** Returns about the relative error of the excesses that comes from the grid. */
    double gridError(int resolution) {
        return clear() || divisor(resolution) > 0 ? 0 : Math.min(1, (room + greatest) * step(resolution) / variance);
    }

    private double step(int resolution) {
        double divisor = divisor(resolution);
        return divisor > 0 ? divisor : Math.max(Math.sqrt(variance), room / DEVIATIONS) / resolution;
    }

    /** Returns the greatest common divisor of the limits, to within rounding, or 0 if it is too fine. */
    private double divisor(int resolution) {
        double finest = 1 / (mostSteps(resolution) + 0.5);
        double divisor = greatest;
        for (int u = 0; u < shares.length && divisor > finest; u++) {
            double rest = shares[u] < 1 ? shares[u] : 0;
            while (rest > GRID_NOISE) {
                double next = Math.abs(divisor - Math.rint(divisor / rest) * rest);
                divisor = rest;
                rest = next;
            }
        }
        return divisor > finest ? greatest / Math.rint(greatest / divisor) : 0;
    }

    private double[] limitedExcesses(double step) {
        double[] points = points(step);
        double[] gridLoads = new double[points.length];
        for (int u = 0; u < shares.length; u++) {
            if (shares[u] < 1) {
                double position = shares[u] / step;
                double above = position - Math.floor(position);
                int p = Arrays.binarySearch(points, Math.floor(position) + 1);
                gridLoads[p] += loads[u] / step * above;
                if (position >= 1) {
                    gridLoads[p - 1] += loads[u] / step * (1 - above);
                }
            }
        }
        double capacity = room / step;
        for (double load : gridLoads) {
            capacity += load;
        }
        double[] throughputs =
                MultirateSolver.throughputs(GridLink.of(capacity, points).orElseThrow(), gridLoads);
        double[] excesses = new double[shares.length];
        for (int u = 0; u < shares.length; u++) {
            if (shares[u] < 1) {
                double position = shares[u] / step;
                double above = position - Math.floor(position);
                int p = Arrays.binarySearch(points, Math.floor(position) + 1);
                double lower = position < 1 ? 0 : points[p - 1] / throughputs[p - 1] - 1;
                excesses[u] = above * (points[p] / throughputs[p] - 1) + (1 - above) * lower;
            }
        }
        return excesses;
    }

    /** Returns the grid points on both sides of each limit, rising, without 0. */
    private double[] points(double step) {
        double[] points = new double[2 * shares.length];
        int count = 0;
        for (double share : shares) {
            if (share < 1) {
                points[count++] = Math.max(1, Math.floor(share / step));
                points[count++] = Math.floor(share / step) + 1;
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
