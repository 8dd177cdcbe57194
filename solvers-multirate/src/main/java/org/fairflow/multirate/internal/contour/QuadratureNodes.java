package org.fairflow.multirate.internal.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes θ = 2πk/M, 0 < k ≤ M/2, of a trapezoid rule, of which few matter: a node's term is damped by
 * exp(−Σ λⱼ (1 − cos cⱼθ)).
 *
 * <p>The half circle is a binary tree of arcs. An arc knows the least 1 − cos cⱼθ on it for each group, which bounds the
 * damping under any loads, so a search drops whole arcs and still cannot miss a side peak. Arcs and tables are built when
 * first reached and kept for later points.
 */
final class QuadratureNodes {
    /** In turns, what keeps an arc's bound below its nodes' values whatever the rounding. */
    private static final double MARGIN = 2e-15;

    /** The factor that multiplies a node's term, which depends on what the rule computes. */
    interface Weight {
        /** Returns the real and imaginary parts of the factor at the angle θ with the given sin θ/2 and cos θ/2. */
        double[] at(double halfSine, double halfCosine);
    }

    private final long size;
    private final double perNode;

    /** The demands and the whole steps in the capacity, modulo the size. */
    private final long[] reduced;

    private final long top;
    private final Weight weight;

    /** The {@link #halfAngles} of the first nodes. */
    private final double[][] strides = new double[ContourKernel.NODES][];

    private final Arc root;
    private final List<Arc> selected = new ArrayList<>();
    private long doublesHeld;

    /** Lays out an even number {@code size} of nodes, whose terms are multiplied by exp(−i top θ) and the weight. */
    QuadratureNodes(long size, double[] demands, long top, Weight weight) {
        this.size = size;
        this.perNode = 1.0 / size;
        this.reduced = new long[demands.length];
        for (int j = 0; j < reduced.length; j++) {
            reduced[j] = (long) demands[j] % size;
        }
        this.top = top % size;
        this.weight = weight;
        for (int node = 0; node < strides.length; node++) {
            strides[node] = halfAngles(node + 1L);
            doublesHeld += strides[node].length;
        }
        this.root = new Arc(1, Math.max(ContourKernel.NODES, Long.highestOneBit(size - 1)));
    }

    /** Returns the first rung that has at least the given number of nodes, on a ladder of four sizes to an octave. */
    static int rung(double nodes) {
        long below = (long) Math.max(nodes, 15);
        int octave = Long.SIZE - 3 - Long.numberOfLeadingZeros(below);
        return 4 * octave + (int) (below >> octave) - 3;
    }

    static long size(int rung) {
        return (4L + rung % 4) << (rung / 4);
    }

    /** Returns roughly how many doubles the arcs and tables built so far take. */
    long doublesHeld() {
        return doublesHeld;
    }

    /**
     * Finds all nodes that are damped by less than exp(−cutoff) at the given mean numbers of flows. More flows or a lower
     * cutoff never need a node more, nor more work.
     *
     * @return false if the nodes and the arcs searched would number more than {@code limit}
     */
    boolean select(double[] flows, double cutoff, int limit) {
        selected.clear();
        return search(root, flows, cutoff, limit) >= 0;
    }

    /** Sets the sums of {@link ContourKernel#add} to those over the selected nodes. */
    void sum(ContourKernel kernel, double[] flows, double[] sums) {
        Arrays.fill(sums, 0);
        for (int k = 0; k < selected.size(); k++) {
            kernel.add(selected.get(k).table(), reduced.length, flows, sums);
        }
    }

    int selectedNodes() {
        return selected.size() * ContourKernel.NODES;
    }

    /** Returns what is left of the allowance, which is negative if it ran out. */
    private int search(Arc arc, double[] flows, double cutoff, int allowance) {
        double damping = 0;
        for (int j = 0; j < arc.least.length; j++) {
            damping += flows[j] * arc.least[j];
        }
        if (damping > cutoff || allowance <= 0) {
            return allowance - 1;
        }
        if (arc.length == ContourKernel.NODES) {
            selected.add(arc);
            return allowance - ContourKernel.NODES;
        }
        int left = search(arc.lower(), flows, cutoff, allowance - 1);
        return arc.first + arc.length / 2 > size / 2 ? left : search(arc.upper(), flows, cutoff, left);
    }

