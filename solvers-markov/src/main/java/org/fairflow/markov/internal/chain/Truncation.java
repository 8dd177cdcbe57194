package org.fairflow.markov.internal.chain;

/**
 * A finite set of states in rising order, with the best knowledge of their probabilities. Moves that would leave the set
 * do not happen.
 */
final class Truncation {
    final long[] states;
    final double[] probabilities;
    /** The total rate of group g in state x, at {@code x * groups + g}. */
    final double[] served;
    /** For each state, a bit for each move that leaves the set. */
    final int[] exits;

    Truncation(long[] states, int groups) {
        this.states = states;
        probabilities = new double[states.length];
        served = new double[states.length * groups];
        exits = new int[states.length];
    }

    int size() {
        return states.length;
    }

    /** Returns the chain on these states, whose solution is written to {@link #probabilities}, and finds the exits. */
    GeneratorMatrix connect(FlowChain chain) {
        PackedState lattice = chain.lattice();
        int moves = lattice.moves();
        GeneratorMatrix grid = new GeneratorMatrix(moves, probabilities);
        int[] cursors = new int[moves];
        double[] speeds = new double[lattice.groups()];
        for (int g = 0; g < speeds.length; g++) {
            speeds[g] = 1 / chain.meanSize(g);
        }
        for (int x = 0; x < states.length; x++) {
            double[] offered = chain.offered(states[x]);
            for (int move = 0; move < moves; move++) {
                int g = move >> 1;
                double traffic = PackedState.arrives(move) ? offered[g] : served[x * speeds.length + g];
                int y = seek(lattice.after(states[x], move), cursors, move);
                if (y >= 0) {
                    grid.link(x, y, move, traffic * speeds[g]);
                } else if (traffic > 0) {
                    exits[x] |= 1 << move;
                }
            }
        }
        grid.cutOffTraps(exits);
        return grid;
    }

    /** Finds a state, or returns −1. The targets of one move rise with its sources, so its cursor never goes back. */
    private int seek(long target, int[] cursors, int move) {
        int at = cursors[move];
        while (at < states.length - 1 && states[at] < target) {
            at++;
        }
        cursors[move] = at;
        return states[at] == target ? at : -1;
    }
}
