package org.fairflow.simulator.internal.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.simulator.internal.run.SimulatorTimings;
import org.fairflow.simulator.internal.sampling.Excursion.Shift;

/**
 * Makes an {@link Excursion} from a stationary state, and counts the blocking that it meets with weights that leave the
 * estimate unbiased. It leaves the state as it found it, and belongs to one thread.
 *
 * <p>A move from x to z has the weight π(z) R(z, x) / (π(x) F(x, z)), where F is its probability and R that of any way back.
 * The expected weight with which z is visited is then π(z), and the normalising constant of π cancels. Take a class of a
 * erlangs whose mean is to go from m₀ to m.
 *
 * <ul>
 *   <li>If it falls, each flow is kept with probability m/m₀. The way back adds Poisson flows of mean m₀ − m, as far as
 *       they fit. With y flows removed the weight is (m₀/m)^z (m₀/a)^y over the sum of Poisson's terms that fit.
 *   <li>If it rises, the way back keeps each flow with probability m₀/m. The weight starts at (m₀/m)^x. Flows are then
 *       added one at a time, from the classes that fit and in proportion to m − m₀, whose sum is μ. The k-th multiplies
 *       the weight by a μ/(m k). Every state on the way counts, so no walk misses the few states that block.
 * </ul>
 *
 * <p>A class that ν links block counts 1/ν on each.
 */
final class FillingWalk {
    /** The running factor of the weight is folded into its logarithm when it leaves this range. */
    private static final double RANGE = 1e100;

    /** The weights fall as a factorial in the end, and a walk stops when they are this share of what it has counted. */
    private static final double SPENT = 1e-6;

    /** A falling weight whose logarithm is below this can never show in a double. */
    private static final double LOG_NOTHING = -800;

    /** States more likely than this are met without help. */
    private static final double RARE = 1e-4;

    private final LossNetwork network;
    private final LossState state;
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;

    /** The running sum of m − m₀ over the rising classes that fit. */
    private final double[] gapSums;

    // The classes changed, each followed by its change.
    private int[] changes = new int[64];
    private int changeCount;

    // The weight is factor × exp(logWeight).
    private double logWeight;
    private double factor;
    private double seconds;

    /** While an excursion is explored, the weighted sum of each user's flows in the blocking states, and then that of the weights. */
    private double[] found = new double[0];

    FillingWalk(LossState state, UniformRandomProvider random) {
        this.state = state;
        this.random = random;
        network = state.network;
        exponential = ZigguratSampler.Exponential.of(random);
        gapSums = new double
                [Arrays.stream(network.users)
                        .mapToInt(users -> users.length)
                        .max()
                        .orElse(0)];
    }

    /** Returns the counted time so far. */
    double seconds() {
        return seconds;
    }

    /** Returns each user's mean flows in the states that block, from some walks, or NaN unless those are rare. */
    double[] explore(Excursion excursion, int walks, Runnable move) {
        int users = network.users[excursion.link].length;
        double[] sums = new double[users + 1];
        double[] blocked = new double[network.classCount()];
        found = sums;
        for (int walk = 0; walk < walks; walk++) {
            move.run();
            sample(excursion, 1, blocked);
        }
        found = new double[0];
        return Arrays.stream(sums, 0, users)
                .map(sum -> sums[users] < RARE * walks ? sum / Math.max(Double.MIN_VALUE, sums[users]) : Double.NaN)
                .toArray();
    }

    /** Adds one sample of the link's part in the blocked attempts of the measured classes, times a multiple. */
    void sample(Excursion excursion, double multiple, double[] blocked) {
        logWeight = 0;
        factor = multiple;
        for (Shift fall : excursion.falls) {
            thin(fall);
        }
        for (Shift rise : excursion.rises) {
            logWeight -= state.flows[rise.trafficClass()] * rise.logRatio();
        }
        seconds += SimulatorTimings.WALK_STEP * (1 + excursion.falls.length / 2.0);
        fill(excursion, blocked);
        for (; changeCount > 0; changeCount -= 2) {
            state.change(changes[changeCount - 2], -changes[changeCount - 1]);
        }
    }

