package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cycle of multilevel aggregation for the balance equations. Gauss-Seidel smooths the error locally; the chain of
 * blocks of states, solved the same way, then rescales each block. Corrections are multiplicative, so probabilities stay
 * positive and tiny ones keep their relative accuracy.
 *
 * <p>A block pairs neighbours along the groups that move fastest, so classes on separate time scales are coarsened in
 * turn. Blocks overstate diffusion about twofold, so a correction is amplified, but only after two coarse cycles: these
 * square the overshoot of the levels below, which would otherwise compound on modes that blocks represent exactly.
 */
final class Multigrid {
    private static final int DIRECT = 24;
    private static final double FAST = 0.3;
    private static final double AMPLIFICATION = 1.5;
    // A coarse grid gets two cycles once it is this much smaller than the last that did.
    private static final double TWICE = 3;

    private final GeneratorMatrix grid;
    private final int[] blocks;
    private final double[] factors;
    private final int repeats;
    private final @Nullable Multigrid coarse;

    /**
     * Builds the hierarchy.
     *
     * @param speeds the arrivals per second of each group
     */
    static Multigrid of(GeneratorMatrix grid, long[] states, PackedState lattice, double[] speeds) {
        return new Multigrid(grid, states, new Pairing(lattice, speeds), grid.size());
    }

    /** The next bit to drop from each group's number of flows. */
    private static final class Pairing {
        private final PackedState lattice;
        private final double[] speeds;
        private final int[] dropped;

        Pairing(PackedState lattice, double[] speeds) {
            this.lattice = lattice;
            this.speeds = speeds.clone();
            dropped = new int[speeds.length];
        }

        /** Returns the bits in which the states of a block differ. */
        long next(long[] states) {
            long varying = 0;
            for (long state : states) {
                varying |= state ^ states[0];
            }
            double fastest = 0;
            for (int g = 0; g < speeds.length; g++) {
                fastest = lattice.flows(varying, g) > 0 ? Math.max(fastest, speeds[g]) : fastest;
            }
            long bits = 0;
            for (int g = 0; g < speeds.length; g++) {
                if (lattice.flows(varying, g) > 0 && speeds[g] >= FAST * fastest) {
                    bits |= lattice.unit(g) << dropped[g]++;
                    speeds[g] /= 2;
                }
            }
            return bits;
        }
    }

    private Multigrid(GeneratorMatrix grid, long[] states, Pairing pairing, int lastDoubled) {
        this.grid = grid;
        if (states.length <= DIRECT) {
            blocks = new int[0];
            factors = new double[0];
            repeats = 0;
            coarse = null;
            return;
        }
        long kept = ~pairing.next(states);
        StateIndex index = new StateIndex(states.length / 4);
        blocks = new int[states.length];
        for (int x = 0; x < blocks.length; x++) {
            blocks[x] = index.add(states[x] & kept);
        }
        long[] corners = new long[index.size()];
        Arrays.setAll(corners, index::key);
        factors = new double[corners.length];
        repeats = TWICE * corners.length <= lastDoubled ? 2 : 1;
        coarse = new Multigrid(
                grid.coarsen(blocks, corners.length), corners, pairing, repeats == 2 ? corners.length : lastDoubled);
    }

    /** Returns how many states one cycle visits, on all levels. */
    double visits() {
        return coarse == null ? 2.0 * grid.size() : grid.size() + repeats * coarse.visits();
    }

    /** Improves the grid's probabilities, up to a common factor. */
    void cycle() {
        if (coarse == null) {
            grid.eliminate();
            return;
        }
        grid.sweep(true);
        grid.restrict(blocks, coarse.grid);
        double[] masses = coarse.grid.probabilities;
        System.arraycopy(masses, 0, factors, 0, factors.length);
        for (int k = 0; k < repeats; k++) {
            coarse.cycle();
        }
        double scale = sum(factors) / sum(masses);
        for (int block = 0; block < factors.length; block++) {
            double ratio = scale * masses[block] / factors[block];
            factors[block] = repeats == 2 ? amplified(ratio) : ratio;
        }
        double[] probabilities = grid.probabilities;
        for (int x = 0; x < blocks.length; x++) {
            probabilities[x] *= factors[blocks[x]];
        }
        grid.sweep(false);
    }

    /** Returns about ratio^AMPLIFICATION near 1, and at most AMPLIFICATION times the change elsewhere. */
    private static double amplified(double ratio) {
        return ratio >= 1 ? 1 + AMPLIFICATION * (ratio - 1) : ratio / (ratio + AMPLIFICATION * (1 - ratio));
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
