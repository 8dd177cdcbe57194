package org.fairflow.core;

import org.fairflow.core.internal.Checks;

/** The streams of a {@link CrossProtect} model, which arrive at random and send at a constant rate for some time. */
public final class StreamingTraffic {
    private final double load;
    private final double rate;
    private final double meanDuration;
    private final SizeDistribution durationDistribution;

    StreamingTraffic(double load, double rate, double meanDuration, SizeDistribution durationDistribution) {
        this.load = Checks.nonNegative("streaming.load", load);
        this.rate = Checks.positive("streaming.rate", rate);
        this.meanDuration = Checks.positive("streaming.mean_duration", meanDuration);
        this.durationDistribution = durationDistribution;
    }

    /** Returns the offered traffic: the arrival rate times the mean duration times the rate of a flow. */
    public double load() {
        return load;
    }

    /** Returns the rate of one flow. */
    public double rate() {
        return rate;
    }

    /** Returns the mean duration of a flow, in seconds. */
    public double meanDuration() {
        return meanDuration;
    }

    /** Returns the shape of the distribution of durations, which only the simulators read. */
    public SizeDistribution durationDistribution() {
        return durationDistribution;
    }
}
