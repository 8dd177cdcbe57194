package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paths that a class takes when each node spreads flows equally over its next links. A fabric can have too many to
 * list. A flow decomposition then stands in for them: no more paths than their graph has links, with shares that give
 * every link its true load. It belongs to one thread.
 */
final class EqualCostPaths {
    /** A class with at most this many paths has them all listed. */
    private static final int MOST_LISTED = 64;

    /** What rounding leaves of a link's share, as a part of that share. */
    private static final double CRUMB = 1e-13;

    /**
     * One path.
     *
     * @param share the part of the class's flows that take it
     * @param standIn whether it also carries the flows of paths that are not listed
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Way(int[] links, double share, boolean standIn) {}

    private final ShortestPaths graph;
    private final int[] walked;

    EqualCostPaths(ShortestPaths graph) {
        this.graph = graph;
        walked = new int[graph.nodeCount()];
    }

    /** Returns the paths between two nodes, none if the first is cut off from the second. */
    List<Way> between(String from, String to) {
        int source = graph.node(from);
        ShortestPaths.Toward toward = graph.toward(graph.node(to));
        List<Way> ways = new ArrayList<>();
        if (toward.next()[source].length == 0 || list(toward.next(), source, 0, 0, 1, ways)) {
            return ways;
        }
        return decompose(toward, source);
    }

    /** Adds the paths that go on from a node, and returns false as soon as there are too many. */
    private boolean list(int[][] next, int start, int hops, int forks, double share, List<Way> ways) {
        int node = start;
        int depth = hops;
        for (; next[node].length == 1; node = graph.head(next[node][0])) {
            walked[depth++] = next[node][0];
        }
        if (next[node].length == 0) {
            ways.add(new Way(Arrays.copyOf(walked, depth), share, false));
            return ways.size() <= MOST_LISTED;
        }
        for (int link : next[node]) {
            walked[depth] = link;
            if (forks == MOST_LISTED
                    || !list(next, graph.head(link), depth + 1, forks + 1, share / next[node].length, ways)) {
                return false;
            }
        }
        return true;
    }

    private List<Way> decompose(ShortestPaths.Toward toward, int source) {
        double[] shares = linkShares(toward, source);
        double[] left = shares.clone();
        List<Way> ways = new ArrayList<>();
        while (true) {
            int hops = 0;
            double share = 1;
            for (int node = source; toward.next()[node].length > 0 && share > 0; node = graph.head(walked[hops++])) {
                walked[hops] = fullest(toward.next()[node], left);
                share = Math.min(share, left[walked[hops]]);
            }
            if (share == 0) {
                return ways;
            }
            int[] links = Arrays.copyOf(walked, hops);
            for (int l : links) {
                left[l] = left[l] - share > CRUMB * shares[l] ? left[l] - share : 0;
            }
            ways.add(new Way(links, share, true));
        }
    }

    /** Returns the part of a class's flows that crosses each link. */
    private double[] linkShares(ShortestPaths.Toward toward, int source) {
        double[] shares = new double[graph.linkCount()];
        double[] passing = new double[graph.nodeCount()];
        passing[source] = 1;
        for (int node : toward.farthestFirst()) {
            for (int link : toward.next()[node]) {
                shares[link] = passing[node] / toward.next()[node].length;
                passing[graph.head(link)] += shares[link];
            }
        }
        return shares;
    }

    private static int fullest(int[] links, double[] left) {
        int fullest = links[0];
        for (int link : links) {
            fullest = left[link] > left[fullest] ? link : fullest;
        }
        return fullest;
    }
}
