package org.fairflow.lp.internal.pools;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Places servers round a circle so that each kind's servers are next to each other where that is easy to find, as it is
 * for a line or a ring whose links are listed in any order. The order changes how long a search takes, not what it finds.
 */
final class ServerOrder {
    private ServerOrder() {}

    /** Returns the place of each server: as given, unless chaining the servers leaves fewer holes in the kinds' arcs. */
    static int[] places(int servers, int[][] kinds) {
        int[] given = new int[servers];
        Arrays.setAll(given, server -> server);
        long holes = holes(given, kinds);
        if (holes == 0) {
            return given;
        }
        int[] chained = chained(servers, kinds);
        return holes(chained, kinds) < holes ? chained : given;
    }

    /** Returns the index of the place at which the shortest arc through some rising places starts. */
    static int arcStart(int[] places, int servers) {
        int start = 0;
        int widest = places[0] + servers - places[places.length - 1];
        for (int k = 1; k < places.length; k++) {
            if (places[k] - places[k - 1] > widest) {
                widest = places[k] - places[k - 1];
                start = k;
            }
        }
        return start;
    }

    /** Returns the number of steps from the first place of that arc to its last. */
    static int arcSteps(int[] places, int servers) {
        int start = arcStart(places, servers);
        return Math.floorMod(places[Math.floorMod(start - 1, places.length)] - places[start], servers);
    }

    private static long holes(int[] placeOf, int[][] kinds) {
        long holes = 0;
        for (int[] kind : kinds) {
            int[] places = new int[kind.length];
            for (int k = 0; k < kind.length; k++) {
                places[k] = placeOf[kind[k]];
            }
            Arrays.sort(places);
            holes += arcSteps(places, placeOf.length) + 1 - kind.length;
        }
        return holes;
    }

    /**
     * Grows a chain from a server of the fewest kinds, which on a line is at an end. The next server is the one that
     * shares the most kinds with the last, and of those the one with the fewest others.
     */
    private static int[] chained(int servers, int[][] kinds) {
        BitSet[] kindsOf = new BitSet[servers];
        Arrays.setAll(kindsOf, server -> new BitSet());
        for (int kind = 0; kind < kinds.length; kind++) {
            for (int server : kinds[kind]) {
                kindsOf[server].set(kind);
            }
        }
        int[] places = new int[servers];
        Arrays.fill(places, -1);
        int last = -1;
        for (int place = 0; place < servers; place++) {
            int[] shared = new int[servers];
            for (int kind = last < 0 ? -1 : kindsOf[last].nextSetBit(0);
                    kind >= 0;
                    kind = kindsOf[last].nextSetBit(kind + 1)) {
                for (int server : kinds[kind]) {
                    shared[server]++;
                }
            }
            int best = -1;
            for (int server = 0; server < servers; server++) {
                if (places[server] < 0
                        && (best < 0
                                || shared[server] > shared[best]
                                || (shared[server] == shared[best]
                                        && kindsOf[server].cardinality() < kindsOf[best].cardinality()))) {
                    best = server;
                }
            }
            places[best] = place;
            last = best;
        }
        return places;
    }
}
