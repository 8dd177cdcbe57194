package org.fairflow.lp.internal.pools;

import java.util.Arrays;
import java.util.Optional;
import org.fairflow.lp.internal.ProgramTimings;

/**
 * Finds the sets of servers that a pool's recursion meets, depth first, and builds their {@link SubsetGraph}.
 *
 * <p>Taking a server out of a connected set can split it. Where no kind passes over the server, the parts are just the
 * servers before it and those after, and cost two look-ups. So a line or a ring of n servers takes n³ steps in all.
 * Otherwise the parts are searched for, once for each set. An instance serves one search.
 */
final class SubsetSearch {
    /** A node takes its place in the table, its arrays and its values in a pass, and a term three ints. */
    private static final double NODE_BYTES = 128;

    private static final double TERM_BYTES = 12;

    private static final int[] NO_KINDS = {};
    private static final int UNKNOWN = -1;

    private final ServerSets sets;
    private final double mostSeconds;
    private final double mostBytes;
    private final SubsetGraph graph = new SubsetGraph();
    private final int[] kinds;
    private final int[] scratch;

    // An open table of sets, each of some words, and their nodes plus one.
    private long[] keys;
    private int[] nodes = new int[1 << 10];
    private int stored;

    /** Where every kind is an arc, so is every connected set. This holds their nodes plus one, by first server and size. */
    private final int[][] arcs;

    private double seconds;

    SubsetSearch(ServerSets sets, double mostSeconds, double mostBytes) {
        this.sets = sets;
        this.mostSeconds = mostSeconds;
        this.mostBytes = mostBytes;
        kinds = new int[sets.kindCount()];
        scratch = new int[sets.servers + 1];
        keys = new long[nodes.length * sets.words];
        arcs = new int[sets.consecutive() ? sets.servers : 0][sets.servers + 1];
    }

    /** Returns the graph, or nothing if the time or the memory runs out. */
    Optional<SubsetGraph> run() {
        node(sets.all());
        return exhausted() ? Optional.empty() : Optional.of(graph);
    }

    /** Returns the counted time of the search so far, and of one pass over what it has found. */
    double seconds() {
        return seconds;
    }

    double bytes() {
        return bytes(stored, (double) graph.termCount(), sets);
    }

    static double bytes(double nodes, double terms, ServerSets sets) {
        return nodes * (NODE_BYTES + 4.0 * Long.BYTES * sets.words) + terms * TERM_BYTES;
    }

    static double seconds(double nodes, double terms, ServerSets sets) {
        return nodes * (ProgramTimings.POOL_SET + ProgramTimings.POOL_KIND * sets.kindCount() * sets.words)
                + terms * ProgramTimings.POOL_TERM;
    }

    private boolean exhausted() {
        return seconds > mostSeconds || bytes() > mostBytes;
    }

    private int node(long[] set) {
        int known = nodes[slot(set)] - 1;
        return known != UNKNOWN ? known : exhausted() ? SubsetGraph.EMPTY : store(set, build(set));
    }

    private int build(long[] set) {
        seconds += seconds(1, 0, sets);
        int count = sets.kindsWithin(set, kinds);
        if (count == 0) {
            return SubsetGraph.EMPTY;
        }
        long[] part = sets.connected(kinds, count);
        if (Arrays.equals(part, set)) {
            return expand(part, count);
        }
        long[] rest = set.clone();
        for (int w = 0; w < rest.length; w++) {
            rest[w] &= ~part[w];
        }
        int left = node(part);
        int right = node(rest);
        return right == SubsetGraph.EMPTY ? left : graph.add(new int[] {SubsetGraph.NO_SERVER, left, right}, NO_KINDS);
    }

