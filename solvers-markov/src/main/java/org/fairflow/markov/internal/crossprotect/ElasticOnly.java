package org.fairflow.markov.internal.crossprotect;

import java.util.List;

/** Tunnels that share elastic flows and have no streaming traffic, where (12) is the whole answer. */
record ElasticOnly(List<Offer> offers, double places) implements Analysis {
    @Override
    public double seconds() {
        long kinds = offers.stream().mapToDouble(Offer::share).distinct().count();
        return BalancedRouting.occupancySeconds(offers.size(), places, (int) kinds);
    }

    @Override
    public Averages solve() {
        Averages averages = new Averages(offers.size());
        averages.bound = averages.solveAndAdd(1, Tunnel.all(offers, FULL_TAIL), new int[offers.size()]);
        return averages;
    }
}
