package org.fairflow.markov.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.internal.Polytope;
import org.fairflow.core.internal.Usage;

/**
 * Replaces packet-level splitting over parallel links by constraints on total rates, as section 3 of Lieshout (2007)
 * turns its network into a tree.
 *
 * <p>A group whose routes differ by one link each spreads its rate over a pool of links. By Hall's theorem the rates
 * fit if and only if each link carries its fixed traffic, and each connected union of pools carries the fixed traffic of
 * its links and the groups whose pools lie within it. Groups that pool a link must have the same cost on it.
 */
final class Cuts {
    private static final int MAX_CUTS = 256;

    private final FlowGroups groups;
    private final Usage[] fixed;
    private final BitSet[] pools;
    private final double[] poolCosts;

    private Cuts(FlowGroups groups) {
        this.groups = groups;
        fixed = new Usage[groups.count()];
        pools = new BitSet[groups.count()];
        poolCosts = new double[groups.linkCount()];
    }

    /** Returns the links followed by the cuts, or nothing where the splits are of another form or too entangled. */
    static Optional<Polytope> of(FlowGroups groups) {
        Cuts cuts = new Cuts(groups);
        for (int g = 0; g < groups.count(); g++) {
            if (!cuts.separate(g)) {
                return Optional.empty();
            }
        }
        List<BitSet> unions = cuts.unions();
        return unions.size() > MAX_CUTS ? Optional.empty() : Optional.of(cuts.polytope(unions));
    }

    static Usage usage(SortedMap<Integer, Double> costs) {
        Usage usage = new Usage(new int[costs.size()], new double[costs.size()]);
        int k = 0;
        for (Map.Entry<Integer, Double> entry : costs.entrySet()) {
            usage.indices()[k] = entry.getKey();
            usage.costs()[k++] = entry.getValue();
        }
        return usage;
    }

    static SortedMap<Integer, Double> costs(Usage usage) {
        TreeMap<Integer, Double> costs = new TreeMap<>();
        for (int k = 0; k < usage.size(); k++) {
            costs.put(usage.indices()[k], usage.costs()[k]);
        }
        return costs;
    }

    /** Divides a group's links into those of all its routes and its pool, and returns whether that describes them. */
    private boolean separate(int group) {
        List<Usage> routes = groups.routes(group);
        fixed[group] = routes.get(0);
        pools[group] = new BitSet(0);
        if (routes.size() == 1) {
            return true;
        }
        SortedMap<Integer, Double> common = costs(routes.get(0));
        for (Usage route : routes) {
            common.entrySet().retainAll(costs(route).entrySet());
        }
        fixed[group] = usage(common);
        for (Usage route : routes) {
            if (route.size() == common.size()) {
                return true; // the other routes only add links to this one
            }
        }
        for (Usage route : routes) {
            SortedMap<Integer, Double> own = costs(route);
            own.keySet().removeAll(common.keySet());
            int link = own.firstKey();
            double cost = route.costs()[Arrays.binarySearch(route.indices(), link)];
            if (own.size() > 1 || (poolCosts[link] != 0 && poolCosts[link] != cost)) {
                return false;
            }
            poolCosts[link] = cost;
            pools[group].set(link);
        }
        return true;
    }

    private List<BitSet> unions() {
        Set<BitSet> seen = new LinkedHashSet<>();
        for (BitSet pool : pools) {
            if (!pool.isEmpty()) {
                seen.add(pool);
            }
        }
        List<BitSet> distinct = List.copyOf(seen);
        List<BitSet> unions = new ArrayList<>(seen);
        for (int k = 0; k < unions.size() && unions.size() <= MAX_CUTS; k++) {
            for (BitSet pool : distinct) {
                BitSet union = (BitSet) unions.get(k).clone();
                union.or(pool);
                if (pool.intersects(unions.get(k)) && seen.add(union)) {
                    unions.add(union);
                }
            }
        }
        return unions;
    }

    private Polytope polytope(List<BitSet> unions) {
        int links = groups.linkCount();
        double[] capacities = new double[links + unions.size()];
        for (int l = 0; l < links; l++) {
            capacities[l] = groups.capacity(l);
        }
        for (int k = 0; k < unions.size(); k++) {
            BitSet union = unions.get(k);
            for (int l = union.nextSetBit(0); l >= 0; l = union.nextSetBit(l + 1)) {
                capacities[links + k] += groups.capacity(l) / poolCosts[l];
            }
        }
        List<Usage> routes = new ArrayList<>();
        for (int g = 0; g < fixed.length; g++) {
            SortedMap<Integer, Double> costs = costs(fixed[g]);
            for (int k = 0; k < unions.size(); k++) {
                double cost = cost(g, unions.get(k));
                if (cost > 0) {
                    costs.put(links + k, cost);
                }
            }
            routes.add(usage(costs));
        }
        return new Polytope(Collections.nCopies(capacities.length, "a link or cut"), capacities, routes);
    }

    private double cost(int group, BitSet union) {
        BitSet outside = (BitSet) pools[group].clone();
        outside.andNot(union);
        double cost = !pools[group].isEmpty() && outside.isEmpty() ? 1 : 0;
        for (int k = 0; k < fixed[group].size(); k++) {
            int link = fixed[group].indices()[k];
            cost += union.get(link) ? fixed[group].costs()[k] / poolCosts[link] : 0;
        }
        return cost;
    }
}