    /**
     * Returns the angle multiple · θ at node k in turns, between −1/2 and 1/2. It is reduced in whole numbers, so that it
     * keeps its relative accuracy beside a side peak. The products may wrap, as they cancel.
     *
     * @param multiple less than the size
     */
    private double turns(long k, long multiple) {
        long whole = (long) Math.rint((double) k * multiple * perNode);
        return Elementary.wrap((k * multiple - whole * size) * perNode);
    }

    /** Returns a lower bound on 1 − cos cⱼθ from node {@code first} to node {@code last}, angles between included. */
    private double leastVersine(long first, long last, int group) {
        double reach = 0.5 * (last - first) * reduced[group] * perNode;
        double middle = Elementary.wrap(turns(first, reduced[group]) + reach);
        double distance = Math.abs(middle) - reach - MARGIN;
        double sine = distance > 0 ? Elementary.sinPiBelow(distance) : 0;
        return 2 * sine * sine;
    }

    /** Returns the sine and the cosine of half the angle at node k, for each group's cⱼθ and then for θ itself. */
    private double[] halfAngles(long k) {
        double[] pairs = new double[2 * reduced.length + 2];
        for (int j = 0; j <= reduced.length; j++) {
            pairs[2 * j] = turns(k, j < reduced.length ? reduced[j] : 1);
        }
        // A loop of its own lets the polynomials of several groups overlap.
        for (int at = 0; at < pairs.length; at += 2) {
            double turns = pairs[at];
            pairs[at] = Elementary.sinPi(turns);
            pairs[at + 1] = Elementary.cosPi(turns);
        }
        return pairs;
    }

    /**
     * Returns the rows of the nodes of a shortest arc. Each is one rotation away from the node before the arc, so
     * rounding errors do not pile up. Near θ = 0, where the weights are greatest, the rotation adds terms of one sign.
     */
    private double[] tabulate(long first, long last) {
        int row = ContourKernel.rowLength(reduced.length);
        double[] table = new double[ContourKernel.NODES * row];
        double[] base = halfAngles(first - 1);
        for (int node = 0; node <= last - first; node++) {
            fillRow(first + node, base, strides[node], table, node * row);
        }
        return table;
    }

    private void fillRow(long k, double[] base, double[] stride, double[] table, int start) {
        int own = 2 * reduced.length;
        for (int at = 0; at < own; at += 2) {
            double sine = sineOfSum(base, stride, at);
            table[start + at] = 2 * sine * sine;
            table[start + at + 1] = 2 * sine * cosineOfSum(base, stride, at);
        }
        double[] factor = weight.at(sineOfSum(base, stride, own), cosineOfSum(base, stride, own));
        // Each node stands for its mirror image too, but for the one at θ = π.
        double share = (2 * k == size ? 1 : 2) * perNode;
        table[start + own] = 1;
        table[start + own + 2] = -turns(k, top);
        table[start + own + 3] = share * factor[0];
        table[start + own + 4] = share * factor[1];
    }

    private static double sineOfSum(double[] first, double[] second, int at) {
        return first[at] * second[at + 1] + first[at + 1] * second[at];
    }

    private static double cosineOfSum(double[] first, double[] second, int at) {
        return first[at + 1] * second[at + 1] - first[at] * second[at];
    }

    /** The nodes from {@code first} on: a power of two of them, less those past the half circle. */
    private final class Arc {
        private static final int OVERHEAD_DOUBLES = 8;

        final long first;
        final long length;
        final double[] least = new double[reduced.length];
        private @Nullable Arc lower;
        private @Nullable Arc upper;
        private double @Nullable [] table;

        Arc(long first, long length) {
            this.first = first;
            this.length = length;
            for (int j = 0; j < least.length; j++) {
                least[j] = leastVersine(first, last(), j);
            }
            doublesHeld += least.length + OVERHEAD_DOUBLES;
        }

        private long last() {
            return Math.min(first + length - 1, size / 2);
        }

        Arc lower() {
            if (lower == null) {
                lower = new Arc(first, length / 2);
            }
            return lower;
        }

        Arc upper() {
            if (upper == null) {
                upper = new Arc(first + length / 2, length / 2);
            }
            return upper;
        }

        double[] table() {
            if (table == null) {
                table = tabulate(first, last());
                doublesHeld += table.length;
            }
            return table;
        }
    }
}