    private void thin(Shift fall) {
        int i = fall.trafficClass();
        int kept = state.flows[i];
        // The flows between two that are removed are geometric in number.
        for (double left = kept; (left -= 1 + Math.floor(exponential.sample() / -fall.logRatio())) >= 0; ) {
            multiply(fall.usual() / network.rate(i, --kept));
        }
        if (kept < state.flows[i]) {
            change(i, kept - state.flows[i]);
        }
        int room = state.room(i, Math.min(fall.logSums().length - 1, network.idleLines(i, kept)));
        logWeight -= kept * fall.logRatio() + fall.logSums()[room];
    }

    private void fill(Excursion excursion, double[] blocked) {
        Shift[] rises = excursion.rises;
        double gaps = 0;
        double counted = 0;
        double unit = 0;
        double logUnit = Double.NaN;
        boolean tight = true;
        for (int step = 1; ; step++) {
            if (state.free[excursion.link] < excursion.widest) {
                unit = logUnit == logWeight ? unit : StrictMath.exp(logWeight);
                logUnit = logWeight;
                count(excursion, factor * unit, blocked);
                counted = Math.max(counted, factor * unit);
                if (step > gaps && factor * unit < SPENT * counted) {
                    return;
                }
            }
            gaps = tight ? survey(rises) : gaps;
            if (gaps == 0 || (step > 2 * gaps && factor <= 1 && logWeight < LOG_NOTHING)) {
                return;
            }
            Shift rise = rises[draw(rises.length)];
            int i = rise.trafficClass();
            multiply(network.rate(i, state.flows[i]) * gaps / (rise.mean() * step));
            tight = change(i, 1) || network.idleLines(i, state.flows[i]) == 0;
            seconds += SimulatorTimings.WALK_STEP;
        }
    }

    private void count(Excursion excursion, double weight, double[] blocked) {
        int link = excursion.link;
        if (found.length > 0 && state.free[link] < excursion.narrowest) {
            for (int user = 0; user + 1 < found.length; user++) {
                found[user] += weight * state.flows[network.users[link][user]];
            }
            found[found.length - 1] += weight;
        }
        for (int user : excursion.measured) {
            if (state.free[link] < network.userDemands[link][user]) {
                int i = network.users[link][user];
                blocked[i] += weight * network.idle(i, state.flows[i]) / state.blockers(i);
                seconds += SimulatorTimings.SAMPLED_HOP * (2 + network.routes[i].length);
            }
        }
    }

    /** Sums the gaps of the classes that fit, and returns their total. */
    private double survey(Shift[] rises) {
        double sum = 0;
        int hops = 0;
        for (int k = 0; k < rises.length; k++) {
            int i = rises[k].trafficClass();
            hops += network.routes[i].length + 1;
            sum += state.blockers(i) == 0 && network.idleLines(i, state.flows[i]) > 0
                    ? rises[k].mean() - rises[k].usual()
                    : 0;
            gapSums[k] = sum;
        }
        seconds += SimulatorTimings.SAMPLED_HOP * hops;
        return sum;
    }

    private int draw(int count) {
        double level = random.nextDouble() * gapSums[count - 1];
        int low = 0;
        for (int high = count - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (gapSums[middle] <= level) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void multiply(double by) {
        factor *= by;
        if (factor > RANGE || factor < 1 / RANGE) {
            logWeight += StrictMath.log(factor);
            factor = 1;
        }
    }

    private boolean change(int trafficClass, int change) {
        changes = changeCount == changes.length ? Arrays.copyOf(changes, 2 * changeCount) : changes;
        changes[changeCount++] = trafficClass;
        changes[changeCount++] = change;
        return state.change(trafficClass, change);
    }
}
