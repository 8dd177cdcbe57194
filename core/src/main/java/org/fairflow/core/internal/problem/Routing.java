package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.Network;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.jspecify.annotations.Nullable;

/** Puts the classes of a network on the links that are up. A class that is left with no way has no part. */
final class Routing {
    private final Network network;
    private final Topology topology;
    private final BitSet down;
    private @Nullable EqualCostPaths paths;

    Routing(Network network) {
        this.network = network;
        topology = new Topology(network);
        down = topology.down();
    }

    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (int owner = 0; owner < network.classes().size(); owner++) {
            route(owner, parts);
        }
        return List.copyOf(parts);
    }

    /** Routes again only the classes that cross a failed link, since a failure shortens no path. */
    List<Part> partsAfter(List<Part> before) {
        List<Part> parts = new ArrayList<>(before.size());
        for (int from = 0, to = 0; from < before.size(); from = to) {
            int owner = before.get(from).owner();
            boolean hit = false;
            for (; to < before.size() && before.get(to).owner() == owner; to++) {
                for (SparseVector route : before.get(to).routes()) {
                    hit |= isDown(route);
                }
            }
            if (hit) {
                route(owner, parts);
            } else {
                parts.addAll(before.subList(from, to));
            }
        }
        return List.copyOf(parts);
    }

    private void route(int owner, List<Part> parts) {
        TrafficClass trafficClass = network.classes().get(owner);
        if (trafficClass.from().isPresent()) {
            for (EqualCostPaths.Way way :
                    paths().between(trafficClass.from().get(), trafficClass.to().orElseThrow())) {
                parts.add(new Part(owner, way.share(), List.of(topology.resolve(way.links())), way.standIn()));
            }
            return;
        }
        List<SparseVector> routes = topology.routes(trafficClass);
        if (routes.size() > 1 && trafficClass.split() == Split.STATIC) {
            splitStatically(owner, routes, parts);
            return;
        }
        List<SparseVector> up = down.isEmpty()
                ? routes
                : routes.stream().filter(route -> !isDown(route)).toList();
        if (routes.isEmpty() || !up.isEmpty()) {
            parts.add(new Part(owner, 1, up, false));
        }
    }

    /** The flows of a failed route go to the others by their shares, or by capacity if those were all standing by. */
    private void splitStatically(int owner, List<SparseVector> routes, List<Part> parts) {
        List<Double> given = network.classes().get(owner).shares();
        int[] up = IntStream.range(0, routes.size())
                .filter(r -> !isDown(routes.get(r)))
                .toArray();
        boolean byCapacity = given.isEmpty() || Arrays.stream(up).allMatch(r -> given.get(r) == 0);
        double[] shares = Arrays.stream(up)
                .mapToDouble(r -> byCapacity ? capacity(routes.get(r)) : given.get(r))
                .toArray();
        double total = Arrays.stream(shares).sum();
        for (int k = 0; k < up.length; k++) {
            if (shares[k] > 0) {
                parts.add(new Part(owner, shares[k] / total, List.of(routes.get(up[k])), false));
            }
        }
    }

    private double capacity(SparseVector route) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < route.size(); k++) {
            least = Math.min(least, network.links().get(route.indices()[k]).capacity() / route.costs()[k]);
        }
        return least;
    }

    private boolean isDown(SparseVector route) {
        for (int link : route.indices()) {
            if (down.get(link)) {
                return true;
            }
        }
        return false;
    }

    private EqualCostPaths paths() {
        if (paths == null) {
            paths = new EqualCostPaths(new ShortestPaths(network, down));
        }
        return paths;
    }
}
