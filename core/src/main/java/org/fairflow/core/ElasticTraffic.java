package org.fairflow.core;

import org.fairflow.core.internal.Checks;

/** The transfers of a {@link CrossProtect} model, which arrive at random and share what streaming flows leave. */
public final class ElasticTraffic {
    private final double load;
    private final double meanSize;
    private final SizeDistribution sizeDistribution;

    ElasticTraffic(double load, double meanSize, SizeDistribution sizeDistribution) {
        this.load = Checks.nonNegative("elastic.load", load);
        this.meanSize = Checks.positive("elastic.mean_size", meanSize);
        this.sizeDistribution = sizeDistribution;
    }

    /** Returns the offered traffic: the arrival rate times the mean size. */
    public double load() {
        return load;
    }

    /** Returns the mean size of a flow, in the model's unit times a second. */
    public double meanSize() {
        return meanSize;
    }

    /** Returns the shape of the distribution of sizes, which only the simulators read. */
    public SizeDistribution sizeDistribution() {
        return sizeDistribution;
    }
}
