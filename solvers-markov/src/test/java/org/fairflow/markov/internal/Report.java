package org.fairflow.markov.internal;

import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Problem;

/** The network of Lieshout (2007): two links of capacity 1, a class on each, and class 0 split over both. */
public record Report(double load, Split split, Sharing sharing, double alpha, boolean weights, double speedUp) {
    /** Scenario I: equal weights. */
    public static Report packet(double load) {
        return new Report(load, Split.PACKET, Sharing.ALPHA_FAIR, 1, false, 1);
    }

    /** Scenario II: weights 5, 1 and 2. The report's weights κ^(1/α) vanish at an infinite alpha. */
    public Report weighted(double alpha) {
        return Double.isInfinite(alpha)
                ? new Report(load, split, Sharing.MAX_MIN, 1, false, speedUp)
                : new Report(load, split, Sharing.ALPHA_FAIR, alpha, true, speedUp);
    }

    public Report balanced() {
        return new Report(load, split, Sharing.BALANCED, 1, false, speedUp);
    }

    public Report splitBy(Split other) {
        return new Report(load, other, sharing, alpha, weights, speedUp);
    }

    /** Makes each class's flows smaller than those of the class before by a factor. */
    Report timeScales(double factor) {
        return new Report(load, split, sharing, alpha, weights, factor);
    }

    public Problem problem() {
        return Problem.of(Network.builder()
                .sharing(sharing)
                .alpha(alpha)
                .link("l1", 1)
                .link("l2", 1)
                .trafficClass(
                        "c0",
                        c -> c.routes(Route.of("l1"), Route.of("l2"))
                                .split(split)
                                .load(load)
                                .weight(weights ? 5 : 1))
                .trafficClass("c1", c -> c.route("l1").load(load).meanSize(1 / speedUp))
                .trafficClass(
                        "c2",
                        c -> c.route("l2").load(load).weight(weights ? 2 : 1).meanSize(1 / speedUp / speedUp))
                .build());
    }
}
