package org.fairflow.simulator.internal.crossprotect.fluid;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.Link;
import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.crossprotect.TunnelArrivals;
import org.fairflow.simulator.internal.crossprotect.TunnelRouting;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;

/**
 * One history of the flows in the tunnels, within the states (1) of the paper. A flow of either kind needs room for one
 * more flow at the minimum fair rate, and a streaming flow also needs room under the priority load.
 */
final class FluidNetwork implements Experiment.Replication {
    private static final int ARRIVAL = -1;
    private static final int STREAM_END = -2;

    private final FluidTunnel[] tunnels;
    private final TunnelRouting routing;
    private final TunnelArrivals arrivals;
    private final VirtualTimeQueue streamEnds = new VirtualTimeQueue();
    private double timeToArrival;

    FluidNetwork(TunnelTraffic traffic, UniformRandomProvider random) {
        List<Link> links = traffic.model.tunnels();
        tunnels = links.stream().map(link -> new FluidTunnel(traffic, link)).toArray(FluidTunnel[]::new);
        routing = new TunnelRouting(traffic.model.policy(), tunnels, random);
        arrivals = new TunnelArrivals(traffic, random);
        timeToArrival = arrivals.gap();
        for (int i = 0; i < tunnels.length; i++) {
            for (long left = traffic.usualStreams(links.get(i)); left > 0; left--) {
                startStream(i);
            }
        }
    }

    @Override
    public void advance(long events, RatioSums tally, int worker) {
        double elapsed = 0;
        for (long event = 0; event < events; event++) {
            elapsed += step(tally);
        }
        for (int i = 0; i < tunnels.length; i++) {
            tunnels[i].report(tally, i, elapsed);
        }
        if (arrivals.endWarmUp()) {
            redraw();
        }
    }

    /** Moves to the next event, and returns the time that took. */
    private double step(RatioSums tally) {
        double time = Math.min(timeToArrival, streamEnds.leastRemaining());
        int next = time == timeToArrival ? ARRIVAL : STREAM_END;
        for (int i = 0; i < tunnels.length; i++) {
            double departure = tunnels[i].timeToDeparture();
            if (departure < time) {
                time = departure;
                next = i;
            }
        }
        for (FluidTunnel tunnel : tunnels) {
            tunnel.pass(time);
        }
        streamEnds.serve(time);
        timeToArrival -= time;
        switch (next) {
            case ARRIVAL -> arrive(tally);
            case STREAM_END -> tunnels[streamEnds.finishNext()].changeStreams(-1);
            default -> tunnels[next].finishElastic();
        }
        return time;
    }

    /** Poisson arrivals of both kinds see the same states, so each one is a trial for both. */
    private void arrive(RatioSums tally) {
        timeToArrival = arrivals.gap();
        int index = routing.choose();
        FluidTunnel tunnel = tunnels[index];
        boolean room = tunnel.hasRoom();
        Ratios.addVerdict(tally, Ratios.ELASTIC, !room, false);
        Ratios.addVerdict(tally, Ratios.STREAMING, !room, tunnel.atPriorityLimit());
        if (!room) {
            return;
        }
        if (!arrivals.isStream()) {
            tunnel.addElastic(arrivals.size());
        } else if (!tunnel.atPriorityLimit()) {
            startStream(index);
        }
    }

    private void startStream(int index) {
        tunnels[index].changeStreams(1);
        streamEnds.add(arrivals.duration(), index);
    }

    private void redraw() {
        streamEnds.clear();
        for (int i = 0; i < tunnels.length; i++) {
            tunnels[i].redrawSizes(arrivals::sizeLeft);
            for (int k = 0; k < tunnels[i].streams(); k++) {
                streamEnds.add(arrivals.durationLeft(), i);
            }
        }
    }
}
