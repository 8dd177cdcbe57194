package org.fairflow.markov.internal.chain;

/**
 * Packs the numbers of flows into one long, so that a move is an addition. Move 2g adds a flow to group g and move
 * 2g + 1 removes one.
 */
final class PackedState {
    static final int MAX_GROUPS = 15;

    private final int groups;
    private final int bits;
    private final int most;

    PackedState(int groups) {
        this.groups = groups;
        bits = Math.min(30, 63 / groups);
        most = (1 << bits) - 1;
    }

    int groups() {
        return groups;
    }

    int moves() {
        return 2 * groups;
    }

    /** Returns the most flows that a group can hold. */
    int most() {
        return most;
    }

    long unit(int group) {
        return 1L << (bits * group);
    }

    int flows(long state, int group) {
        return (int) (state >>> (bits * group)) & most;
    }

    void unpack(long state, int[] flows) {
        for (int g = 0; g < groups; g++) {
            flows[g] = flows(state, g);
        }
    }

    static boolean arrives(int move) {
        return (move & 1) == 0;
    }

    /** Returns the state after a move, or −1 if there is none. */
    long after(long state, int move) {
        int flows = flows(state, move >> 1);
        if (arrives(move)) {
            return flows == most ? -1 : state + unit(move >> 1);
        }
        return flows == 0 ? -1 : state - unit(move >> 1);
    }
}
