package org.fairflow.markov.internal.crossprotect;

import java.util.List;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.CrossProtect.Policy;
import org.fairflow.core.Link;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * The blocking of Cross-protect tunnels, by sections III and IV of Ferragut, Kofman, Larroca and Oueslati, 2008.
 *
 * <p>It is exact without streaming traffic, for one tunnel or under balanced or random routing. Otherwise it makes the
 * paper's approximations: elastic flows settle between changes of the streaming flows, and balanced routing stands in
 * for the greedy policies.
 */
public final class CrossProtectSolver implements Solver<CrossProtect> {
    // Both keep the tables within a 256 MB heap.
    private static final double MAX_ROWS = 1.5e6;
    private static final double MAX_PLACES = 1e6;

    @Override
    public Method method() {
        return Method.MARKOV;
    }

    @Override
    public Verdict assess(CrossProtect model, Options options) {
        List<Offer> offers = Offer.all(model, TunnelCases.isSeparate(model));
        double places = 0;
        double rows = 0;
        for (int i = 0; i < offers.size(); i++) {
            Offer offer = offers.get(i);
            if (TunnelCases.hasStreams(model) && offer.admission().streamsExceedFairRate()) {
                return streamsTooFast(model, model.tunnels().get(i), offer);
            }
            places += (double) offer.admission().maxElastic(0);
            rows += (double) offer.mostStreams(Analysis.FULL_TAIL);
        }
        if (rows > MAX_ROWS) {
            return tooMany(rows, "streaming", MAX_ROWS);
        }
        if (TunnelCases.isSeparate(model)) {
            return new AnalysisPlan(model, offers, new SeparateTunnels(offers));
        }
        if (model.policy() == Policy.SHORTEST_QUEUE
                && offers.stream().mapToDouble(Offer::share).distinct().count() > 1) {
            return new Verdict.Declined(
                    "the analysis covers the shortest-queue policy only for tunnels of equal capacity");
        }
        if (places > MAX_PLACES) {
            return tooMany(places, "elastic", MAX_PLACES);
        }
        return new AnalysisPlan(model, offers, shared(model, offers, places, options));
    }

    private static Analysis shared(CrossProtect model, List<Offer> offers, double places, Options options) {
        if (!TunnelCases.hasStreams(model)) {
            return new ElasticOnly(offers, places);
        }
        return CoupledTunnels.within(offers, places, options)
                .orElseGet(() -> new SampledBound(offers, places, options));
    }

    private static Verdict streamsTooFast(CrossProtect model, Link tunnel, Offer offer) {
        return new Verdict.Declined("the streaming rate, "
                + Messages.rate(model.streaming().orElseThrow().rate(), model.unit())
                + ", is above the minimum fair rate of tunnel '" + tunnel.name() + "', "
                + Messages.rate(offer.admission().minFairRate(), model.unit())
                + ", so streaming flows can lose the priority that the analysis assumes");
    }

    private static Verdict tooMany(double flows, String kind, double most) {
        return new Verdict.Declined("the tunnels can hold " + Messages.number(flows, 3) + " " + kind
                + " flows, and the analysis counts at most " + Messages.number(most));
    }
}
