package org.fairflow.simulator.internal.crossprotect.fluid;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.fairflow.core.Link;
import org.fairflow.core.internal.model.Admission;
import org.fairflow.core.internal.problem.Admissions;
import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.crossprotect.TunnelState;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;

/**
 * A tunnel whose flows get their max-min fair rates at once. Streaming flows get their own rate while that is below the
 * fair rate, as the paper assumes; otherwise they get the fair rate and lose the rest.
 */
final class FluidTunnel implements TunnelState {
    private final Admission admission;
    private final double capacity;
    private final double streamRate;
    private final long maxStreams;
    private final VirtualTimeQueue elastic = new VirtualTimeQueue();

    /** The most elastic flows, by the number of streaming flows, as far as that has gone. */
    private long[] places;

    private int streams;
    private double fairRate;

    // Integrals over time since the last report.
    private double elasticTime;
    private double elasticServed;
    private double streamTime;
    private double streamServed;

    FluidTunnel(TunnelTraffic traffic, Link link) {
        admission = Admissions.of(traffic.model, link);
        capacity = link.capacity();
        streamRate = traffic.streamRate;
        maxStreams = admission.maxStreams();
        places = new long[] {admission.maxElastic(0)};
        fairRate = capacity;
    }

    @Override
    public double capacity() {
        return capacity;
    }

    @Override
    public boolean hasRoom() {
        return elastic.size() < places[streams];
    }

    @Override
    public double fairRate() {
        return fairRate;
    }

    @Override
    public double nextFairRate() {
        return fairRateOf(elastic.size() + 1);
    }

    @Override
    public int elasticFlows() {
        return elastic.size();
    }

    @Override
    public double freePlaces() {
        return (double) (places[streams] - elastic.size());
    }

    boolean atPriorityLimit() {
        return streams >= maxStreams;
    }

    double timeToDeparture() {
        return elastic.leastRemaining() / fairRate;
    }

    void pass(double time) {
        int flows = elastic.size();
        if (flows > 0) {
            elastic.serve(fairRate * time);
            elasticTime += flows * time;
            elasticServed += flows * time * fairRate;
        }
        streamTime += streams * time;
        streamServed += streams * time * (flows > 0 ? Math.min(streamRate, fairRate) : streamRate);
    }

    void addElastic(double size) {
        elastic.add(size, 0);
        share();
    }

    void finishElastic() {
        elastic.finishNext();
        share();
    }

    void changeStreams(int change) {
        streams += change;
        if (streams == places.length) {
            places = Arrays.copyOf(places, 2 * streams);
            for (int count = streams; count < places.length; count++) {
                places[count] = Math.max(admission.maxElastic(count), places[0] - count);
            }
        }
        share();
    }

    int streams() {
        return streams;
    }

    void redrawSizes(DoubleSupplier sizes) {
        int flows = elastic.size();
        elastic.clear();
        for (int k = 0; k < flows; k++) {
            elastic.add(sizes.getAsDouble(), 0);
        }
    }

    /** Adds what it has seen to the tally, in which the time of the kinds of flow must count only once. */
    void report(RatioSums tally, int index, double elapsed) {
        Ratios.addService(tally, Ratios.ELASTIC, elasticServed, elasticTime, index == 0 ? elapsed : 0);
        Ratios.addService(tally, Ratios.STREAMING, streamServed, streamTime, index == 0 ? elapsed : 0);
        tally.add(Ratios.carried(index), elasticServed + streamServed, elapsed);
        tally.add(Ratios.flowsIn(index), elasticTime + streamTime, elapsed);
        elasticTime = 0;
        elasticServed = 0;
        streamTime = 0;
        streamServed = 0;
    }

    private void share() {
        fairRate = fairRateOf(Math.max(1, elastic.size()));
    }

    private double fairRateOf(int flows) {
        double behindStreams = (capacity - streams * streamRate) / flows;
        return behindStreams >= streamRate ? behindStreams : capacity / (streams + flows);
    }
}
