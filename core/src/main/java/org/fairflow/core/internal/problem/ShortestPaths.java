package org.fairflow.core.internal.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The paths of least metric over the links that are up. Metrics add as exact decimals, so a tie is a true tie, which is
 * why this does not use a graph library: those add doubles. It belongs to one thread.
 */
final class ShortestPaths {
    private record Reached(int node, BigDecimal distance) {}

    /**
     * The graph of the shortest paths to one node.
     *
     * @param next the links by which each node sends traffic on: none at the destination, or where there is no path
     * @param farthestFirst the nodes that have a path, each before those that it sends to
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Toward(int[][] next, int[] farthestFirst) {}

    private final Map<String, Integer> nodes = new HashMap<>();
    private final int[] tails;
    private final int[] heads;
    private final BigDecimal[] metrics;
    private final int[][] arriving;
    private final int[][] leaving;
    private final @Nullable Toward[] toward;

    ShortestPaths(Network network, BitSet down) {
        network.nodes().forEach(node -> nodes.put(node.name(), nodes.size()));
        List<Link> links = network.links();
        tails = links.stream()
                .mapToInt(link -> link.from().map(this::node).orElse(-1))
                .toArray();
        heads = links.stream()
                .mapToInt(link -> link.to().map(this::node).orElse(-1))
                .toArray();
        metrics = links.stream().map(link -> Decimals.of(link.metric())).toArray(BigDecimal[]::new);
        arriving = linksAt(heads, down);
        leaving = linksAt(tails, down);
        toward = new Toward[nodes.size()];
    }

    private int[][] linksAt(int[] ends, BitSet down) {
        List<IntStream.Builder> links =
                Stream.generate(IntStream::builder).limit(nodes.size()).toList();
        for (int l = down.nextClearBit(0); l < ends.length; l = down.nextClearBit(l + 1)) {
            if (ends[l] >= 0) {
                links.get(ends[l]).add(l);
            }
        }
        return links.stream().map(at -> at.build().toArray()).toArray(int[][]::new);
    }

    int node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    int nodeCount() {
        return nodes.size();
    }

    int linkCount() {
        return heads.length;
    }

    /** Returns the node at which a link ends. */
    int head(int link) {
        return heads[link];
    }

    Toward toward(int destination) {
        Toward known = toward[destination];
        if (known == null) {
            known = search(destination);
            toward[destination] = known;
        }
        return known;
    }

    /** Runs Dijkstra's algorithm against the direction of the links. */
    private Toward search(int destination) {
        @Nullable BigDecimal[] distances = new BigDecimal[nodes.size()];
        int[][] next = new int[nodes.size()][];
        Arrays.fill(next, new int[0]);
        int[] order = new int[nodes.size()];
        int first = order.length;
        PriorityQueue<Reached> queue =
                new PriorityQueue<>(Comparator.comparing(Reached::distance).thenComparingInt(Reached::node));
        queue.add(new Reached(destination, BigDecimal.ZERO));
        while (!queue.isEmpty()) {
            Reached reached = queue.remove();
            if (distances[reached.node()] != null) {
                continue;
            }
            next[reached.node()] = nextLinks(reached, distances);
            distances[reached.node()] = reached.distance();
            order[--first] = reached.node();
            for (int l : arriving[reached.node()]) {
                if (distances[tails[l]] == null) {
                    queue.add(new Reached(tails[l], reached.distance().add(metrics[l])));
                }
            }
        }
        return new Toward(next, Arrays.copyOfRange(order, first, order.length));
    }

    private int[] nextLinks(Reached reached, @Nullable BigDecimal[] distances) {
        int[] links = leaving[reached.node()].clone();
        int count = 0;
        for (int l : links) {
            BigDecimal rest = distances[heads[l]];
            if (rest != null && rest.add(metrics[l]).compareTo(reached.distance()) == 0) {
                links[count++] = l;
            }
        }
        return Arrays.copyOf(links, count);
    }
}
