package org.fairflow.lp.internal.pools;

import java.util.Arrays;

/**
 * The recursion of a pool as a graph, which depends on neither loads nor capacities. Node {@link #EMPTY} has G = 1. Any
 * other is a set of servers, and comes after the nodes that it needs.
 *
 * <p>A connected set S has a term for each server k, whose two factors make up S without k, and
 * G(S) = Σ Cₖ G(left) G(right) / (Σ Cₖ − ρ(S)). Any other set has one term, with no server, and G is that product. The
 * load ρ(S) is that of the first term's factors and of the kinds that this term leaves out. The delays ∂ log G/∂ρ come
 * from one pass back through the nodes. Every sum is of positive numbers but for the spare capacity.
 */
final class SubsetGraph {
    static final int EMPTY = 0;
    static final int NO_SERVER = -1;

    /** G is kept as a number below this times a power of it, since a long ring passes the range of a double. */
    private static final double RADIX = 0x1p256;

    /** For each node: its server, left and right for each term. */
    private int[][] terms = new int[64][];

    private int[][] leftOut = new int[64][];
    private int nodes = 1;
    private long termCount;

    /** Adds a node, and returns its number. */
    int add(int[] nodeTerms, int[] kinds) {
        if (nodes == terms.length) {
            terms = Arrays.copyOf(terms, 2 * nodes);
            leftOut = Arrays.copyOf(leftOut, 2 * nodes);
        }
        terms[nodes] = nodeTerms;
        leftOut[nodes] = kinds;
        termCount += nodeTerms.length / 3;
        return nodes++;
    }

    int nodeCount() {
        return nodes;
    }

    long termCount() {
        return termCount;
    }

    /** Returns room for passes over this graph, which belongs to one thread. */
    Pass pass() {
        return new Pass();
    }

    /** The values of the nodes under one set of loads. */
    final class Pass {
        private final double[] mantissas = new double[nodes];
        private final int[] exponents = new int[nodes];
        private final double[] loads = new double[nodes];
        private final double[] spares = new double[nodes];

        // The derivatives of the whole pool's log G by each node's log G, and by its load.
        private final double[] weights = new double[nodes];
        private final double[] slopes = new double[nodes];

        /** Writes each kind's delay, and returns false instead if some set of servers has no capacity to spare. */
        boolean delays(double[] capacities, double[] kindLoads, double[] delays) {
            mantissas[EMPTY] = 1;
            for (int node = 1; node < nodes; node++) {
                if (!evaluate(node, capacities, kindLoads)) {
                    return false;
                }
            }
            Arrays.fill(weights, 0);
            Arrays.fill(slopes, 0);
            Arrays.fill(delays, 0);
            weights[nodes - 1] = 1;
            for (int node = nodes - 1; node > EMPTY; node--) {
                differentiate(node, capacities, delays);
            }
            return true;
        }

        private boolean evaluate(int node, double[] capacities, double[] kindLoads) {
            int[] own = terms[node];
            double load = loads[own[1]] + loads[own[2]];
            for (int kind : leftOut[node]) {
                load += kindLoads[kind];
            }
            int exponent = 0;
            double sum = 0;
            double capacity = 0;
            for (int t = 0; t < own.length; t += 3) {
                int power = exponents[own[t + 1]] + exponents[own[t + 2]];
                if (power > exponent) {
                    sum = scaled(sum, exponent - power);
                    exponent = power;
                }
                double rate = own[t] == NO_SERVER ? 1 : capacities[own[t]];
                capacity += rate;
                sum += rate * scaled(mantissas[own[t + 1]] * mantissas[own[t + 2]], power - exponent);
            }
            loads[node] = load;
            spares[node] = own[0] == NO_SERVER ? 1 : capacity - load;
            if (!(spares[node] > 0)) {
                return false;
            }
            double mantissa = sum / spares[node];
            for (; mantissa >= RADIX && Double.isFinite(mantissa); exponent++) {
                mantissa /= RADIX;
            }
            mantissas[node] = mantissa;
            exponents[node] = exponent;
            return true;
        }

        private void differentiate(int node, double[] capacities, double[] delays) {
            int[] own = terms[node];
            double perTerm = weights[node] / (mantissas[node] * spares[node]);
            for (int t = 0; t < own.length; t += 3) {
                int power = exponents[own[t + 1]] + exponents[own[t + 2]] - exponents[node];
                double product = scaled(mantissas[own[t + 1]] * mantissas[own[t + 2]], power);
                double share = perTerm * product * (own[t] == NO_SERVER ? 1 : capacities[own[t]]);
                weights[own[t + 1]] += share;
                weights[own[t + 2]] += share;
            }
            double slope = slopes[node] + (own[0] == NO_SERVER ? 0 : weights[node] / spares[node]);
            slopes[own[1]] += slope;
            slopes[own[2]] += slope;
            for (int kind : leftOut[node]) {
                delays[kind] += slope;
            }
        }
    }

    private static double scaled(double value, int power) {
        return power == 0 ? value : Math.scalb(value, power * Math.getExponent(RADIX));
    }
}
