package org.fairflow.simulator.internal.crossprotect;

import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.StreamingTraffic;
import org.fairflow.core.internal.model.Admission;
import org.fairflow.core.internal.problem.Admissions;

/** The rates and rough magnitudes of a model's traffic, by which a run is started and its length judged. */
public final class TunnelTraffic {
    private static final double FEWEST_WARM_UP_FLOWS = 500;

    public final CrossProtect model;
    public final double capacity;
    public final double utilization;

    // Arrivals a second.
    public final double elasticArrivals;
    public final double streamArrivals;

    // Both are 0 in a model without streaming traffic.
    public final double streamRate;
    public final double streamDuration;

    /** The most elastic flows that the tunnels admit together. */
    final double places;

    public TunnelTraffic(CrossProtect model) {
        this.model = model;
        double streamLoad = model.streaming().map(StreamingTraffic::load).orElse(0.0);
        streamRate = model.streaming().map(StreamingTraffic::rate).orElse(0.0);
        streamDuration = model.streaming().map(StreamingTraffic::meanDuration).orElse(0.0);
        capacity = model.tunnels().stream().mapToDouble(Link::capacity).sum();
        utilization = (model.elastic().load() + streamLoad) / capacity;
        elasticArrivals = model.elastic().load() / model.elastic().meanSize();
        streamArrivals = streamLoad == 0 ? 0 : streamLoad / streamRate / streamDuration;
        places = model.tunnels().stream()
                .mapToDouble(tunnel -> (double) Admissions.of(model, tunnel).maxElastic(0))
                .sum();
    }

    public double arrivals() {
        return elasticArrivals + streamArrivals;
    }

    /** Returns about how many streaming flows a tunnel holds. A run starts with these, as they are slow to build up. */
    public long usualStreams(Link tunnel) {
        Admission admission = Admissions.of(model, tunnel);
        double offered = streamArrivals * streamDuration * (tunnel.capacity() / capacity);
        long most = admission.streamsExceedFairRate() || admission.maxElastic(0) == 0
                ? Math.min(admission.maxStreams(), admission.maxElastic(0))
                : admission.maxStreams();
        return Math.min(most, (long) (offered / Math.max(1, utilization)));
    }

    public double usualStreams() {
        return model.tunnels().stream()
                .mapToDouble(tunnel -> (double) usualStreams(tunnel))
                .sum();
    }

    /** Returns a number of elastic flows that the tunnels seldom exceed together. */
    public double manyElasticFlows() {
        return utilization < 1 ? Math.min(places, 10.0 * model.tunnels().size() / (1 - utilization)) : places;
    }

    /**
     * Returns about how many flows arrive before the start is forgotten. The number of elastic flows is a random walk,
     * which crosses its range by drift or else by chance; streaming flows need their mean duration.
     */
    public double warmUpFlows() {
        double range = manyElasticFlows();
        double drift = Math.abs(1 - 1 / utilization);
        double crossing = range == 0 ? 0 : Math.min(range * range, 2 * range / drift);
        return FEWEST_WARM_UP_FLOWS + crossing + (streamArrivals > 0 ? streamDuration * arrivals() : 0);
    }
}
