package org.fairflow.cli.internal.importer.draft;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.MemoryBudget;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.SimpleDirectedGraph;

/** Finds paths of fewest hops, and of those the first by the names of their nodes. */
final class HopRouter {
    /** The scenario's limits on the links of all routes, and on values. */
    private static final long MOST_HOPS = 20_000_000;

    /** The least that a hop and a class take while the scenario is read back, measured on a line and on a star. */
    private static final int BYTES_A_HOP = 130;

    private static final int BYTES_A_CLASS = 1200;

    private final GraphLinks links;
    private final Graph<String, Hop> graph = new SimpleDirectedGraph<>(null, null, false);
    private final Set<Hop> tied = new LinkedHashSet<>();

    HopRouter(GraphLinks links) {
        this.links = links;
        links.nodes().all().forEach(graph::addVertex);
        // The search breaks ties by the order of the edges, which is made independent of the order in the file.
        links.hops().stream()
                .sorted(Comparator.comparing(Hop::to))
                .forEach(hop -> graph.addEdge(hop.from(), hop.to(), hop));
    }

    /**
     * Returns the pairs of nodes that have a path.
     *
     * @param listed whether their routes will be written, so that they must be within the limits
     */
    Set<Hop> connected(List<Hop> pairs, boolean listed) {
        Set<Hop> connected = new HashSet<>();
        long[] hops = {0};
        bySource(
                pairs,
                (paths, group) -> group.forEach(pair -> {
                    double length = paths.getWeight(pair.to());
                    if (Double.isFinite(length)) {
                        connected.add(pair);
                        hops[0] += listed ? (long) length : 0;
                    }
                }));
        String routes = "the routes of " + Inventory.count(pairs.size(), "class") + " would cross " + hops[0]
                + " links in all, ";
        if (hops[0] > MOST_HOPS) {
            throw new LimitException(
                    routes + "which is past the limit of " + MOST_HOPS + "; name a --root, or give fewer demands");
        }
        double bytes = (double) hops[0] * BYTES_A_HOP + (double) pairs.size() * BYTES_A_CLASS;
        if (bytes > MemoryBudget.heap().share(1)) {
            throw new LimitException(
                    (listed ? routes + "and " : Inventory.count(pairs.size(), "class") + " would ") + "take about "
                            + (long) (bytes / (1 << 20)) + " MB of the "
                            + MemoryBudget.heap().megabytes()
                            + " MB that Java has; raise -Xmx in JAVA_OPTS, name a --root, or give fewer demands");
        }
        return connected;
    }

    /** Returns the links of a path for each of some connected pairs. */
    Map<Hop, List<String>> routes(List<Hop> pairs) {
        Map<Hop, List<String>> routes = new HashMap<>();
        Map<Hop, String> widest = new HashMap<>();
        bySource(pairs, (paths, group) -> {
            Map<Hop, Boolean> choices = new HashMap<>();
            for (Hop pair : group) {
                List<Hop> path = paths.getPath(pair.to()).getEdgeList();
                routes.put(
                        pair,
                        path.stream()
                                .map(hop -> widest.computeIfAbsent(hop, links::widest))
                                .toList());
                if (path.stream().anyMatch(hop -> choices.computeIfAbsent(hop, last -> hasRival(last, paths)))) {
                    tied.add(pair);
                }
            }
        });
        return routes;
    }

    /** Returns the pairs whose route was one of several. */
    Set<Hop> tied() {
        return tied;
    }

    /** Returns whether another link reaches the end of a hop as soon as it does. */
    private boolean hasRival(Hop hop, SingleSourcePaths<String, Hop> paths) {
        return links.parallel(hop).size() > 1
                || graph.incomingEdgesOf(hop.to()).stream()
                        .anyMatch(other ->
                                !other.equals(hop) && paths.getWeight(other.from()) == paths.getWeight(hop.from()));
    }

    private void bySource(List<Hop> pairs, BiConsumer<SingleSourcePaths<String, Hop>, List<Hop>> action) {
        pairs.stream()
                .collect(Collectors.groupingBy(Hop::from, LinkedHashMap::new, Collectors.toList()))
                .forEach((source, group) -> action.accept(new BFSShortestPath<>(graph).getPaths(source), group));
    }
}
