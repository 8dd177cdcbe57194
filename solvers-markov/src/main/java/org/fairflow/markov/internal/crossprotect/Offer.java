package org.fairflow.markov.internal.crossprotect;

import java.util.List;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.internal.model.Admission;
import org.fairflow.core.internal.problem.Admissions;

/**
 * One tunnel and the traffic that the analysis offers it.
 *
 * @param share its part of the total capacity, which is taken as its part of the streaming flows
 * @param erlangs the streaming flows that it would hold on average if it refused none
 * @param elasticLoad the load that its speed is measured against
 */
record Offer(Admission admission, double share, double erlangs, double elasticLoad) {
    /** A load this far below the capacity stands for no load, where throughput is a limit. */
    static final double VANISHING = 1e-250;

    private static final double MOST_ERLANGS_SCANNED = 1e8;

    /** Returns the offer to each tunnel. If they are {@code separate}, each gets its share of the elastic load. */
    static List<Offer> all(CrossProtect model, boolean separate) {
        double capacity = model.tunnels().stream().mapToDouble(Link::capacity).sum();
        double erlangs = model.streaming().map(s -> s.load() / s.rate()).orElse(0.0);
        double load = elasticLoad(model);
        return model.tunnels().stream()
                .map(tunnel -> {
                    double share = tunnel.capacity() / capacity;
                    return new Offer(
                            Admissions.of(model, tunnel), share, share * erlangs, separate ? share * load : load);
                })
                .toList();
    }

    /** Returns the elastic load of the model, or a vanishing one in place of less. */
    static double elasticLoad(CrossProtect model) {
        double capacity = model.tunnels().stream().mapToDouble(Link::capacity).sum();
        return Math.max(model.elastic().load(), Math.max(VANISHING * capacity, 1e-300));
    }

    /** Returns the most streaming flows worth counting: the limit, or where the Poisson tail falls below {@code tail}. */
    long mostStreams(double tail) {
        long limit = erlangs == 0 ? 0 : admission.maxStreams();
        if (erlangs >= limit || erlangs > MOST_ERLANGS_SCANNED) {
            return limit;
        }
        long streams = (long) erlangs;
        for (double height = 1; streams < limit && height > tail; streams++) {
            height *= erlangs / (double) (streams + 1);
        }
        return streams;
    }

    ElasticQueue queue(long streams) {
        return new ElasticQueue(admission.residual(streams) / elasticLoad, admission.maxElastic(streams));
    }
}
