package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.FlowGroups;

/** A fixed spread of each class over its routes that roughly evens out the links, for forecasts. */
final class EvenSpread {
    static final double FULLEST = 1 - 1e-9;
    private static final double OVERLOADED = 20;
    private static final int PASSES = 300;
    private static final double FIRST_SHARPNESS = 5;
    private static final double SHARPENING = 1.025;

    private final FlowGroups groups;
    private final double[][] shares;
    private final double[] utilizations;

    private EvenSpread(FlowGroups groups) {
        this.groups = groups;
        shares = new double[groups.count()][];
        for (int g = 0; g < shares.length; g++) {
            shares[g] = new double[groups.routes(g).size()];
            Arrays.fill(shares[g], 1.0 / shares[g].length / groups.groupCount(groups.classOf(g)));
        }
        utilizations = new double[groups.linkCount()];
    }

    static EvenSpread balanced(Component component, FlowGroups groups) {
        EvenSpread routing = new EvenSpread(groups);
        routing.load(component);
        boolean choice = Arrays.stream(routing.shares).anyMatch(shares -> shares[0] < 1);
        for (int pass = 0; choice && pass < PASSES; pass++) {
            for (int i = 0; i < groups.classCount(); i++) {
                routing.shift(i, FIRST_SHARPNESS * StrictMath.pow(SHARPENING, pass));
            }
            routing.load(component);
        }
        return routing;
    }

    private void load(Component component) {
        Arrays.fill(utilizations, 0);
        for (int g = 0; g < shares.length; g++) {
            for (int r = 0; r < shares[g].length; r++) {
                SparseVector route = groups.routes(g).get(r);
                double load = shares[g][r] * component.load(groups.classOf(g));
                for (int k = 0; k < route.size(); k++) {
                    utilizations[route.indices()[k]] += load * route.costs()[k] / groups.capacity(route.indices()[k]);
                }
            }
        }
    }

    /** Moves some of a class's load to its cheaper routes, where a link costs exp(sharpness × utilization). */
    private void shift(int trafficClass, double sharpness) {
        int first = groups.firstGroup(trafficClass);
        int end = first + groups.groupCount(trafficClass);
        double total = 0;
        for (int g = first; g < end; g++) {
            for (int r = 0; r < shares[g].length; r++) {
                shares[g][r] *= StrictMath.exp(-logPrice(groups.routes(g).get(r), sharpness) / sharpness);
                total += shares[g][r];
            }
        }
        for (int g = first; g < end; g++) {
            for (int r = 0; r < shares[g].length; r++) {
                shares[g][r] /= total;
            }
        }
    }

    private double logPrice(SparseVector route, double sharpness) {
        double busiest = utilization(route);
        double price = 0;
        for (int k = 0; k < route.size(); k++) {
            int link = route.indices()[k];
            price += route.costs()[k]
                    / groups.capacity(link)
                    * StrictMath.exp(sharpness * (utilizations[link] - busiest));
        }
        return StrictMath.log(price) + sharpness * Math.min(busiest, OVERLOADED);
    }

    /** Returns the part of its class's load that a group gets. */
    double share(int group) {
        return Multigrid.sum(shares[group]);
    }

    /** Returns the utilization of a route's busiest link. */
    double utilization(SparseVector route) {
        double busiest = 0;
        for (int link : route.indices()) {
            busiest = Math.max(busiest, utilizations[link]);
        }
        return busiest;
    }

    /** Returns the rate that is left on a route. */
    double spare(SparseVector route) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < route.size(); k++) {
            int link = route.indices()[k];
            least = Math.min(
                    least, groups.capacity(link) * (1 - Math.min(FULLEST, utilizations[link])) / route.costs()[k]);
        }
        return least;
    }
}
