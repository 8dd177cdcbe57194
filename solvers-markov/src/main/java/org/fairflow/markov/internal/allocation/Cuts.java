package org.fairflow.markov.internal.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Replaces packet-level splitting by constraints on total rates, as section 3 of Lieshout (2007) turns its parallel
 * links into a tree.
 *
 * <p>By duality, rates φ can be routed if and only if Σ φ m(y) ≤ Σ y C for all link prices y ≥ 0, where m(y) is the
 * price of a group's cheapest route. Both sides are linear while the same routes stay cheapest, so only the extreme
 * rays of those cones of prices count. The double description method finds them, adding one route at a time: a ray is
 * extreme when no other has a subset of its priced links and dearer routes.
 */
final class Cuts {
    private static final int MAX_CUTS = 200;
    private static final int MAX_LINKS = 1000;
    private static final double SAME_PRICE = 1e-12;

    /** Link prices, with a bit for each link that has a price and for each route that is not its group's cheapest. */
    private static final class Ray {
        final double[] prices;
        final BitSet loose;
        // What the route being added saves on the group's earlier routes.
        double saving;

        Ray(double[] prices, BitSet loose) {
            this.prices = prices;
            this.loose = loose;
        }
    }

    private final FlowGroups groups;
    // The links of the groups that split, by which prices are indexed. The first rays each price one of them.
    private final int[] links;
    private final List<Ray> rays = new ArrayList<>();
    // For each group that splits, the bits of its routes so far.
    private final List<BitSet> choices = new ArrayList<>();
    private int nextBit;

    private Cuts(FlowGroups groups, int[] links) {
        this.groups = groups;
        this.links = links;
        for (; nextBit < links.length; nextBit++) {
            Ray ray = new Ray(new double[links.length], new BitSet());
            ray.prices[nextBit] = 1;
            ray.loose.set(nextBit);
            rays.add(ray);
        }
    }

    /** Returns the links followed by the cuts, or nothing where the cuts are too many. */
    static Optional<Polytope> of(FlowGroups groups) {
        List<SparseVector> split = new ArrayList<>();
        for (int g = 0; g < groups.count(); g++) {
            if (groups.routes(g).size() > 1) {
                split.addAll(groups.routes(g));
            }
        }
        int[] links = FlowGroups.links(split);
        if (links.length > MAX_LINKS) {
            return Optional.empty();
        }
        Cuts cuts = new Cuts(groups, links);
        for (int g = 0; g < groups.count(); g++) {
            if (groups.routes(g).size() > 1 && !cuts.add(groups.routes(g))) {
                return Optional.empty();
            }
        }
        return Optional.of(cuts.polytope());
    }

    static SparseVector usage(SortedMap<Integer, Double> costs) {
        SparseVector usage = new SparseVector(new int[costs.size()], new double[costs.size()]);
        int k = 0;
        for (Map.Entry<Integer, Double> entry : costs.entrySet()) {
            usage.indices()[k] = entry.getKey();
            usage.costs()[k++] = entry.getValue();
        }
        return usage;
    }

    static SortedMap<Integer, Double> costs(SparseVector usage) {
        SortedMap<Integer, Double> costs = new TreeMap<>();
        for (int k = 0; k < usage.size(); k++) {
            costs.put(usage.indices()[k], usage.costs()[k]);
        }
        return costs;
    }

    /** Takes in the routes of one group, and returns whether the cuts are still few enough. */
    private boolean add(List<SparseVector> routes) {
        BitSet earlier = new BitSet();
        choices.add(earlier);
        earlier.set(nextBit++);
        for (int r = 1; r < routes.size(); r++) {
            for (Ray ray : rays) {
                double before = cheapest(routes.subList(0, r), ray);
                double saving = before - price(routes.get(r), ray);
                ray.saving = Math.abs(saving) > SAME_PRICE * before ? saving : 0;
            }
            List<Ray> ties = ties();
            for (Ray ray : rays) {
                ray.loose.set(nextBit, ray.saving < 0);
                if (ray.saving > 0) {
                    ray.loose.or(earlier);
                }
            }
            earlier.set(nextBit++);
            rays.addAll(ties);
            if (ties.size() <= MAX_CUTS) {
                rays.removeAll(rays.subList(links.length, rays.size()).stream()
                        .filter(ray -> anyWithin(ray.loose, ray, ray))
                        .toList());
            }
            if (rays.size() > links.length + MAX_CUTS) {
                return false;
            }
        }
        return true;
    }

