package org.fairflow.core.internal.approx.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A polytope and its loads, reduced to what decides the throughputs.
 *
 * <p>Each class is measured in units of its lone rate (Bonald, Penttinen and Virtamo, 2006, section 2.3), so every rate
 * limit is 1, and each link in units of its capacity. Links that others imply lose their users. Classes that are then
 * alike are one <em>kind</em>. The <em>stretch</em> of a kind, its lone rate over its throughput, is that of each of its
 * classes.
 */
public final class ReducedPolytope {
    private final int[] kinds;
    private final SparseVector[] routes;
    private final SparseVector[] users;
    private final double[] loads;
    private final double[] utilizations;
    private final double[] flowShares;

    public ReducedPolytope(Polytope polytope, double[] classLoads, double[] loneRates) {
        boolean[] implied = Dominance.of(polytope);
        Map<Kind, Integer> numbers = new HashMap<>();
        List<SparseVector> distinct = new ArrayList<>();
        kinds = new int[classLoads.length];
        for (int i = 0; i < kinds.length; i++) {
            SparseVector route = scaled(polytope, i, loneRates[i], implied);
            Integer known = numbers.putIfAbsent(new Kind(route), distinct.size());
            kinds[i] = known == null ? distinct.size() : known;
            if (known == null) {
                distinct.add(route);
            }
        }
        routes = distinct.toArray(new SparseVector[0]);
        users = Polytope.transpose(routes, implied.length);
        loads = new double[routes.length];
        for (int i = 0; i < kinds.length; i++) {
            loads[kinds[i]] += classLoads[i] / loneRates[i];
        }
        utilizations = new double[implied.length];
        flowShares = new double[implied.length];
        for (int l = 0; l < implied.length; l++) {
            utilizations[l] = implied[l] ? 0 : polytope.utilization(l, classLoads);
            for (int u = 0; u < users[l].size() && utilizations[l] > 0; u++) {
                double share = users[l].costs()[u];
                flowShares[l] += share * (share * loads[users[l].indices()[u]] / utilizations[l]);
            }
        }
    }

    private static SparseVector scaled(Polytope polytope, int trafficClass, double loneRate, boolean[] implied) {
        SparseVector route = polytope.route(trafficClass);
        int[] links = new int[route.size()];
        double[] shares = new double[route.size()];
        int count = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            if (!implied[link]) {
                links[count] = link;
                shares[count++] = Math.min(1, loneRate / (polytope.capacity(link) / route.costs()[hop]));
            }
        }
        return count == route.size()
                ? new SparseVector(route.indices(), shares)
                : new SparseVector(Arrays.copyOf(links, count), Arrays.copyOf(shares, count));
    }

    public int kindCount() {
        return routes.length;
    }

    public int linkCount() {
        return users.length;
    }

    public int kind(int trafficClass) {
        return kinds[trafficClass];
    }

    /** Returns the links of a kind, each with the share of it that a lone flow takes. */
    public SparseVector route(int kind) {
        return routes[kind];
    }

    /** Returns the kinds on a link, each with the share of it that a lone flow takes. */
    public SparseVector users(int link) {
        return users[link];
    }

    /** Returns the mean number of flows that a kind would have if each kept its lone rate. */
    public double load(int kind) {
        return loads[kind];
    }

    public double utilization(int link) {
        return utilizations[link];
    }

    /** Returns the highest utilization on the route of a kind. */
    public double bottleneck(int kind) {
        double highest = 0;
        for (int link : routes[kind].indices()) {
            highest = Math.max(highest, utilizations[link]);
        }
        return highest;
    }

    /** Returns Σₗ Bₗ uₗⁿ/(1 − uₗ) over a kind's route: the terms from degree n on of the store-and-forward stretch. */
    double poleTail(int kind, int degree) {
        SparseVector route = routes[kind];
        double tail = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            double utilization = utilizations[route.indices()[hop]];
            tail += route.costs()[hop] * StrictMath.pow(utilization, degree) / (1 - utilization);
        }
        return tail;
    }

    /** Returns the mean share of a link that a flow takes, over a kind's links in proportion to the delays they bound. */
    double flowShare(int kind) {
        SparseVector route = routes[kind];
        double sum = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            sum += flowShares[link] * route.costs()[hop] * utilizations[link] / (1 - utilizations[link]);
        }
        return sum == 0 ? 1 : sum / poleTail(kind, 1);
    }

    /** Returns maxₗ Bₗ/(1 − uₗ) over a kind's route: its stretch if all other traffic were constant, but for its limit. */
    double worstPole(int kind) {
        SparseVector route = routes[kind];
        double worst = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            worst = Math.max(worst, route.costs()[hop] / (1 - utilizations[route.indices()[hop]]));
        }
        return worst;
    }

    /** A route as a key. It is no record, since the first hash of a record is slow. */
    private static final class Kind {
        private final SparseVector route;

        Kind(SparseVector route) {
            this.route = route;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Kind kind
                    && Arrays.equals(route.indices(), kind.route.indices())
                    && Arrays.equals(route.costs(), kind.route.costs());
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (int hop = 0; hop < route.size(); hop++) {
                hash = (hash + route.indices()[hop]) * 0x9E3779B97F4A7C15L;
                hash = Long.rotateLeft(hash, 29) + Double.doubleToLongBits(route.costs()[hop]);
            }
            return Long.hashCode(hash);
        }
    }
}
