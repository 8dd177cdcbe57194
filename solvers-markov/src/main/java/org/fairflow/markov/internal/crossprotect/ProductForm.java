package org.fairflow.markov.internal.crossprotect;

import java.util.List;
import java.util.SplittableRandom;

/** The distribution (13), in which tunnels hold their streaming flows independently, split by the number in all. */
final class ProductForm {
    private final LogConcave[] factors;
    private final double[][] logFactors;

    /** At i, the logarithms of the weights of the number of flows in the tunnels up to i. */
    private final double[][] logTotals;

    private final double[] levels;

    ProductForm(List<Tunnel> tunnels) {
        factors = Tunnel.productForm(tunnels);
        logFactors = new double[factors.length][];
        logTotals = new double[factors.length][];
        LogConcave total = LogConcave.ONE;
        for (int i = 0; i < factors.length; i++) {
            total = total.convolve(factors[i]);
            logFactors[i] = factors[i].logs();
            logTotals[i] = total.logs();
        }
        levels = total.probabilities(total.last() + 1);
    }

    /** Returns the probability of each number of streaming flows in all. */
    double[] levels() {
        return levels;
    }

    /** Returns the probability of each number of streaming flows in one tunnel, up to {@code top}. */
    double[] marginal(int tunnel, int top) {
        return factors[tunnel].probabilities(top + 1);
    }

    /** Draws a state that has so many streaming flows in all. */
    int[] draw(int level, SplittableRandom random) {
        int[] state = new int[factors.length];
        int left = level;
        for (int i = factors.length - 1; i > 0; i--) {
            state[i] = drawOne(logFactors[i], logTotals[i - 1], left, logTotals[i][left], random.nextDouble());
            left -= state[i];
        }
        state[0] = left;
        return state;
    }

    private static int drawOne(double[] logOwn, double[] logRest, int total, double logSum, double uniform) {
        int most = Math.min(total, logOwn.length - 1);
        double remaining = uniform;
        for (int own = Math.max(0, total - (logRest.length - 1)); own < most; own++) {
            remaining -= StrictMath.exp(logOwn[own] + logRest[total - own] - logSum);
            if (remaining < 0) {
                return own;
            }
        }
        return most;
    }
}
