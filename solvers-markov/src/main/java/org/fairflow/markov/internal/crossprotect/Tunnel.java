package org.fairflow.markov.internal.crossprotect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One tunnel at each number of streaming flows that it is likely enough to hold. */
final class Tunnel {
    private static final double LEAST_RATIO = 1e-290;

    private final Offer offer;
    private final long limit;
    private final ElasticQueue[] queues;

    /** Leaves out the numbers of streaming flows past a Poisson tail of {@code tail}. */
    Tunnel(Offer offer, double tail) {
        this.offer = offer;
        limit = offer.admission().maxStreams();
        queues = new ElasticQueue[Math.toIntExact(offer.mostStreams(tail) + 1)];
        Arrays.setAll(queues, offer::queue);
    }

    static List<Tunnel> all(List<Offer> offers, double tail) {
        return offers.stream().map(offer -> new Tunnel(offer, tail)).toList();
    }

    /** Returns the elastic queues of the tunnels when they hold the given streaming flows. */
    static List<ElasticQueue> queues(List<Tunnel> tunnels, int[] streams) {
        List<ElasticQueue> queues = new ArrayList<>(streams.length);
        for (int i = 0; i < streams.length; i++) {
            queues.add(tunnels.get(i).queue(streams[i]));
        }
        return queues;
    }

    Offer offer() {
        return offer;
    }

    /** Returns the most streaming flows counted. */
    int top() {
        return queues.length - 1;
    }

    boolean atPriorityLimit(int streams) {
        return streams == limit;
    }

    ElasticQueue queue(int streams) {
        return queues[streams];
    }

    /**
     * Returns the weights of the number of streaming flows by (7) or (14), where arrivals are thinned by the blocking that
     * {@code elastic} gives. They end early where no flow is accepted.
     */
    LogConcave streams(Function<ElasticQueue, ElasticOccupancy> elastic) {
        double[] ratios = new double[queues.length];
        for (int k = 1; k < ratios.length; k++) {
            ratios[k] = offer.erlangs() * elastic.apply(queues[k - 1]).acceptance() / k;
            if (ratios[k] < LEAST_RATIO) {
                return new LogConcave(Arrays.copyOf(ratios, k));
            }
        }
        return new LogConcave(ratios);
    }

    /** Returns the factors (14) and (15) of the product form: each tunnel's streams while the others have none. */
    static LogConcave[] productForm(List<Tunnel> tunnels) {
        LogConcave[] factors = new LogConcave[tunnels.size()];
        BalancedRouting.leaveEachOut(
                queues(tunnels, new int[factors.length]),
                (others, i) -> factors[i] = tunnels.get(i).streams(others::with));
        return factors;
    }
}
