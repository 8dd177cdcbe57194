package org.fairflow.lp.internal.pools;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An estimate from below of how many connected sets of servers a pool has, so that a hopeless search is never begun.
 *
 * <p>It is Knuth's estimate of a search by random probes. A probe takes one server away at a time while the set stays
 * connected. Each step multiplies its weight by the ways down over the ways back up, which makes the expected weight at
 * a depth the number of sets there. The seed is fixed.
 *
 * @param terms the sum of the sizes of the sets
 */
record SubsetCount(double sets, double terms) {
    private static final int PROBES = 4;

    /** The probes stop after looking at this many kinds, with what they have counted. */
    private static final double MOST_WORK = 2e7;

    /** A pool of no more servers is searched sooner than it is probed. */
    private static final int FEW_SERVERS = 14;

    static SubsetCount of(ServerSets pool) {
        double n = pool.servers;
        if (pool.servers <= FEW_SERVERS) {
            return new SubsetCount(1, n);
        }
        // A line has n²/2 arcs and a ring twice as many, but nested kinds can leave fewer.
        if (pool.consecutive()) {
            return new SubsetCount(n * n / 4, n * n * n / 12);
        }
        SplittableRandom random = new SplittableRandom(1);
        int[] kinds = new int[pool.kindCount()];
        double sets = 0;
        double terms = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            long[] set = pool.all();
            double weight = 1.0 / PROBES;
            for (double work = 0; work < MOST_WORK / PROBES; work += n * kinds.length) {
                int[] down = neighbours(pool, set, true, kinds);
                if (down.length == 0) {
                    break;
                }
                ServerSets.flip(set, down[random.nextInt(down.length)]);
                weight *= (double) down.length / neighbours(pool, set, false, kinds).length;
                sets += weight;
                terms += weight * SubsetSearch.size(set);
            }
        }
        return new SubsetCount(sets, terms);
    }

    /** Returns the servers inside a set, or those outside it, whose change leaves a connected set. */
    private static int[] neighbours(ServerSets pool, long[] set, boolean inside, int[] kinds) {
        int[] found = new int[pool.servers];
        int size = 0;
        for (int server = 0; server < pool.servers; server++) {
            if (ServerSets.has(set, server) == inside) {
                ServerSets.flip(set, server);
                int count = pool.kindsWithin(set, kinds);
                if (count > 0 && Arrays.equals(pool.connected(kinds, count), set)) {
                    found[size++] = server;
                }
                ServerSets.flip(set, server);
            }
        }
        return Arrays.copyOf(found, size);
    }
}
