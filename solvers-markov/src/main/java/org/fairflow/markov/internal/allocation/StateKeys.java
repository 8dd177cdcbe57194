package org.fairflow.markov.internal.allocation;

import java.util.SplittableRandom;

/**
 * The key of a state x is Σ xᵢ kᵢ modulo 2⁶⁴, for fixed random odd kᵢ, so one flow more or less is one addition. Keys
 * stand for their states: among a million states the chance that any two share one is below 10⁻⁶.
 */
public final class StateKeys {
    private static final long SEED = 0x5eed;

    private StateKeys() {}

    /** Returns what a flow of each kind adds to the key. */
    public static long[] steps(int kinds) {
        return new SplittableRandom(SEED).longs(kinds).map(step -> step | 1).toArray();
    }

    /** Returns a key's place in a table whose size is a power of two. */
    public static int slot(long key, int slots) {
        return (int) (((key ^ (key >>> 29)) * 0x9e3779b97f4a7c15L) >>> 32) & (slots - 1);
    }

    /** Returns what a line with so many flows adds to the key. It is not linear, so that 2 and 0 differ from 1 and 1. */
    static long ofLine(long kind, int flows) {
        long mixed = kind + flows * 0x9e3779b97f4a7c15L; // the generator SplitMix64, seeded by the kind
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return flows == 0 ? 0 : mixed ^ (mixed >>> 31);
    }
}
