package org.fairflow.simulator.internal.sampling;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * A Markov chain whose stationary law is the product form. A sweep draws each class's flows afresh, given all the others,
 * from its own law cut off where the room ends. Unlike independent draws, of which ever fewer fit, it works in a large or
 * overloaded network. It belongs to one thread.
 */
final class GibbsChain {
    private static final double FEWEST_SWEEPS = 20;
    private static final double RELAXATIONS = 12;

    final LossState state;

    private final double[][] logSums;
    private final ContinuousSampler exponential;

    /** Starts from the loads, thinned where they are too much for a link. The tables come from {@link #logSums}. */
    GibbsChain(LossNetwork network, double[][] logSums, UniformRandomProvider random) {
        this.logSums = logSums;
        state = new LossState(network);
        exponential = ZigguratSampler.Exponential.of(random);
        double[] utilizations = network.utilizations();
        for (int i = 0; i < logSums.length; i++) {
            int thinned = (int) Math.min(logSums[i].length - 1, network.erlangs(i) / Math.max(1, utilizations[i]));
            state.change(i, state.room(i, thinned));
        }
    }

    /** Returns, for each class and n, the logarithm of the total weight of up to n flows, by Erlang's recursion. */
    static double[][] logSums(LossNetwork network) {
        double[][] logSums = new double[network.classCount()][];
        Arrays.setAll(logSums, i -> logSums(flows -> network.rate(i, flows), (int) network.mostFlows(i)));
        return logSums;
    }

    /** Returns the same for one class, given the rate at which it gains a flow when it has so many. */
    static double[] logSums(IntToDoubleFunction rate, int most) {
        double[] logSums = new double[most + 1];
        double top = 1;
        for (int n = 1; n <= most; n++) {
            double gain = rate.applyAsDouble(n - 1) * top / n;
            logSums[n] = logSums[n - 1] + StrictMath.log1p(gain);
            top = gain / (1 + gain);
        }
        return logSums;
    }

    /**
     * Returns about how many sweeps forget the start. Classes on an overloaded link can only trade the little that is free,
     * which takes longer the more flows they have.
     */
    static double warmUpSweeps(LossNetwork network) {
        double[] utilizations = network.utilizations();
        double[] times = new double[utilizations.length + 1];
        for (int i = 0; i < utilizations.length; i++) {
            if (utilizations[i] > 1) {
                times[i] = network.erlangs(i) / utilizations[i] * Math.min(1, StrictMath.log(utilizations[i]));
            }
        }
        Arrays.sort(times); // a trade needs two classes, and the smaller sets its length
        return FEWEST_SWEEPS + RELAXATIONS * times[times.length - 2];
    }

    static double sweepSeconds(LossNetwork network) {
        double hops =
                Arrays.stream(network.routes).mapToInt(route -> route.length).sum();
        return SimulatorTimings.GIBBS_CLASS * network.classCount() + 2 * SimulatorTimings.SAMPLED_HOP * hops;
    }

    void sweep() {
        for (int i = 0; i < logSums.length; i++) {
            double[] sums = logSums[i];
            if (sums.length > 1) {
                int high = state.flows[i] + state.room(i, sums.length - 1 - state.flows[i]);
                double level = sums[high] - exponential.sample();
                int low = 0;
                while (low < high) {
                    int middle = (low + high) >>> 1;
                    if (sums[middle] < level) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                state.change(i, low - state.flows[i]);
            }
        }
    }
}
