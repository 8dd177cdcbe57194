package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import org.fairflow.markov.internal.allocation.Cholesky;

/**
 * Runs multigrid cycles to convergence, with Anderson's acceleration: each cycle starts from the combination of the last
 * few results whose changes cancel best, in the norm Σ importance × change² / probability.
 *
 * <p>The method is that of D. G. Anderson, "Iterative procedures for nonlinear integral equations", Journal of the ACM 12,
 * 1965, in the form that finds the weights from the normal equations.
 */
final class Anderson {
    /** The results that are combined. */
    private static final int DEPTH = 4;

    /** The iteration has stalled after this many cycles in which the change has not fallen to {@link #PROGRESS} of its least. */
    private static final int PATIENCE = 25;

    private static final double PROGRESS = 0.9;

    /** The factor by which a cycle is taken to shrink the change, until that has been seen, and at most. */
    private static final double FIRST_RATE = 0.8;

    private static final double SLOWEST_RATE = 0.95;

    /** The error is put at this many times the changes still to come, and at no less than so many times the last. */
    private static final double MARGIN = 4;

    private static final double LEAST_MULTIPLE = 3;

    /** The relative addition to the diagonal that keeps the normal equations regular when the changes are parallel. */
    private static final double RIDGE = 1e-6;

    /** A combination may take a probability down to this share of its value, so that it stays positive. */
    private static final double LEAST_SHARE = 0.25;

    private final Runnable step;
    private final double[] probabilities;
    private final float[] importances;
    private final double[][] results = new double[DEPTH][];
    // Scaled by the root of the norm's weight.
    private final float[][] changes = new float[DEPTH][];
    private final double[][] products = new double[DEPTH][DEPTH];
    private final double[] sizes = new double[DEPTH];
    private int cycles;

    /** Takes a step that improves the probabilities in place, up to a common factor. */
    Anderson(Runnable step, double[] probabilities, float[] importances) {
        this.step = step;
        this.probabilities = probabilities;
        this.importances = importances;
        Arrays.setAll(results, k -> new double[probabilities.length]);
        Arrays.setAll(changes, k -> new float[probabilities.length]);
    }

    int cycles() {
        return cycles;
    }

    /** Iterates until the relative error of the means is below a goal or stops falling, and returns that error. */
    double solve(double goal, int maxCycles) {
        double scale = 1 / Multigrid.sum(probabilities);
        for (int x = 0; x < probabilities.length; x++) {
            probabilities[x] *= scale;
        }
        double best = Double.POSITIVE_INFINITY;
        for (int sinceBest = 0; ; sinceBest++) {
            int slot = cycles++ % DEPTH;
            double older = sizes[slot];
            sizes[slot] = cycle(slot);
            // The changes still to come, if they go on falling at the recent rate.
            double rate =
                    older > 0 ? Math.min(SLOWEST_RATE, StrictMath.pow(sizes[slot] / older, 1.0 / DEPTH)) : FIRST_RATE;
            double error = sizes[slot] * Math.max(LEAST_MULTIPLE, MARGIN * rate / (1 - rate));
            if (error <= goal || cycles >= maxCycles || sinceBest > PATIENCE) {
                return error;
            }
            if (sizes[slot] < PROGRESS * best) {
                best = sizes[slot];
                sinceBest = 0;
            }
            combine(slot);
        }
    }

    /** Runs one cycle, and returns how much it moved the scores, as a share of their total. */
    private double cycle(int slot) {
        double[] result = results[slot];
        float[] change = changes[slot];
        System.arraycopy(probabilities, 0, result, 0, result.length);
        step.run();
        double scale = 1 / Multigrid.sum(probabilities);
        double moved = 0;
        double total = 0;
        for (int x = 0; x < result.length; x++) {
            double before = result[x];
            double after = probabilities[x] * scale;
            probabilities[x] = after;
            result[x] = after;
            change[x] = (float) ((after - before) * Math.sqrt(importances[x] / (after + before)));
            moved += Math.abs(after - before) * importances[x];
            total += after * importances[x];
        }
        return moved / total;
    }

    private void combine(int slot) {
        int count = Math.min(cycles, DEPTH);
        Cholesky system = new Cholesky(count);
        for (int k = 0; k < count; k++) {
            products[slot][k] = dot(changes[slot], changes[k]);
            products[k][slot] = products[slot][k];
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                system.add(i, j, products[i][j] * (i == j ? 1 + RIDGE : 1));
            }
        }
        double[] weights = new double[DEPTH];
        Arrays.fill(weights, 0, count, 1);
        system.solve(weights);
        double total = Multigrid.sum(weights);
        if (!(total > 0)) {
            return;
        }
        Arrays.setAll(weights, k -> weights[k] / total);
        for (int x = 0; x < probabilities.length; x++) {
            double mixed = weights[0] * results[0][x]
                    + weights[1] * results[1][x]
                    + weights[2] * results[2][x]
                    + weights[3] * results[3][x];
            double least = LEAST_SHARE * probabilities[x];
            probabilities[x] = mixed > least ? mixed : least;
        }
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int x = 0; x < a.length; x++) {
            sum += (double) a[x] * b[x];
        }
        return sum;
    }
}
