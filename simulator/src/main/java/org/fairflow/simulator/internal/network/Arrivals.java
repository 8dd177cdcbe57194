package org.fairflow.simulator.internal.network;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The arrivals of one replication: the first flows of sessions and the probes, which are Poisson, and the later flows of
 * sessions. Pauses are exponential, so only the number of pausing sessions is kept. It starts from its stationary law,
 * which is Poisson. Probes of class i arrive as {@code classCount + i}.
 */
final class Arrivals {
    private static final double LARGEST_POISSON = 1e9;

    private final OfferedTraffic traffic;
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final DiscreteSampler poissonKinds;
    private final int[] pausingClasses;
    private final double[] pausing;
    private double rate;
    private double meanGap;
    private double wait;
    private int immediate = -1;
    private long poissonCount;

    Arrivals(OfferedTraffic traffic, UniformRandomProvider random) {
        this.traffic = traffic;
        this.random = random;
        exponential = ZigguratSampler.Exponential.of(random);
        poissonKinds = traffic.poissonKinds(random);
        pausingClasses = traffic.pausingClasses();
        pausing = new double[traffic.classCount()];
        for (int i : pausingClasses) {
            pausing[i] = poisson(traffic.flowRate(i) * traffic.continuation(i) * traffic.thinkTime(i));
        }
        restart();
    }

    /** Returns the time to the next arrival. */
    double untilNext() {
        return wait;
    }

    /** Lets time pass up to an event that is not an arrival. */
    void elapse(double time) {
        wait -= time;
    }

    /** Returns the number of Poisson arrivals so far. The one that brings it to a given number sees time averages. */
    long poissonCount() {
        return poissonCount;
    }

    /** Moves to the next arrival and returns its class. */
    int next() {
        int returning = immediate >= 0 || pausingClasses.length == 0 ? immediate : endPause();
        if (returning >= 0) {
            immediate = -1;
            restart();
            return traffic.sibling(returning, random);
        }
        poissonCount++;
        wait = exponential.sample() * meanGap;
        return poissonKinds.sample();
    }

    /** Lets the session of a flow that has ended, or was blocked, go on or end. */
    void flowEnded(int trafficClass) {
        double continuation = traffic.continuation(trafficClass);
        if (continuation == 0 || random.nextDouble() >= continuation) {
            return;
        }
        if (traffic.thinkTime(trafficClass) == 0) {
            immediate = trafficClass;
            wait = 0;
        } else {
            pausing[trafficClass]++;
            restart();
        }
    }

    /** Takes the pausing sessions of another stream, at an instant when it has just had an arrival. */
    void copyFrom(Arrivals other) {
        System.arraycopy(other.pausing, 0, pausing, 0, pausing.length);
        immediate = -1;
        restart();
    }

    /** Returns the class of the session whose pause ends now, or -1 if the arrival is a Poisson one. */
    private int endPause() {
        double draw = random.nextDouble() * rate;
        for (int i : pausingClasses) {
            draw -= pausing[i] / traffic.thinkTime(i);
            if (draw < 0) {
                pausing[i]--;
                return i;
            }
        }
        return -1;
    }

    private void restart() {
        rate = traffic.poissonRate();
        for (int i : pausingClasses) {
            rate += pausing[i] / traffic.thinkTime(i);
        }
        meanGap = 1 / rate;
        wait = exponential.sample() * meanGap;
    }

    private double poisson(double mean) {
        if (mean > LARGEST_POISSON) {
            return Math.rint(mean
                    + Math.sqrt(mean)
                            * ZigguratSampler.NormalizedGaussian.of(random).sample());
        }
        return mean == 0 ? 0 : PoissonSampler.of(random, mean).sample();
    }
}
