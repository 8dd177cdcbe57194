package org.fairflow.tree.internal.convolution;

import static org.fairflow.tree.internal.convolution.ConvolutionKernel.BLOCK;

import java.util.Arrays;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;

/**
 * Forms part of a convolution in the cheapest of three ways: term by term where an operand is mostly zeros, directly in
 * blocks that stay in cache, or by FFT. The choice depends on the operands alone, and not on the kernel.
 */
public final class Convolver {
    /** Measured costs, in multiply-adds of the direct kernel: a term of a sparse product, and a point of one FFT level. */
    private static final double SPARSE_COST = 8;

    private static final double FFT_COST = 7;

    /** The taps and the stretch of signal that they meet fit a first-level cache. */
    private static final int TAPS_AT_ONCE = 1024;

    private static final int TAPS_BY_PHASE = 128;

    /** A probability from which a term is a peak. */
    private static final double PEAK = 0.01;

    private final ConvolutionKernel kernel;
    private final Sequences sequences;
    private final Fourier fourier;
    private final TruncatedSequence first = new TruncatedSequence();
    private final TruncatedSequence second = new TruncatedSequence();
    private final TruncatedSequence reversed = new TruncatedSequence();
    private final TruncatedSequence rest = new TruncatedSequence();
    private final TruncatedSequence peaks = new TruncatedSequence();
    private final TruncatedSequence otherRest = new TruncatedSequence();
    private final TruncatedSequence otherPeaks = new TruncatedSequence();
    private double[] padded = TruncatedSequence.EMPTY;

    public Convolver(Kernel kind) {
        kernel = kind == Kernel.SIMD
                ? Kernels.load(ConvolutionKernel.class, "SimdConvolutionKernel")
                : new ScalarConvolutionKernel();
        sequences = new Sequences(kind);
        fourier = new Fourier(kernel);
    }

    /** Returns the cost, in multiply-adds of the direct kernel, of convolving operands with so many non-zero terms. */
    public static double cost(double length, double terms, double otherLength, double otherTerms) {
        double sparse = SPARSE_COST * Math.min(terms * otherLength, otherTerms * length);
        return Math.min(sparse, Math.min(length * otherLength, fftCost(1.5 * (length + otherLength))));
    }

    /**
     * Sets out(n) = Σ a(m) b(n − m) for n from {@code lo} to {@code hi}.
     *
     * @return whether it used the FFT, whose error is relative to the largest term and not to each
     */
    public boolean convolve(TruncatedSequence a, TruncatedSequence b, int lo, int hi, TruncatedSequence out) {
        return convolve(a, b, lo, hi, out, true);
    }

    /** Does the same with no FFT, so that sums of positive terms keep all their digits. */
    public void convolveDirectly(TruncatedSequence a, TruncatedSequence b, int lo, int hi, TruncatedSequence out) {
        convolve(a, b, lo, hi, out, false);
    }

    /**
     * Convolves two distributions with their peaks taken term by term. Near saturation one demand holds nearly all the
     * mass, and the FFT's error must be relative to the rest.
     */
    public boolean convolvePeaked(TruncatedSequence a, TruncatedSequence b, int lo, int hi, TruncatedSequence out) {
        split(a, rest, peaks);
        split(b, otherRest, otherPeaks);
        boolean transformed = convolve(rest, otherRest, lo, hi, out);
        sparse(peaks, b, out);
        sparse(otherPeaks, rest, out);
        return transformed;
    }

    /** Sets out(n) = Σ a(m) b(n + m) for n from {@code lo} to {@code hi}, with the peaks of a term by term if asked. */
    public void correlate(
            TruncatedSequence a, TruncatedSequence b, int lo, int hi, TruncatedSequence out, boolean peaked) {
        reversed.cover(-a.hi, -a.lo, 0);
        double[] from = a.values;
        double[] to = reversed.values;
        int last = a.hi - a.origin;
        for (int k = 0, count = a.length(); k < count; k++) {
            to[k] = from[last - k];
        }
        if (peaked) {
            split(reversed, rest, peaks);
            convolve(rest, b, lo, hi, out);
            sparse(peaks, b, out);
        } else {
            convolve(reversed, b, lo, hi, out);
        }
    }

