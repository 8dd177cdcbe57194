package org.fairflow.tree.internal.convolution;

import static org.fairflow.tree.internal.convolution.ConvolutionKernel.BLOCK;
import static org.fairflow.tree.internal.convolution.ConvolutionKernel.RUN;

import java.util.Arrays;

/**
 * Real convolution by FFT, arranged so that no step moves data within a vector.
 *
 * <p>A real polynomial modulo z²ᵐ + 1 is a complex one modulo zᵐ − i, with its upper half as the imaginary part. That is
 * node 1, with the constant i. A residue modulo z²ʰ − c, at node k, splits into those modulo zʰ − √c and zʰ + √c, at nodes
 * 2k and 2k + 1. Splitting stops at length 8, where the residues are multiplied directly, and is then undone. The error of
 * each term is a few roundings of the product of the operands' Euclidean norms.
 */
final class Fourier {
    private static final int SMALLEST = 8 * RUN;

    /** From this length down both operands fit a first-level cache, and are transformed level by level. */
    private static final int CACHED = 512;

    private final ConvolutionKernel kernel;
    private double[] x = TruncatedSequence.EMPTY;
    private double[] y = TruncatedSequence.EMPTY;
    private double[] scratch = TruncatedSequence.EMPTY;
    private double[] roots = {0, 0, 0, 1};

    Fourier(ConvolutionKernel kernel) {
        this.kernel = kernel;
    }

    /** Returns the least size of transform that holds {@code length} terms. */
    static int size(int length) {
        return Math.max(SMALLEST, Integer.highestOneBit(length - 1) << 1);
    }

    /** Writes the terms {@code from} to {@code to} of a convolution, none of which a wrap at {@code size} may reach. */
    void convolve(TruncatedSequence a, TruncatedSequence b, int size, int from, int to, TruncatedSequence out) {
        int im = size / 2;
        prepare(size);
        load(a, x, size);
        load(b, y, size);
        int runs = im / RUN;
        if (Integer.numberOfTrailingZeros(runs) % 2 == 0) {
            multiply(im, 0, im, 1);
        } else {
            kernel.halve(x, im, roots);
            kernel.halve(y, im, roots);
            multiply(im, 0, im / 2, 2);
            multiply(im, im / 2, im / 2, 3);
            kernel.unhalve(y, im, roots);
        }
        System.arraycopy(y, from - a.lo - b.lo, out.values, from - out.origin, to - from + 1);
        TruncatedSequence.scale(out.values, out.length(), 1.0 / runs);
    }

    private void multiply(int im, int at, int length, int node) {
        if (length <= CACHED) {
            multiplyInCache(im, at, length, node);
            return;
        }
        int quarter = length / 4;
        kernel.quarter(x, im, at, quarter, 1, roots, node);
        kernel.quarter(y, im, at, quarter, 1, roots, node);
        for (int part = 0; part < 4; part++) {
            multiply(im, at + part * quarter, quarter, 4 * node + part);
        }
        kernel.unquarter(y, im, at, quarter, 1, roots, node);
    }

    private void multiplyInCache(int im, int at, int length, int node) {
        int runs = length / RUN;
        for (int count = 1; count < runs; count *= 4) {
            kernel.quarter(x, im, at, length / count / 4, count, roots, node * count);
            kernel.quarter(y, im, at, length / count / 4, count, roots, node * count);
        }
        kernel.multiply(x, y, im, at, runs, roots, node * runs, scratch);
        for (int count = runs / 4; count >= 1; count /= 4) {
            kernel.unquarter(y, im, at, length / count / 4, count, roots, node * count);
        }
    }

    private static void load(TruncatedSequence sequence, double[] array, int size) {
        System.arraycopy(sequence.values, sequence.lo - sequence.origin, array, 0, sequence.length());
        Arrays.fill(array, sequence.length(), size, 0);
    }

    private void prepare(int size) {
        if (x.length >= size) {
            return;
        }
        x = new double[size];
        y = new double[size];
        scratch = TruncatedSequence.atLeast(scratch, CACHED / RUN * BLOCK);
        int known = roots.length / 2;
        int nodes = size / RUN;
        roots = Arrays.copyOf(roots, 2 * nodes);
        for (int node = known; node < nodes; node += 2) {
            // The constants of one level are the roots of i, in bit-reversed order.
            int level = Integer.highestOneBit(node);
            int turns = Integer.reverse(node - level) >>> (Integer.SIZE - Integer.numberOfTrailingZeros(level));
            double angle = Math.PI * ((0.5 + 2 * turns) / level);
            roots[2 * node] = StrictMath.cos(angle);
            roots[2 * node + 1] = StrictMath.sin(angle);
            roots[2 * node + 2] = -roots[2 * node];
            roots[2 * node + 3] = -roots[2 * node + 1];
        }
    }
}