    /** Builds the node of a connected set, whose kinds have just been listed. */
    private int expand(long[] set, int count) {
        int opening = sets.opening(kinds, count, scratch);
        int[] terms = terms(set, Math.max(0, opening));
        int[] leftOut = sets.using(terms[0], kinds, count);
        if (opening >= 0 && arcs.length > 0) {
            for (int at = copyArcs(terms, 1); at < terms.length; at = copyArcs(terms, at)) {
                int first = arcStart(terms, at);
                int size = arcSize(terms, at);
                arcs[first][size] = node(sets.arc(first, size)) + 1;
            }
        } else {
            findFactors(set, terms, opening >= 0);
        }
        seconds += seconds(0, terms.length / 3.0, sets);
        return graph.add(terms, leftOut);
    }

    /** Returns the terms of a set with only their servers filled in, in their order round the circle from a place. */
    private int[] terms(long[] set, int from) {
        int[] terms = new int[3 * size(set)];
        for (int server = from, t = 0; t < terms.length; server = server + 1 == sets.servers ? 0 : server + 1) {
            if (ServerSets.has(set, server)) {
                terms[t] = server;
                t += 3;
            }
        }
        return terms;
    }

    /**
     * Fills in the factors of an arc from a place on, and returns the place of the first that is not known yet. This hot loop
     * is kept out of the recursion, which the JIT takes longer to compile than a search lasts.
     */
    private int copyArcs(int[] terms, int from) {
        for (int at = from; at < terms.length; at += at % 3) {
            terms[at] = arcs[arcStart(terms, at)][arcSize(terms, at)] - 1;
            if (terms[at] == UNKNOWN) {
                return at;
            }
        }
        return terms.length;
    }

    private static int arcStart(int[] terms, int at) {
        return at % 3 == 1 || at + 1 == terms.length ? terms[0] : terms[at + 1];
    }

    private static int arcSize(int[] terms, int at) {
        return at % 3 == 1 ? at / 3 : (terms.length - at) / 3;
    }

    private void findFactors(long[] set, int[] terms, boolean open) {
        long[] before = new long[set.length];
        long[] after = set.clone();
        long[] others = set.clone();
        for (int t = 0; t < terms.length; t += 3) {
            int server = terms[t];
            ServerSets.flip(after, server);
            ServerSets.flip(others, server);
            boolean splits = open && sets.separates(server, set);
            terms[t + 1] = splits ? node(before) : SubsetGraph.EMPTY;
            terms[t + 2] = node(splits ? after : others);
            ServerSets.flip(before, server);
            ServerSets.flip(others, server);
        }
    }

    static int size(long[] set) {
        int size = 0;
        for (long word : set) {
            size += Long.bitCount(word);
        }
        return size;
    }

    /** Returns the slot that holds a set, or else the free one where it belongs. */
    private int slot(long[] set) {
        long hash = 0;
        for (long word : set) {
            hash = (hash ^ word) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 32;
        }
        for (int slot = (int) ((hash * 0xbf58476d1ce4e5b9L) >>> 33); ; slot++) {
            slot &= nodes.length - 1;
            long difference = 0;
            for (int w = 0; w < set.length; w++) {
                difference |= keys[slot * set.length + w] ^ set[w];
            }
            if (difference == 0 || nodes[slot] == 0) {
                return slot;
            }
        }
    }

    private int store(long[] set, int node) {
        if (2 * ++stored > nodes.length) {
            long[] oldKeys = keys;
            int[] oldNodes = nodes;
            keys = new long[2 * oldKeys.length];
            nodes = new int[2 * oldNodes.length];
            long[] key = new long[set.length];
            for (int old = 0; old < oldNodes.length; old++) {
                if (oldNodes[old] != 0) {
                    System.arraycopy(oldKeys, old * key.length, key, 0, key.length);
                    put(key, oldNodes[old] - 1);
                }
            }
        }
        put(set, node);
        return node;
    }

    private void put(long[] set, int node) {
        int slot = slot(set);
        System.arraycopy(set, 0, keys, slot * set.length, set.length);
        nodes[slot] = node + 1;
    }
}
