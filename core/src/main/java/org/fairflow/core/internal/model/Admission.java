package org.fairflow.core.internal.model;

import java.math.BigDecimal;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Link;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.Messages;

/**
 * How many flows one Cross-protect tunnel admits, by (1) and (4) of Ferragut et al. 2008. The arithmetic is in exact
 * decimals, since a quotient that rounds to just under a whole number would lose a flow.
 */
public final class Admission {
    private final BigDecimal capacity;
    private final BigDecimal minFairRate;
    private final BigDecimal maxPriorityLoad;
    private final BigDecimal streamRate;

    /** Takes the rate of a streaming flow, which is 0 where there are none. */
    public Admission(double capacity, Threshold minFairRate, Threshold maxPriorityLoad, double streamRate) {
        this.capacity = Decimals.of(capacity);
        this.minFairRate = rate(minFairRate);
        this.maxPriorityLoad = rate(maxPriorityLoad).min(this.capacity);
        this.streamRate = Decimals.of(streamRate);
    }

    /** Throws if the thresholds leave the tunnel no room for a flow of each kind. */
    public void check(Link tunnel, RateUnit unit) {
        String name = "tunnel '" + tunnel.name() + "'";
        if (maxElastic(0) == 0) {
            throw new InvalidInputException(
                    "min_fair_rate",
                    Messages.rate(minFairRate(), unit) + " admits no flow to " + name
                            + ", whose capacity is " + Messages.rate(tunnel.capacity(), unit)
                            + "; lower it, or give it as a percentage of each tunnel");
        }
        if (streamRate.signum() > 0 && maxStreams() == 0) {
            throw new InvalidInputException(
                    "max_priority_load",
                    Messages.rate(maxPriorityLoad(), unit) + " admits no streaming flow to " + name
                            + ", as each sends " + Messages.rate(streamRate.doubleValue(), unit)
                            + "; raise it or the capacity, or lower streaming.rate");
        }
    }

    public double minFairRate() {
        return minFairRate.doubleValue();
    }

    /** Returns the limit on the priority load, which is at most the capacity. */
    public double maxPriorityLoad() {
        return maxPriorityLoad.doubleValue();
    }

    /** Returns whether the fair rate can fall below the rate of a streaming flow, which then loses its priority. */
    public boolean streamsExceedFairRate() {
        return streamRate.compareTo(minFairRate) > 0;
    }

    /** Returns the most streaming flows that the limit on the priority load allows, 0 in a model that has none. */
    public long maxStreams() {
        return streamRate.signum() == 0 ? 0 : Decimals.steps(maxPriorityLoad, streamRate);
    }

    /** Returns the most elastic flows that keep the minimum fair rate beside so many streaming flows. */
    public long maxElastic(long streams) {
        return Decimals.steps(left(streams), minFairRate);
    }

    /** Returns the capacity that so many streaming flows leave. */
    public double residual(long streams) {
        return left(streams).doubleValue();
    }

    private BigDecimal left(long streams) {
        return capacity.subtract(streamRate.multiply(BigDecimal.valueOf(streams)));
    }

    private BigDecimal rate(Threshold threshold) {
        BigDecimal value = Decimals.of(threshold.value());
        return threshold.isFraction() ? value.multiply(capacity) : value;
    }
}
