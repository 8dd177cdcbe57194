package org.fairflow.benchmarks;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.core.SizeDistribution;
import org.fairflow.simulator.internal.run.SizeSampler;

/** The plain simulator of a link: one pass over a flat array at each event serves the flows and finds the next to end. */
final class RescanningLink {
    private final double capacity;
    private final double load;
    private final SizeSampler sizes;
    private final ContinuousSampler exponential;
    private double[] remaining;
    private int flows;
    private int first;
    private double untilArrival;

    /** Starts with as many flows as the load, each of rate limit 1 and mean size 1. */
    RescanningLink(double capacity, int load, SizeDistribution distribution, UniformRandomProvider random) {
        this.capacity = capacity;
        this.load = load;
        sizes = SizeSampler.of(distribution, random);
        exponential = ZigguratSampler.Exponential.of(random);
        remaining = new double[2 * load];
        for (; flows < load; flows++) {
            remaining[flows] = sizes.residual();
        }
        serve(0);
    }

    /** Goes on for some events, and returns the mean number of flows over that time. */
    double meanFlows(int events) {
        double time = 0;
        double flowTime = 0;
        for (int event = 0; event < events; event++) {
            double rate = Math.min(1, capacity / flows);
            double untilDeparture = flows == 0 ? Double.POSITIVE_INFINITY : remaining[first] / rate;
            double gap = Math.min(untilArrival, untilDeparture);
            time += gap;
            flowTime += gap * flows;
            if (untilDeparture < untilArrival) {
                remaining[first] = remaining[--flows];
                untilArrival -= gap;
            } else {
                if (flows == remaining.length) {
                    remaining = Arrays.copyOf(remaining, 2 * flows);
                }
                remaining[flows++] = sizes.sample() + gap * rate;
                untilArrival = exponential.sample() / load;
            }
            serve(gap * rate);
        }
        return flowTime / time;
    }

    private void serve(double work) {
        double[] left = remaining;
        double least = Double.POSITIVE_INFINITY;
        int at = 0;
        for (int k = 0; k < flows; k++) {
            double size = left[k] - work;
            left[k] = size;
            if (size < least) {
                least = size;
                at = k;
            }
        }
        first = at;
    }
}
