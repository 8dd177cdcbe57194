package org.fairflow.markov.internal.chain;

import java.util.Arrays;

/**
 * A Markov chain whose states have at most one neighbour by each move of the {@link PackedState}: a truncation, or a coarser
 * copy of one. Its balance equations are π(x) out(x) = Σ π(y) q(y, x).
 */
final class GeneratorMatrix {
    // Keeps states that nothing enters or leaves away from 0/0 and from subnormal numbers.
    private static final double TINY = 1e-120;

    private static final double NEGLIGIBLE = 1e-80;

    final double[] probabilities;
    private final int moves;
    // At x * moves + move: the state that enters x by that move and its rate, or x itself and 0.
    private final int[] sources;
    private final double[] rates;
    // The mean time in each state, 1/out.
    private final double[] stays;

    GeneratorMatrix(int moves, double[] probabilities) {
        this.moves = moves;
        this.probabilities = probabilities;
        sources = new int[size() * moves];
        for (int x = 0; x < size(); x++) {
            Arrays.fill(sources, x * moves, (x + 1) * moves, x);
        }
        rates = new double[sources.length];
        stays = new double[size()];
    }

    int size() {
        return probabilities.length;
    }

    void link(int from, int to, int move, double rate) {
        sources[to * moves + move] = from;
        rates[to * moves + move] = rate;
    }

    /** Removes the moves into states that cannot return to the likeliest one, so that the solution is unique, and marks them as exits. */
    void cutOffTraps(int[] exits) {
        boolean[] returns = new boolean[size()];
        int[] stack = new int[size()];
        stack[0] = likeliest();
        returns[stack[0]] = true;
        for (int top = 1; top > 0; ) {
            int x = stack[--top];
            for (int k = x * moves; k < (x + 1) * moves; k++) {
                if (rates[k] > 0 && !returns[sources[k]]) {
                    returns[sources[k]] = true;
                    stack[top++] = sources[k];
                }
            }
        }
        for (int x = 0; x < size(); x++) {
            for (int move = 0; !returns[x] && move < moves; move++) {
                exits[sources[x * moves + move]] |= rates[x * moves + move] > 0 ? 1 << move : 0;
                rates[x * moves + move] = 0;
            }
        }
        findStays();
    }

    private int likeliest() {
        int best = 0;
        for (int x = 1; x < size(); x++) {
            best = probabilities[x] > probabilities[best] ? x : best;
        }
        return best;
    }

    private void findStays() {
        Arrays.fill(stays, TINY);
        for (int k = 0; k < rates.length; k++) {
            stays[sources[k]] += rates[k];
        }
        for (int x = 0; x < stays.length; x++) {
            stays[x] = 1 / stays[x];
        }
    }

    /** Does one Gauss-Seidel sweep. */
    void sweep(boolean forward) {
        double[] p = probabilities;
        int step = forward ? 1 : -1;
        // The neighbour just updated comes last in each sum, so that the rest need not wait for it.
        int recent = forward ? 0 : 1;
        for (int x = forward ? 0 : p.length - 1; x >= 0 && x < p.length; x += step) {
            int at = x * moves;
            double inflow = rates[at + 1 - recent] * p[sources[at + 1 - recent]];
            for (int k = at + 2; k < at + moves; k += 2) {
                inflow += rates[k] * p[sources[k]] + rates[k + 1] * p[sources[k + 1]];
            }
            p[x] = (inflow + rates[at + recent] * p[sources[at + recent]]) * stays[x] + TINY;
        }
    }

    /**
     * Returns the largest relative difference between the arrivals and the departures of a group. It is 0 at the solution,
     * and shows a slow class's error that the iteration's own steps may hide.
     */
    double imbalance() {
        double[] flows = new double[moves];
        for (int at = 0; at < rates.length; at += moves) {
            for (int move = 0; move < moves; move++) {
                flows[move] += rates[at + move] * probabilities[sources[at + move]];
            }
        }
        double worst = 0;
        for (int move = 0; move < moves; move += 2) {
            worst = Math.max(worst, Math.abs(flows[move] - flows[move + 1]) / (flows[move] + NEGLIGIBLE));
        }
        return worst;
    }

    /** Returns the grid whose states are blocks of these, given each state's block. */
    GeneratorMatrix coarsen(int[] blocks, int count) {
        GeneratorMatrix coarse = new GeneratorMatrix(moves, new double[count]);
        for (int x = 0; x < size(); x++) {
            for (int move = 0; move < moves; move++) {
                int from = blocks[sources[x * moves + move]];
                if (from != blocks[x]) {
                    coarse.link(from, blocks[x], move, 0);
                }
            }
        }
        return coarse;
    }

    /** Gives the coarse grid the mass of each block, and the rates between blocks under the present probabilities. */
    void restrict(int[] blocks, GeneratorMatrix coarse) {
        double[] masses = coarse.probabilities;
        double[] flows = coarse.rates;
        Arrays.fill(masses, 0);
        Arrays.fill(flows, 0);
        for (int x = 0; x < probabilities.length; x++) {
            int block = blocks[x];
            masses[block] += probabilities[x];
            for (int move = 0; move < moves; move++) {
                int source = sources[x * moves + move];
                if (blocks[source] != block) {
                    flows[block * moves + move] += rates[x * moves + move] * probabilities[source];
                }
            }
        }
        for (int k = 0; k < flows.length; k++) {
            flows[k] /= masses[coarse.sources[k]];
        }
        coarse.findStays();
    }

    /** Solves a small grid by the elimination of Grassmann, Taksar and Heyman, which never subtracts. */
    void eliminate() {
        int n = size();
        int root = likeliest();
        double[][] q = new double[n][n];
        for (int k = 0; k < rates.length; k++) {
            q[(sources[k] + n - root) % n][(k / moves + n - root) % n] += rates[k];
        }
        double[] outs = new double[n];
        for (int last = n - 1; last > 0; last--) {
            outs[last] = TINY;
            for (int j = 0; j < last; j++) {
                outs[last] += q[last][j];
            }
            for (int i = 0; i < last; i++) {
                double share = q[i][last] / outs[last];
                for (int j = 0; share > 0 && j < last; j++) {
                    q[i][j] += share * q[last][j];
                }
            }
        }
        for (int j = 1; j < n; j++) {
            double inflow = 0;
            for (int i = 0; i < j; i++) {
                inflow += probabilities[(i + root) % n] * q[i][j];
            }
            probabilities[(j + root) % n] = inflow / outs[j] + TINY;
        }
    }
}
