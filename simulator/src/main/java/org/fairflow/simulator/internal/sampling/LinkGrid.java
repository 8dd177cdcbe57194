package org.fairflow.simulator.internal.sampling;

import java.util.Arrays;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * One link of a loss network alone, with its demands rounded to a grid for the Kaufman-Roberts recursion. A <em>kind</em> is
 * its classes of one demand, the narrowest first. It only guides the sampling, so the rounding biases no estimate. It is
 * immutable.
 */
final class LinkGrid {
    /** A grid is refined up to this many cells to make the demands whole, and never has more than {@link #MOST_CELLS}. */
    private static final int FINE_CELLS = 512;

    private static final int MOST_CELLS = 4096;

    /** With a flow of more than this share, a few cells decide which of them fit, so the grid is as fine as it can be. */
    private static final double WIDE = 0.1;

    private static final double NEARLY_WHOLE = 0.02;
    private static final double RESCALE_ABOVE = 1e100;
    private static final double MOST_FACTOR = 1e30;

    /** A link blocks too little to matter if it has room for its widest flow at this many deviations above its load. */
    private static final double DEVIATIONS = 4;

    /** The kind of each of the link's users. */
    final int[] kindOf;

    private final double[] shares;
    private final int[] steps;
    private final double cell;
    private final int cells;

    LinkGrid(long[] demands) {
        long[] distinct = Arrays.stream(demands).distinct().sorted().toArray();
        kindOf = Arrays.stream(demands)
                .mapToInt(demand -> Arrays.binarySearch(distinct, demand))
                .toArray();
        shares = Arrays.stream(distinct).mapToDouble(LossNetwork::share).toArray();
        int parts = 1;
        int fine = lumpy() ? MOST_CELLS : FINE_CELLS;
        while (parts + 1 <= fine * shares[0] && !whole(shares[0] / parts)) {
            parts++;
        }
        cell = Math.max(shares[0] / parts, 1.0 / MOST_CELLS);
        cells = (int) (1 / cell + 1e-9);
        steps = Arrays.stream(shares)
                .mapToInt(share -> (int) Math.max(1, Math.min(cells, Math.rint(share / cell))))
                .toArray();
    }

    private boolean whole(double unit) {
        return Arrays.stream(shares).allMatch(share -> Math.abs(share / unit - Math.rint(share / unit)) < NEARLY_WHOLE);
    }

    /** Returns whether a few flows can fill the link. */
    boolean lumpy() {
        return shares[shares.length - 1] > WIDE;
    }

    int kinds() {
        return shares.length;
    }

    /** Returns the time of one recursion. */
    double seconds() {
        return SimulatorTimings.SAMPLED_HOP * cells * (2 + 2 * steps.length);
    }

    /** Returns whether so many erlangs of each kind hardly ever fill the link. */
    boolean slack(double[] erlangs) {
        double load = 0;
        double variance = 0;
        for (int kind = 0; kind < shares.length; kind++) {
            load += erlangs[kind] * shares[kind];
            variance += erlangs[kind] * shares[kind] * shares[kind];
        }
        return load + DEVIATIONS * Math.sqrt(variance) + shares[shares.length - 1] < 1;
    }

    /**
     * Returns each kind's mean flows over its offered erlangs. If {@code blockedKind} is not negative, that is given that the
     * link has no room for a flow of that kind.
     */
    double[] factors(double[] erlangs, int blockedKind) {
        double[] weights = occupancies(erlangs);
        int from = blockedKind < 0 ? 0 : cells - steps[blockedKind] + 1;
        while (from > 0 && !(sum(weights, from, cells) > 0)) {
            from -= Math.max(1, (cells - from) / 2);
        }
        double mass = sum(weights, from, cells);
        double[] factors = new double[steps.length];
        for (int kind = 0; kind < factors.length; kind++) {
            double factor =
                    StrictMath.pow(sum(weights, from - steps[kind], cells - steps[kind]) / mass, rounding(kind));
            factors[kind] = Math.max(1 / MOST_FACTOR, Math.min(MOST_FACTOR, factor));
        }
        return factors;
    }

    /** Returns each kind's mean flows, given that the link has no room for a flow of one. */
    double[] flows(double[] erlangs, int blockedKind) {
        double[] flows = factors(erlangs, blockedKind);
        Arrays.setAll(flows, kind -> flows[kind] * erlangs[kind]);
        return flows;
    }

    /** Returns a demand over its rounded value. */
    private double rounding(int kind) {
        return shares[kind] / (steps[kind] * cell);
    }

    private double[] occupancies(double[] erlangs) {
        double[] weights = new double[cells + 1];
        weights[0] = 1;
        for (int n = 1; n <= cells; n++) {
            double sum = 0;
            for (int kind = 0; kind < steps.length && steps[kind] <= n; kind++) {
                sum += Math.min(MOST_FACTOR, erlangs[kind]) * shares[kind] * weights[n - steps[kind]];
            }
            weights[n] = sum / (n * cell);
            if (weights[n] > RESCALE_ABOVE) {
                for (int k = 0; k <= n; k++) {
                    weights[k] /= RESCALE_ABOVE;
                }
            }
        }
        return weights;
    }

    private static double sum(double[] weights, int from, int last) {
        double sum = 0;
        for (int n = Math.max(0, from); n <= last; n++) {
            sum += weights[n];
        }
        return sum;
    }

    /** Returns the relative deviation of the number of narrowest flows that fill the link. */
    double deviation() {
        return Math.sqrt(shares[0]);
    }
}
