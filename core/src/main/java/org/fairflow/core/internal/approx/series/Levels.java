package org.fairflow.core.internal.approx.series;

import java.util.Arrays;

/**
 * Expands the stretches by visiting every state of up to {@code order} flows. It suits networks in which most groups of
 * kinds are connected, and any capacity set.
 *
 * <p>It works with the scale-free balance function of labelled flows, f(x) = φ(x) Π xⱼ!, for which recursion (8) of
 * Bonald, Penttinen and Virtamo (2006) reads f(x) = max(gauge of the xⱼ f(x − eⱼ), maxⱼ f(x − eⱼ)). With w(x) = Π ρⱼ^xⱼ/xⱼ!,
 * level k gives ∂Gₖ/∂ρᵢ = Σ f(x) w(x − eᵢ), and the stretch of kind i is the quotient of the series ∂G/∂ρᵢ and G. The last
 * level is not stored.
 */
final class Levels {
    private final double[] loads;
    private final Row.Rule rule;
    private final int[][] multisets;
    private final double[] values;
    private double[] below;
    private double[] weightsBelow;

    private Levels(double[] loads, Row.Rule rule, int order) {
        this.loads = loads;
        this.rule = rule;
        multisets = new int[order][loads.length + 1];
        Arrays.fill(multisets[0], 1);
        for (int size = 1; size < order; size++) {
            for (int kinds = 1; kinds <= loads.length; kinds++) {
                multisets[size][kinds] = multisets[size][kinds - 1] + multisets[size - 1][kinds];
            }
        }
        values = new double[loads.length];
        below = new double[loads.length];
        Arrays.fill(below, 1);
        weightsBelow = loads;
    }

    /** Returns the number of states of {@code size} flows. */
    static double states(int kinds, int size) {
        double states = 1;
        for (int t = 0; t < size; t++) {
            states = states * (kinds + t) / (t + 1);
        }
        return states;
    }

    /** Returns the terms of each kind's stretch, by degree from 0 to {@code order - 1} and then by kind. */
    static double[][] terms(double[] loads, Row.Rule rule, int order) {
        Levels levels = new Levels(loads, rule, order);
        double[][] terms = new double[order][loads.length];
        double[] masses = new double[order];
        Arrays.fill(terms[0], 1);
        for (int degree = 1; degree < order; degree++) {
            levels.climb(degree + 1, degree + 1 < order, terms[degree]);
        }
        for (int degree = 1; degree < order; degree++) {
            for (int i = 0; i < loads.length; i++) {
                masses[degree] += loads[i] * terms[degree - 1][i] / degree;
            }
        }
        for (int degree = 1; degree < order; degree++) {
            for (int k = 1; k <= degree; k++) {
                for (int i = 0; i < loads.length; i++) {
                    terms[degree][i] -= masses[k] * terms[degree - k][i];
                }
            }
        }
        return terms;
    }

    private void climb(int size, boolean stored, double[] gradient) {
        double[] level = new double[stored ? multisets[size][loads.length] : 0];
        double[] weights = new double[level.length];
        Row row = new Row(size - 1, multisets);
        int filled = 0;
        do {
            limit(row);
            rule.raise(row, below, values);
            accumulate(row, gradient);
            if (stored) {
                System.arraycopy(values, 0, level, filled, row.length());
                for (int i = 0; i < row.length(); i++) {
                    weights[filled++] = weightsBelow[row.rank] * loads[i];
                }
                weights[filled - 1] /= row.flows[0] + 1;
            }
        } while (row.advance(loads.length));
        below = level;
        weightsBelow = weights;
    }

    private void limit(Row row) {
        int length = row.length();
        Arrays.fill(values, 0, length, below[row.rank]);
        for (int member = 0; member < row.distinct; member++) {
            int start = row.starts[member];
            for (int i = 0; i < length; i++) {
                values[i] = Math.max(values[i], below[start + i]);
            }
        }
    }

    private void accumulate(Row row, double[] gradient) {
        int length = row.length();
        double weight = weightsBelow[row.rank];
        for (int i = 0; i < length; i++) {
            gradient[i] += values[i] * weight;
        }
        for (int member = 0; member < row.distinct; member++) {
            int start = row.starts[member];
            int end = member == 0 ? length - 1 : length; // the last state adds a flow of y's first kind, counted above
            double sum = 0;
            for (int i = 0; i < end; i++) {
                sum += values[i] * weightsBelow[start + i];
            }
            gradient[row.kinds[member]] += sum;
        }
    }
}