    /** Returns the points of the edges between rays at which the new route ties with the earlier ones. */
    private List<Ray> ties() {
        List<Ray> ties = new ArrayList<>();
        for (Ray cheaper : rays) {
            for (int k = 0; cheaper.saving > 0 && k < rays.size() && ties.size() <= MAX_CUTS; k++) {
                Ray dearer = rays.get(k);
                if (dearer.saving < 0) {
                    BitSet loose = (BitSet) cheaper.loose.clone();
                    loose.or(dearer.loose);
                    if (choices.stream().noneMatch(choice -> within(choice, loose))
                            && !anyWithin(loose, cheaper, dearer)) {
                        ties.add(between(cheaper, dearer, loose));
                    }
                }
            }
        }
        return ties;
    }

    private static Ray between(Ray cheaper, Ray dearer, BitSet loose) {
        double[] prices = new double[cheaper.prices.length];
        Arrays.setAll(prices, l -> cheaper.saving * dearer.prices[l] - dearer.saving * cheaper.prices[l]);
        double highest = Arrays.stream(prices).max().orElseThrow();
        Arrays.setAll(prices, l -> prices[l] / highest);
        return new Ray(prices, loose);
    }

    private boolean anyWithin(BitSet loose, Ray except, Ray alsoExcept) {
        for (Ray ray : rays) {
            if (ray != except && ray != alsoExcept && within(ray.loose, loose)) {
                return true;
            }
        }
        return false;
    }

    private static boolean within(BitSet inner, BitSet outer) {
        int bit = inner.nextSetBit(0);
        while (bit >= 0 && outer.get(bit)) {
            bit = inner.nextSetBit(bit + 1);
        }
        return bit < 0;
    }

    private double price(SparseVector route, Ray ray) {
        double price = 0;
        for (int k = 0; k < route.size(); k++) {
            int at = Arrays.binarySearch(links, route.indices()[k]);
            price += at < 0 ? 0 : route.costs()[k] * ray.prices[at];
        }
        return price;
    }

    private double cheapest(List<SparseVector> routes, Ray ray) {
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < routes.size() && least > 0; r++) {
            least = Math.min(least, price(routes.get(r), ray));
        }
        return least;
    }

    private Polytope polytope() {
        int firstCut = groups.linkCount();
        List<Ray> cuts = rays.subList(links.length, rays.size());
        double[] capacities = new double[firstCut + cuts.size()];
        for (int l = 0; l < firstCut; l++) {
            capacities[l] = groups.capacity(l);
        }
        for (int k = 0; k < cuts.size(); k++) {
            for (int l = 0; l < links.length; l++) {
                capacities[firstCut + k] += cuts.get(k).prices[l] * groups.capacity(links[l]);
            }
        }
        List<SparseVector> usages = new ArrayList<>();
        for (int g = 0; g < groups.count(); g++) {
            SortedMap<Integer, Double> costs = commonCosts(groups.routes(g));
            for (int k = 0; k < cuts.size(); k++) {
                double cost = cheapest(groups.routes(g), cuts.get(k));
                if (cost > 0) {
                    costs.put(firstCut + k, cost);
                }
            }
            usages.add(usage(costs));
        }
        return new Polytope(Collections.nCopies(capacities.length, "a link or cut"), capacities, usages);
    }

    /** Returns the least cost of each link that all the routes cross. */
    private static SortedMap<Integer, Double> commonCosts(List<SparseVector> routes) {
        SortedMap<Integer, Double> common = costs(routes.get(0));
        for (SparseVector route : routes.subList(1, routes.size())) {
            SortedMap<Integer, Double> costs = costs(route);
            common.keySet().retainAll(costs.keySet());
            common.replaceAll((link, cost) -> Math.min(cost, costs.getOrDefault(link, cost)));
        }
        return common;
    }
}
