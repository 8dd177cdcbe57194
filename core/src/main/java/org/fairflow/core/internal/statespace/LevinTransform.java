package org.fairflow.core.internal.statespace;

import java.util.Arrays;

/**
 * Levin's t-transformation of the series of G and of its derivatives, for a smooth capacity set.
 *
 * <p>There the terms behave as rᵏ kᵝ (1 + c/k + …), with a power β that is no whole number, so the singularity is a branch
 * point. The tail is then the last term tₖ times a series in 1/k. Cutting that series at m terms, the sum is the ratio of
 * the m-th divided differences in 1/k of Sₖ/tₖ and of 1/tₖ, where Sₖ is the partial sum. The levels need not be adjacent.
 */
final class LevinTransform {
    /** The orders of the estimates. The higher converges sooner, and the lower suffers less from rounding. */
    private static final int[] ORDERS = {3, 6};

    static final int ESTIMATES = ORDERS.length;

    private static final int HIGHEST = ORDERS[ESTIMATES - 1];

    private final int classes;

    /** The values of 1/(k + 1), latest first. */
    private final double[] nodes = new double[HIGHEST + 1];

    // The divided differences that end at the latest node, by series and order.
    private final double[][] numerators;
    private final double[][] denominators;

    LevinTransform(int classes) {
        this.classes = classes;
        numerators = new double[classes + 1][HIGHEST + 1];
        denominators = new double[classes + 1][HIGHEST + 1];
    }

    void clear() {
        Arrays.fill(nodes, Double.NaN);
    }

    /** Follows both series being multiplied by a factor. */
    void scale(double factor) {
        for (double[] differences : denominators) {
            for (int order = 0; order <= HIGHEST; order++) {
                differences[order] /= factor;
            }
        }
    }

    /** Takes a level's terms and the partial sums up to it: the derivatives by class, and then G. */
    void add(int level, double[] terms, double[] sums) {
        System.arraycopy(nodes, 0, nodes, 1, HIGHEST);
        nodes[0] = 1.0 / (level + 1);
        for (int i = 0; i <= classes; i++) {
            extend(numerators[i], sums[i] / terms[i]);
            extend(denominators[i], 1 / terms[i]);
        }
    }

    private void extend(double[] differences, double value) {
        double difference = value;
        for (int order = 0; order < HIGHEST; order++) {
            double next = (difference - differences[order]) / (nodes[0] - nodes[order + 1]);
            differences[order] = difference;
            difference = next;
        }
        differences[HIGHEST] = difference;
    }

    /** Returns an estimate of a class's delay, which is NaN until there are enough levels. */
    double delay(int estimate, int trafficClass) {
        return sum(ORDERS[estimate], trafficClass) / sum(ORDERS[estimate], classes);
    }

    private double sum(int order, int series) {
        return numerators[series][order] / denominators[series][order];
    }
}
