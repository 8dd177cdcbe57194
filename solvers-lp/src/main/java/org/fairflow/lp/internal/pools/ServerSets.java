package org.fairflow.lp.internal.pools;

import java.util.Arrays;

/** A pool's kinds as bits, one for each server, and what follows from them for any set of servers. It is immutable. */
final class ServerSets {
    final int servers;
    final int words;

    private final long[][] masks;
    private final int[] arcStarts;
    private final int[] arcSteps;

    /** The kinds whose lowest server is each one, and those whose arc passes over it without using it. */
    private final int[][] startingAt;

    private final int[][] passingOver;

    ServerSets(Pool pool) {
        servers = pool.serverCount();
        words = (servers - 1) / Long.SIZE + 1;
        int[][] kinds = pool.kinds();
        masks = new long[kinds.length][words];
        arcStarts = new int[kinds.length];
        arcSteps = new int[kinds.length];
        int[] lowest = new int[servers];
        int[] over = new int[servers];
        startingAt = new int[servers][0];
        passingOver = new int[servers][0];
        for (int kind = 0; kind < kinds.length; kind++) {
            for (int server : kinds[kind]) {
                flip(masks[kind], server);
            }
            arcStarts[kind] = kinds[kind][ServerOrder.arcStart(kinds[kind], servers)];
            arcSteps[kind] = ServerOrder.arcSteps(kinds[kind], servers);
            append(startingAt, lowest, kinds[kind][0], kind);
            for (int step = 1; step < arcSteps[kind]; step++) {
                int server = (arcStarts[kind] + step) % servers;
                if (!has(masks[kind], server)) {
                    append(passingOver, over, server, kind);
                }
            }
        }
        for (int server = 0; server < servers; server++) {
            startingAt[server] = Arrays.copyOf(startingAt[server], lowest[server]);
            passingOver[server] = Arrays.copyOf(passingOver[server], over[server]);
        }
    }

    private static void append(int[][] lists, int[] sizes, int list, int value) {
        if (sizes[list] == lists[list].length) {
            lists[list] = Arrays.copyOf(lists[list], 2 * sizes[list] + 2);
        }
        lists[list][sizes[list]++] = value;
    }

    static boolean has(long[] set, int server) {
        return (set[server >>> 6] & (1L << server)) != 0;
    }

    static void flip(long[] set, int server) {
        set[server >>> 6] ^= 1L << server;
    }

    int kindCount() {
        return masks.length;
    }

    /** Returns whether every kind's servers are next to each other, which leaves few sets. */
    boolean consecutive() {
        for (int[] kinds : passingOver) {
            if (kinds.length > 0) {
                return false;
            }
        }
        return true;
    }

    long[] all() {
        return arc(0, servers);
    }

    long[] arc(int first, int size) {
        long[] arc = new long[words];
        for (int k = first; k < first + size; k++) {
            flip(arc, k < servers ? k : k - servers);
        }
        return arc;
    }

    /** Returns those of some kinds that use a server. */
    int[] using(int server, int[] kinds, int count) {
        int[] using = new int[count];
        int found = 0;
        for (int k = 0; k < count; k++) {
            if (has(masks[kinds[k]], server)) {
                using[found++] = kinds[k];
            }
        }
        return Arrays.copyOf(using, found);
    }

    /** Writes the kinds that lie within a set, and returns their number. */
    int kindsWithin(long[] set, int[] kinds) {
        int count = 0;
        for (int w = 0; w < words; w++) {
            for (long left = set[w]; left != 0; left &= left - 1) {
                for (int kind : startingAt[w * Long.SIZE + Long.numberOfTrailingZeros(left)]) {
                    if (within(kind, set)) {
                        kinds[count++] = kind;
                    }
                }
            }
        }
        return count;
    }

    private boolean within(int kind, long[] set) {
        long[] mask = masks[kind];
        long outside = 0;
        for (int w = 0; w < mask.length; w++) {
            outside |= mask[w] & ~set[w];
        }
        return outside == 0;
    }

    /** Returns the servers that some kinds connect to the first of them. Passes alternate in direction, so few are needed. */
    long[] connected(int[] kinds, int count) {
        long[] reached = masks[kinds[0]].clone();
        boolean forward = true;
        for (boolean open = true; open; forward = !forward) {
            boolean grown = false;
            boolean missed = false;
            for (int k = 0; k < count; k++) {
                long[] mask = masks[kinds[forward ? k : count - 1 - k]];
                long common = 0;
                long fresh = 0;
                for (int w = 0; w < mask.length; w++) {
                    common |= mask[w] & reached[w];
                    fresh |= mask[w] & ~reached[w];
                }
                missed |= common == 0;
                for (int w = 0; w < mask.length && common != 0 && fresh != 0; w++) {
                    reached[w] |= mask[w];
                    grown = true;
                }
            }
            open = grown && missed;
        }
        return reached;
    }

    /** Returns a place such that no arc of some kinds comes to it from the place before, or −1 if they close the circle. */
    int opening(int[] kinds, int count, int[] scratch) {
        Arrays.fill(scratch, 0, servers + 1, 0);
        for (int k = 0; k < count; k++) {
            int from = arcStarts[kinds[k]] + 1;
            int to = from + arcSteps[kinds[k]];
            scratch[from]++;
            if (to > servers) {
                scratch[0]++;
                to -= servers;
            }
            scratch[to]--;
        }
        int covering = 0;
        for (int place = 0; place < servers; place++) {
            covering += scratch[place];
            if (covering == 0) {
                return place;
            }
        }
        return -1;
    }

    /** Returns whether no kind within a set passes over a server, so that its two sides are independent without it. */
    boolean separates(int server, long[] set) {
        for (int kind : passingOver[server]) {
            if (within(kind, set)) {
                return false;
            }
        }
        return true;
    }
}
