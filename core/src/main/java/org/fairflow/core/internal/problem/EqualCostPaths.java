package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a class takes when each node spreads flows equally over its next links. A fabric can have too many to
 * list. A sample then stands in for them: {@link #BUNDLES} paths and at most one more for each link of their graph, with
 * shares that give every link its true load. It belongs to one thread.
 */
final class EqualCostPaths {
    /** A class with at most this many paths has them all listed. */
    private static final int MOST_LISTED = 64;

    /** The flows of a class with more paths set out in this many bundles, which two to six links divide evenly. */
    private static final int BUNDLES = 60;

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

    /** The links that a bundle has crossed, the last first. */
    private record Trail(int link, @Nullable Trail before) {}

    /** A share of the class's flows that have all taken the same way so far. */
    private record Bundle(double share, @Nullable Trail trail) {}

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
        return decompose(toward, source, graph.node(to));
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

    /**
     * Sends equal bundles of flows toward the target. Each node shuffles those that reach it, so that the link a bundle
     * takes says little about its next, as with true flows. It then deals them out, cutting one where a link has its share.
     */
    private List<Way> decompose(ShortestPaths.Toward toward, int source, int target) {
        Map<Integer, List<Bundle>> waiting = new HashMap<>();
        waiting.put(source, new ArrayList<>(Collections.nCopies(BUNDLES, new Bundle(1.0 / BUNDLES, null))));
        Random random = new Random(((long) source << 24) + target);
        for (int node : toward.farthestFirst()) {
            List<Bundle> bundles = waiting.get(node);
            if (bundles != null && node != target) {
                Collections.shuffle(bundles, random);
                deal(bundles, toward.next()[node], waiting);
            }
        }
        return waiting.getOrDefault(target, List.of()).stream().map(this::way).toList();
    }

    private void deal(List<Bundle> bundles, int[] links, Map<Integer, List<Bundle>> waiting) {
        double each = bundles.stream().mapToDouble(Bundle::share).sum() / links.length;
        int taking = 0;
        double room = each;
        for (Bundle bundle : bundles) {
            for (double left = bundle.share(); left > 0; ) {
                boolean last = taking == links.length - 1;
                double share = last || left < room + CRUMB * each ? left : room;
                waiting.computeIfAbsent(graph.head(links[taking]), node -> new ArrayList<>())
                        .add(new Bundle(share, new Trail(links[taking], bundle.trail())));
                left -= share;
                room -= share;
                if (!last && room < CRUMB * each) {
                    taking++;
                    room = each;
                }
            }
        }
    }

    private Way way(Bundle bundle) {
        int start = walked.length;
        for (Trail trail = bundle.trail(); trail != null; trail = trail.before()) {
            walked[--start] = trail.link();
        }
        return new Way(Arrays.copyOfRange(walked, start, walked.length), bundle.share(), true);
    }
}