    private static void split(TruncatedSequence whole, TruncatedSequence low, TruncatedSequence high) {
        low.copy(whole, 1);
        high.clear(whole.lo, whole.hi, 0);
        for (int k = 0; k < low.length(); k++) {
            if (low.values[k] > PEAK) {
                high.values[k] = low.values[k];
                low.values[k] = 0;
            }
        }
    }

    private boolean convolve(
            TruncatedSequence a, TruncatedSequence b, int lo, int hi, TruncatedSequence out, boolean mayTransform) {
        first.view(a, lo - b.hi, hi - b.lo);
        second.view(b, lo - a.hi, hi - a.lo);
        TruncatedSequence taps = first.length() <= second.length() ? first : second;
        TruncatedSequence signal = first.length() <= second.length() ? second : first;
        if (taps.length() <= 0) {
            out.clear(lo, hi, 0);
            return false;
        }
        int from = Math.max(lo, taps.lo + signal.lo);
        int to = Math.min(hi, taps.hi + signal.hi);
        int outputs = to - from + 1;
        int size = Fourier.size(Math.max(to - taps.lo - signal.lo, taps.hi + signal.hi - from) + 1);
        double direct = (double) taps.length() * (Math.min(signal.length(), outputs) + BLOCK);
        double transformed = mayTransform ? fftCost(size) : Double.POSITIVE_INFINITY;
        double dense = Math.min(direct, transformed) / SPARSE_COST;
        out.clear(lo, hi, BLOCK);
        if (hasFewerTerms(taps, dense / Math.min(signal.length(), outputs))) {
            sparse(taps, signal, out);
        } else if (hasFewerTerms(signal, dense / Math.min(taps.length(), outputs) / 2)) {
            sparse(signal, taps, out);
        } else if (direct <= transformed) {
            direct(taps, signal, from, to, out);
        } else {
            fourier.convolve(taps, signal, size, from, to, out);
            return true;
        }
        return false;
    }

    private static double fftCost(double size) {
        return FFT_COST * size * (Math.getExponent(size) + 1);
    }

    private static boolean hasFewerTerms(TruncatedSequence sequence, double limit) {
        int allowed = (int) limit;
        for (int k = sequence.lo - sequence.origin; k <= sequence.hi - sequence.origin; k++) {
            if (sequence.values[k] != 0 && --allowed < 0) {
                return false;
            }
        }
        return true;
    }

    private void sparse(TruncatedSequence few, TruncatedSequence signal, TruncatedSequence out) {
        for (int m = few.lo; m <= few.hi; m++) {
            double weight = few.values[m - few.origin];
            if (weight != 0) {
                sequences.addShifted(weight, signal, m, out);
            }
        }
    }

    private void direct(TruncatedSequence taps, TruncatedSequence signal, int from, int to, TruncatedSequence out) {
        int length = signal.length();
        padded = TruncatedSequence.atLeast(padded, length + 2 * BLOCK);
        System.arraycopy(signal.values, signal.lo - signal.origin, padded, BLOCK, length);
        Arrays.fill(padded, BLOCK + length, length + 2 * BLOCK, 0);
        for (int start = taps.lo; start <= taps.hi; start += TAPS_AT_ONCE) {
            int end = Math.min(start + TAPS_AT_ONCE - 1, taps.hi);
            for (int n = Math.max(from, start + signal.lo); n <= Math.min(to, end + signal.hi); n += BLOCK) {
                int low = Math.max(start, n - signal.hi) - taps.origin;
                int high = Math.min(end, n + BLOCK - 1 - signal.lo) + 1 - taps.origin;
                int origin = BLOCK + n - signal.lo - taps.origin;
                if (high - low >= TAPS_BY_PHASE) {
                    kernel.filterByPhase(taps.values, low, high, padded, origin, out.values, n - out.origin);
                } else {
                    kernel.filter(
                            taps.values, low, high, padded, length, origin, out.values, n - out.origin, to - n + 1);
                }
            }
        }
    }
}
