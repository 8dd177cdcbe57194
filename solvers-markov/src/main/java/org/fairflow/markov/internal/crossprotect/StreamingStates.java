package org.fairflow.markov.internal.crossprotect;

import java.util.List;

/** Numbers the states of the streaming flows, the first tunnel's count changing fastest. */
final class StreamingStates {
    final int[] tops;
    final int[] strides;
    final int size;

    /** The most streaming flows in all. */
    final int topLevel;

    StreamingStates(List<Tunnel> tunnels) {
        tops = tunnels.stream().mapToInt(Tunnel::top).toArray();
        strides = new int[tops.length];
        int states = 1;
        int level = 0;
        for (int i = 0; i < tops.length; i++) {
            strides[i] = states;
            states = Math.multiplyExact(states, tops[i] + 1);
            level += tops[i];
        }
        size = states;
        topLevel = level;
    }

    /** Moves to the next state, or from the last to the first. */
    void advance(int[] state) {
        for (int i = 0; i < state.length && ++state[i] > tops[i]; i++) {
            state[i] = 0;
        }
    }

    /** Moves to the state before, or from the first to the last. */
    void retreat(int[] state) {
        for (int i = 0; i < state.length && --state[i] < 0; i++) {
            state[i] = tops[i];
        }
    }

    /** Returns the number of streaming flows in all. */
    static int level(int[] state) {
        int level = 0;
        for (int streams : state) {
            level += streams;
        }
        return level;
    }
}
