package org.fairflow.markov.internal.crossprotect;

import java.util.List;
import org.fairflow.markov.internal.timing.MarkovTimings;

/** Tunnels that each get a fixed share of the flows, as one tunnel does and as under random routing: (2) to (7). */
record SeparateTunnels(List<Offer> offers) implements Analysis {
    @Override
    public double seconds() {
        return MarkovTimings.TUNNEL_ROW
                * offers.stream()
                        .mapToDouble(offer -> offer.mostStreams(FULL_TAIL) + 1.0)
                        .sum();
    }

    @Override
    public Averages solve() {
        Averages averages = new Averages(offers.size());
        for (int i = 0; i < offers.size(); i++) {
            Tunnel tunnel = new Tunnel(offers.get(i), FULL_TAIL);
            double[] probabilities = tunnel.streams(ElasticOccupancy::alone).probabilities(tunnel.top() + 1);
            for (int streams = 0; streams <= tunnel.top(); streams++) {
                double weight = probabilities[streams];
                if (weight > 0) {
                    ElasticOccupancy occupancy = ElasticOccupancy.alone(tunnel.queue(streams));
                    double atLimit = tunnel.atPriorityLimit(streams) ? 1 : 0;
                    averages.addBlocking(weight * tunnel.offer().share(), occupancy.blocking(), atLimit);
                    averages.addElastic(weight, i, tunnel, streams, occupancy);
                    averages.streams[i] += weight * streams;
                }
            }
        }
        averages.bound = averages.blocking;
        return averages;
    }
}
