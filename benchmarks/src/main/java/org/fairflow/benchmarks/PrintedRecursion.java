package org.fairflow.benchmarks;

import java.util.Arrays;

/**
 * The baseline for one link in Java: equations (6) to (10) of Bonald and Virtamo (2005), with a recursion qᵢ for every
 * class. Its twin in C is {@code printed_recursion.c}.
 */
final class PrintedRecursion {
    private static final double CEILING = 0x1p900;
    private static final double SHRINK = 0x1p-800;

    private final int capacity;
    private final int[] limits;
    private final int classes;

    /** The latest terms of each qᵢ, and then of p, in rings. */
    private final double[][] terms;

    private final double[] totals;
    private final int[] earlier;

    /** Takes the limits, best in falling order, so that the term that waits for the last step comes last. */
    PrintedRecursion(int capacity, int[] limits) {
        this.capacity = capacity;
        this.limits = limits;
        this.classes = limits.length;
        this.terms = new double[classes + 1]
                [2 * Integer.highestOneBit(Arrays.stream(limits).max().orElseThrow())];
        this.totals = new double[classes + 1];
        this.earlier = new int[classes];
    }

    double[] throughputs(double[] loads) {
        firstStep(loads);
        double slack = capacity - Arrays.stream(loads).sum();
        double beyond = outflow(terms[classes], loads) / slack;
        double[] throughputs = new double[classes];
        for (int i = 0; i < classes; i++) {
            double source = loads[i] * (window(terms[classes], limits[i]) + beyond);
            double flows = totals[i] + (source + outflow(terms[i], loads)) / slack;
            throughputs[i] = loads[i] * (totals[classes] + beyond) / flows;
        }
        return throughputs;
    }

    private void firstStep(double[] loads) {
        for (double[] ring : terms) {
            Arrays.fill(ring, 0);
        }
        Arrays.fill(totals, 0);
        terms[classes][0] = 1;
        totals[classes] = 1;
        for (int n = 1; n <= capacity; n++) {
            step(loads, n);
            if (totals[classes] > CEILING) {
                shrink();
            }
        }
    }

    private void step(double[] loads, int n) {
        double[] p = terms[classes];
        double inverse = 1.0 / n;
        for (int j = 0; j < classes; j++) {
            earlier[j] = (n - limits[j]) & (p.length - 1);
        }
        for (int i = 0; i <= classes; i++) {
            double[] ring = terms[i];
            double sum = i < classes ? loads[i] * p[earlier[i]] : 0;
            for (int j = 0; j < classes; j++) {
                sum += loads[j] * ring[earlier[j]];
            }
            sum *= inverse;
            ring[n & (ring.length - 1)] = sum;
            totals[i] += sum;
        }
    }

    private void shrink() {
        for (int i = 0; i <= classes; i++) {
            totals[i] *= SHRINK;
            for (int k = 0; k < terms[i].length; k++) {
                terms[i][k] *= SHRINK;
            }
        }
    }

    private double outflow(double[] ring, double[] loads) {
        double sum = 0;
        for (int j = 0; j < classes; j++) {
            sum += loads[j] * window(ring, limits[j]);
        }
        return sum;
    }

    private double window(double[] ring, int length) {
        double sum = 0;
        for (int n = capacity - length + 1; n <= capacity; n++) {
            sum += ring[n & (ring.length - 1)];
        }
        return sum;
    }
}
