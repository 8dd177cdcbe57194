package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;
import java.util.List;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.StreamingTraffic;

/**
 * Estimates of how far the paper's two approximations take the analysis from the flows it describes. They are not bounds.
 *
 * @param blocking the absolute error of the elastic blocking
 * @param priorityBlocking the absolute error of the priority blocking
 * @param throughput the absolute error of the elastic throughput
 */
record ModelError(double blocking, double priorityBlocking, double throughput) {
    static ModelError of(CrossProtect model, List<Offer> offers, Averages averages) {
        double throughput = averages.throughput();
        ModelError routing =
                TunnelCases.isGreedy(model) ? ofGreedyRouting(model, averages, throughput) : new ModelError(0, 0, 0);
        ModelError timeScales = TunnelCases.hasStreams(model)
                ? ofTimeScales(model, offers, averages, throughput)
                : new ModelError(0, 0, 0);
        return new ModelError(
                Math.min(1, routing.blocking + timeScales.blocking + averages.shortfall),
                Math.min(1, timeScales.priorityBlocking),
                routing.throughput + timeScales.throughput);
    }

    /** Greedy routing lies between the balanced routing that stands in for it and pooling the tunnels into one. */
    private static ModelError ofGreedyRouting(CrossProtect model, Averages averages, double throughput) {
        double largest =
                model.tunnels().stream().mapToDouble(Link::capacity).max().orElseThrow();
        double carried = Arrays.stream(averages.elasticCarried).sum();
        double best = averages.pooledFlows > 0 ? Math.min(largest, carried / averages.pooledFlows) : 0;
        return new ModelError(Math.abs(averages.blocking - averages.pooledBlocking), 0, Math.abs(best - throughput));
    }

    /**
     * The analysis lets elastic flows settle between any two changes of the streaming flows. At the other extreme they see
     * only the mean streaming load. The gap between the two counts in full when the elastic flows take as long to settle as
     * a streaming flow lasts, and less as they get quicker. So does an allowance, fitted to simulations, for short streams
     * that come and go with the elastic flows.
     */
    private static ModelError ofTimeScales(
            CrossProtect model, List<Offer> offers, Averages averages, double throughput) {
        StreamingTraffic streaming = model.streaming().orElseThrow();
        double capacity = model.tunnels().stream().mapToDouble(Link::capacity).sum();
        double load = model.elastic().load() + streaming.load();
        double weight = unsettled(model, offers, averages, Math.max(load, capacity / 2));
        double streamShare = streaming.load() / Math.max(load, capacity);
        double avoidable = Math.max(0, averages.blocking - Math.max(0, 1 - capacity / load));
        Averages steady = atMeanStreams(model, offers, averages);
        // Streaming flows are taken to split in proportion to capacity. Routing by state upsets that, most in the tail.
        double priority = averages.priorityBlocking;
        double priorityShare = TunnelCases.isSeparate(model) ? weight : 0.1 - StrictMath.log(priority) / 4;
        return new ModelError(
                weight * (Math.abs(averages.blocking - steady.blocking) + streamShare * avoidable),
                priority * Math.min(1, priorityShare),
                weight * (Math.abs(throughput - steady.throughput()) + streamShare * throughput / 10));
    }

    /**
     * Returns a weight from 0, where elastic flows fill their places far quicker than a streaming flow lasts, to 1. Sizes
     * that vary more than exponential ones can take any time to settle.
     */
    private static double unsettled(CrossProtect model, List<Offer> offers, Averages averages, double load) {
        SizeDistribution sizes = model.elastic().sizeDistribution();
        if (!(sizes.equals(SizeDistribution.exponential()) || sizes.equals(SizeDistribution.deterministic()))) {
            return 1;
        }
        double places = offers.stream()
                .mapToDouble(offer -> (double) offer.admission().maxElastic(0))
                .sum();
        double flows = Arrays.stream(averages.elasticFlows).sum();
        double settling = (1 + places) * (1 + flows) * model.elastic().meanSize() / load;
        return Math.sqrt(1 / (1 + model.streaming().orElseThrow().meanDuration() / settling));
    }

    /** Returns the elastic flows' figures if each tunnel always held its mean number of streaming flows. */
    private static Averages atMeanStreams(CrossProtect model, List<Offer> offers, Averages averages) {
        double rate = model.streaming().orElseThrow().rate();
        ElasticQueue[] queues = new ElasticQueue[offers.size()];
        for (int i = 0; i < queues.length; i++) {
            Offer offer = offers.get(i);
            double residual = Math.max(0, offer.admission().residual(0) - rate * averages.streams[i]);
            long places = offer.admission().maxElastic((long) averages.streams[i]);
            queues[i] = new ElasticQueue(residual / offer.elasticLoad(), residual > 0 ? places : 0);
        }
        ElasticOccupancy[] occupancies = TunnelCases.isSeparate(model)
                ? Arrays.stream(queues).map(ElasticOccupancy::alone).toArray(ElasticOccupancy[]::new)
                : BalancedRouting.occupancies(List.of(queues));
        Averages steady = new Averages(queues.length);
        for (int i = 0; i < queues.length; i++) {
            steady.blocking += offers.get(i).share() * occupancies[i].blocking();
            steady.elasticFlows[i] = occupancies[i].meanFlows();
            steady.elasticCarried[i] =
                    occupancies[i].busy() * queues[i].speed() * offers.get(i).elasticLoad();
        }
        return steady;
    }
}
