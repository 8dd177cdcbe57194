package org.fairflow.simulator.internal.crossprotect;

import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.StreamingTraffic;
import org.fairflow.simulator.internal.run.SizeSampler;

/**
 * The Poisson arrivals of both kinds of flow, with their sizes and durations.
 *
 * <p>A heavy tail takes far longer to build up than any run lasts. So the warm-up draws exponential sizes, which gives
 * the right numbers of flows wherever the model is insensitive, and the flows then in progress are given what would be
 * left of flows of the real distribution.
 */
public final class TunnelArrivals {
    private final UniformRandomProvider random;
    private final SizeSampler exponential;
    private final SizeSampler sizes;
    private final SizeSampler durations;
    private final double meanGap;
    private final double streamShare;
    private final double meanSize;
    private final double meanDuration;
    private boolean warm;

    public TunnelArrivals(TunnelTraffic traffic, UniformRandomProvider random) {
        this.random = random;
        exponential = SizeSampler.of(SizeDistribution.exponential(), random);
        sizes = SizeSampler.of(traffic.model.elastic().sizeDistribution(), random);
        durations = SizeSampler.of(
                traffic.model
                        .streaming()
                        .map(StreamingTraffic::durationDistribution)
                        .orElse(SizeDistribution.exponential()),
                random);
        meanGap = 1 / traffic.arrivals();
        streamShare = traffic.streamArrivals / traffic.arrivals();
        meanSize = traffic.model.elastic().meanSize();
        meanDuration = traffic.streamDuration;
    }

    /** Returns the time to the next arrival. */
    public double gap() {
        return meanGap * exponential.sample();
    }

    /** Draws the kind of an arriving flow. */
    public boolean isStream() {
        return streamShare > 0 && random.nextDouble() < streamShare;
    }

    public double size() {
        return meanSize * (warm ? sizes : exponential).sample();
    }

    public double duration() {
        return meanDuration * (warm ? durations : exponential).sample();
    }

    public double sizeLeft() {
        return meanSize * sizes.residual();
    }

    public double durationLeft() {
        return meanDuration * durations.residual();
    }

    /** Turns to the real distributions, and returns whether this is the first call, when flows must be redrawn. */
    public boolean endWarmUp() {
        boolean first = !warm;
        warm = true;
        return first;
    }
}
