package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.TrafficClass;

/** Turns routes by name into routes by index, with the ancestors of their links added. */
final class Topology {
    private static final long MOST_HOPS = 20_000_000;

    private final Map<String, Integer> indices;
    private final Network network;
    private final int[] parents;
    private final double[] costs;
    private final int[] crossed;
    private long hops;

    Topology(Network network) {
        this.network = network;
        List<Link> links = network.links();
        indices = new HashMap<>(2 * links.size());
        for (Link link : links) {
            indices.put(link.name(), indices.size());
        }
        parents = new int[links.size()];
        for (int l = 0; l < parents.length; l++) {
            Link link = links.get(l);
            parents[l] = link.parent().isPresent() ? index(link.parent().get()) : -1;
        }
        costs = new double[links.size()];
        crossed = new int[links.size()];
    }

    /** Returns the routes of a class: none without links, and the only link where the class names no route. */
    List<SparseVector> routes(TrafficClass trafficClass) {
        if (trafficClass.routes().isEmpty()) {
            return parents.length == 0 ? List.of() : List.of(new SparseVector(new int[] {0}, new double[] {1}));
        }
        if (trafficClass.routes().size() == 1) {
            return List.of(resolve(trafficClass.routes().get(0)));
        }
        List<SparseVector> routes = new ArrayList<>();
        for (Route route : trafficClass.routes()) {
            routes.add(resolve(route));
        }
        return List.copyOf(routes);
    }

    /** Returns the links that have failed, with their opposites and the links below them. */
    BitSet down() {
        Set<String> failed = Set.copyOf(network.failed());
        BitSet down = new BitSet();
        for (int l = 0; l < parents.length && !failed.isEmpty(); l++) {
            Link link = network.links().get(l);
            down.set(
                    l,
                    failed.contains(link.name())
                            || link.opposite().filter(failed::contains).isPresent()
                            || link.from().filter(failed::contains).isPresent()
                            || link.to().filter(failed::contains).isPresent()
                            || !Collections.disjoint(failed, link.riskGroups()));
        }
        for (int l = 0; l < parents.length && !down.isEmpty(); l++) {
            for (int above = parents[l]; above >= 0 && !down.get(l); above = parents[above]) {
                down.set(l, down.get(above));
            }
        }
        return down;
    }

    /** Returns the route over the given links, each at a cost of 1. */
    SparseVector resolve(int[] path) {
        int count = 0;
        for (int link : path) {
            count = cross(link, 1, count);
        }
        return collect(count);
    }

    private SparseVector resolve(Route route) {
        int count = 0;
        for (Map.Entry<String, Double> hop : route.costs().entrySet()) {
            count = cross(index(hop.getKey()), hop.getValue(), count);
        }
        return collect(count);
    }

    /** Adds a link and its ancestors to the {@code count} links crossed so far, and returns how many there are then. */
    private int cross(int link, double cost, int count) {
        int total = count;
        for (int l = link; l >= 0 && costs[l] == 0; l = parents[l]) {
            costs[l] = 1;
            crossed[total++] = l;
        }
        costs[link] = cost;
        return total;
    }

    private SparseVector collect(int count) {
        hops += count;
        if (hops > MOST_HOPS) {
            throw new LimitException("the routes cross more than " + MOST_HOPS
                    + " links in all, counting ancestors and equal paths; merge classes, or shorten the paths");
        }
        int[] links = Arrays.copyOf(crossed, count);
        Arrays.sort(links);
        double[] used = new double[count];
        for (int k = 0; k < count; k++) {
            used[k] = costs[links[k]];
            costs[links[k]] = 0;
        }
        return new SparseVector(links, used);
    }

    private int index(String link) {
        return Objects.requireNonNull(indices.get(link));
    }
}
