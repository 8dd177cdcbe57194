package org.fairflow.core.internal.approx.bounds;

import org.fairflow.core.internal.problem.SparseVector;

/**
 * A polytope and its loads, reduced to what decides the throughputs: the {@link Kinds} of its classes, and the links that
 * no others imply. The <em>stretch</em> of a kind, its lone rate over its throughput, is that of each of its classes.
 */
public final class ReducedPolytope {
    /** The most that a utilization is taken to be, where another order of summing found it just stable. */
    private static final double FULLEST = 1 - 0x1p-52;

    private final Kinds kinds;
    private final double[] loads;
    private final double[] utilizations;
    private final double[] flowShares;

    ReducedPolytope(Kinds kinds, double[] classLoads) {
        this.kinds = kinds;
        loads = new double[kinds.count()];
        for (int i = 0; i < classLoads.length; i++) {
            loads[kinds.of(i)] += classLoads[i] / kinds.loneRate(i);
        }
        utilizations = new double[kinds.polytope().constraintCount()];
        flowShares = new double[utilizations.length];
        for (int l = 0; l < utilizations.length; l++) {
            SparseVector users = kinds.users(l);
            utilizations[l] =
                    users.size() == 0 ? 0 : Math.min(FULLEST, kinds.polytope().utilization(l, classLoads));
            for (int u = 0; u < users.size() && utilizations[l] > 0; u++) {
                double share = users.costs()[u];
                flowShares[l] += share * (share * loads[users.indices()[u]] / utilizations[l]);
            }
        }
    }

    public Kinds kinds() {
        return kinds;
    }

    public int kindCount() {
        return loads.length;
    }

    public int linkCount() {
        return utilizations.length;
    }

    public int kind(int trafficClass) {
        return kinds.of(trafficClass);
    }

    /** Returns the links of a kind, each with the share of it that a lone flow takes. */
    public SparseVector route(int kind) {
        return kinds.route(kind);
    }

    /** Returns the kinds on a link, each with the share of it that a lone flow takes. */
    public SparseVector users(int link) {
        return kinds.users(link);
    }

    /** Returns the mean number of flows that a kind would have if each kept its lone rate. */
    public double load(int kind) {
        return loads[kind];
    }

    public double utilization(int link) {
        return utilizations[link];
    }

    /** Returns the stretch of a kind on its own subscriber line, which is 1 if it has none. */
    public double lineStretch(int kind) {
        int lines = kinds.lines(kind);
        return lines == 0 ? 1 : 1 / (1 - Math.min(FULLEST, loads[kind] / lines));
    }

    /** Returns the highest utilization on the route of a kind. */
    public double bottleneck(int kind) {
        double highest = 0;
        for (int link : route(kind).indices()) {
            highest = Math.max(highest, utilizations[link]);
        }
        return highest;
    }

    /** Returns Σₗ Bₗ uₗⁿ/(1 − uₗ) over a kind's route: the terms from degree n on of the store-and-forward stretch. */
    double poleTail(int kind, int degree) {
        SparseVector route = route(kind);
        double tail = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            double utilization = utilizations[route.indices()[hop]];
            double term = route.costs()[hop] / (1 - utilization);
            for (int n = 0; n < degree; n++) {
                term *= utilization;
            }
            tail += term;
        }
        return tail;
    }

    /** Returns the mean share of a link that a flow takes, over a kind's links in proportion to the delays they bound. */
    double flowShare(int kind) {
        SparseVector route = route(kind);
        double sum = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            sum += flowShares[link] * route.costs()[hop] * utilizations[link] / (1 - utilizations[link]);
        }
        return sum == 0 ? 1 : sum / poleTail(kind, 1);
    }

    /** Returns maxₗ Bₗ/(1 − uₗ) over a kind's route: its stretch if all other traffic were constant, but for its limit. */
    double worstPole(int kind) {
        SparseVector route = route(kind);
        double worst = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            worst = Math.max(worst, route.costs()[hop] / (1 - utilizations[route.indices()[hop]]));
        }
        return worst;
    }
}
