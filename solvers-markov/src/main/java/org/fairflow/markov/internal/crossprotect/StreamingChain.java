package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;

/**
 * The balance equations of section IV-C: tunnel i gains a streaming flow at rate A(i) (1 - B(x)), and loses one at rate
 * x(i).
 *
 * <p>Gauss-Seidel sweeps, in alternate directions, settle the distribution within each level, the states with the same
 * number of flows. Between sweeps the levels are weighed against each other exactly, as a birth-death chain. Each level
 * keeps its own scale and nothing is subtracted, so small probabilities keep their relative precision. The starting
 * point is the solution whenever B depends on the level alone, which it nearly does.
 */
final class StreamingChain {
    private final StreamingStates lattice;
    private final double[] erlangs;
    private final double[] acceptance;
    private final double[] weights;

    // By level, in its own scale: the sum of its weights, of their rates of arrival, and of their last changes.
    private final double[] mass;
    private final double[] births;
    private final double[] changes;

    /** The scale of level s over that of level s - 1, at s. */
    private final double[] scales;

    StreamingChain(StreamingStates lattice, double[] erlangs, double[] acceptance) {
        this.lattice = lattice;
        this.erlangs = erlangs;
        this.acceptance = acceptance;
        weights = new double[lattice.size];
        mass = new double[lattice.topLevel + 1];
        births = new double[mass.length];
        changes = new double[mass.length];
        scales = new double[mass.length + 1];
        startFromPoisson();
    }

    /** Sweeps until the estimated relative error is below the tolerance or the sweeps run out, and returns that error. */
    double converge(double tolerance, long maxSweeps) {
        double error = 1;
        for (long sweep = 0; sweep < maxSweeps && error > tolerance; sweep++) {
            sweep(sweep % 2 == 0);
            error = 0;
            for (int level = 0; level < mass.length; level++) {
                if (scales[level] > 0) {
                    // Flows leave one a sweep, so a level forgets its error in about as many sweeps as it has flows.
                    error = Math.max(error, (1 + level) * changes[level] / mass[level]);
                }
            }
        }
        return Math.min(1, error);
    }

    /** Returns the probability of each state. The chain is of no further use. */
    double[] probabilities() {
        double[] ratios = new double[mass.length];
        for (int level = 1; level < ratios.length; level++) {
            ratios[level] = scales[level] > 0 ? births[level - 1] / mass[level - 1] / level : 0;
        }
        double[] levels = LogConcave.normalised(ratios);
        int[] state = new int[erlangs.length];
        for (int index = 0; index < weights.length; index++, lattice.advance(state)) {
            int level = StreamingStates.level(state);
            weights[index] = levels[level] > 0 ? weights[index] / mass[level] * levels[level] : 0;
        }
        return weights;
    }

    private void startFromPoisson() {
        double[][] logs = new double[erlangs.length][];
        Arrays.setAll(logs, i -> LogConcave.poisson(erlangs[i], lattice.tops[i]).logs());
        double[] peaks = new double[mass.length];
        Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
        int[] state = new int[erlangs.length];
        for (int index = 0; index < weights.length; index++, lattice.advance(state)) {
            for (int i = 0; i < state.length; i++) {
                weights[index] += logs[i][state[i]];
            }
            int level = StreamingStates.level(state);
            peaks[level] = Math.max(peaks[level], weights[index]);
        }
        for (int index = 0; index < weights.length; index++, lattice.advance(state)) {
            int level = StreamingStates.level(state);
            weights[index] = StrictMath.exp(weights[index] - peaks[level]);
            mass[level] += weights[index];
            for (int i = 0; i < state.length; i++) {
                births[level] += state[i] < lattice.tops[i] ? weights[index] * acceptance[index] * erlangs[i] : 0;
            }
        }
        weighLevels();
    }

    private void sweep(boolean upwards) {
        Arrays.fill(mass, 0);
        Arrays.fill(births, 0);
        Arrays.fill(changes, 0);
        int[] state = new int[erlangs.length];
        for (int step = 0; step < weights.length; step++) {
            if (upwards) {
                balance(step, state);
                lattice.advance(state);
            } else {
                lattice.retreat(state);
                balance(weights.length - 1 - step, state);
            }
        }
        weighLevels();
    }

    /** Gives one state the weight at which it is left as often as it is entered. */
    private void balance(int index, int[] state) {
        double fromBelow = 0;
        double fromAbove = 0;
        double arrivals = 0;
        int level = 0;
        for (int i = 0; i < state.length; i++) {
            int stride = lattice.strides[i];
            level += state[i];
            if (state[i] > 0) {
                fromBelow += erlangs[i] * acceptance[index - stride] * weights[index - stride];
            }
            if (state[i] < lattice.tops[i]) {
                fromAbove += (state[i] + 1) * weights[index + stride];
                arrivals += erlangs[i];
            }
        }
        arrivals *= acceptance[index];
        double weight = weights[index];
        if (level > 0 && scales[level] > 0) {
            weight = (fromBelow / scales[level] + fromAbove * scales[level + 1]) / (level + arrivals);
        }
        changes[level] += Math.abs(weight - weights[index]);
        weights[index] = weight;
        mass[level] += weight;
        births[level] += weight * arrivals;
    }

    /** Scales each level so that as many flows enter it from below as leave it downwards. One never entered gets 0. */
    private void weighLevels() {
        scales[0] = 1;
        for (int level = 1; level < mass.length; level++) {
            boolean entered = scales[level - 1] > 0 && births[level - 1] > Analysis.FULL_TAIL && mass[level] > 0;
            scales[level] = entered ? births[level - 1] / (level * mass[level]) : 0;
        }
    }
}
