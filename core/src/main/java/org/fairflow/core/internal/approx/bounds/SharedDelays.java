package org.fairflow.core.internal.approx.bounds;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * What the sum of the links' delays provably counts twice. Each link of a route is paired with the one that delays the kind
 * most. If s is the utilization that the two have in common, the lesser of the kind's two shares times s/(1 − s) comes off the
 * bound on its stretch. The proof is in docs/methods/approximations.md.
 */
final class SharedDelays {
    /** Past this many visits to a hop nothing is taken off, so that the bounds stay quick. */
    private static final double MOST_VISITS = 2e7;

    /** Keeps the rounding of a sum from taking off too much near saturation. */
    private static final double SAFE = 1 - 1e-12;

    private SharedDelays() {}

    /** Returns what can be taken off each kind's stretch. */
    static double[] of(ReducedPolytope network) {
        double[] savings = new double[network.kindCount()];
        int[] hubs = new int[savings.length];
        double visits = 0;
        for (int kind = 0; kind < hubs.length; kind++) {
            hubs[kind] = hub(network, kind);
            visits += (double) network.route(kind).size() * network.route(kind).size();
        }
        if (visits > MOST_VISITS) {
            return savings;
        }
        double[] common = new double[network.linkCount()];
        for (int link : Arrays.stream(hubs).filter(hub -> hub >= 0).distinct().toArray()) {
            SparseVector users = network.users(link);
            for (int user = 0; user < users.size(); user++) {
                SparseVector route = network.route(users.indices()[user]);
                double flows = network.load(users.indices()[user]);
                for (int hop = 0; hop < route.size(); hop++) {
                    common[route.indices()[hop]] += flows * Math.min(users.costs()[user], route.costs()[hop]);
                }
            }
            for (int user = 0; user < users.size(); user++) {
                int kind = users.indices()[user];
                if (hubs[kind] == link) {
                    savings[kind] = saving(network, kind, link, users.costs()[user], common);
                }
            }
            for (int kind : users.indices()) {
                for (int other : network.route(kind).indices()) {
                    common[other] = 0;
                }
            }
        }
        return savings;
    }

    /** Returns the link that adds most to the bound, or -1 if the kind crosses none. */
    private static int hub(ReducedPolytope network, int kind) {
        SparseVector route = network.route(kind);
        int hub = -1;
        double most = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            double utilization = network.utilization(route.indices()[hop]);
            double delay = route.costs()[hop] * utilization / (1 - utilization);
            // Rounding must not decide between equals.
            if (delay > most * (1 + 1e-9)) {
                most = delay;
                hub = route.indices()[hop];
            }
        }
        return hub;
    }

    private static double saving(ReducedPolytope network, int kind, int hub, double hubShare, double[] common) {
        SparseVector route = network.route(kind);
        double saving = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            double most = Math.min(network.utilization(link), network.utilization(hub));
            double shared = link == hub ? 0 : SAFE * Math.min(common[link], most);
            saving += Math.min(hubShare, route.costs()[hop]) * shared / (1 - shared);
        }
        return saving;
    }
}
