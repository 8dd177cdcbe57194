package org.fairflow.tree.internal.convolution;

import static org.fairflow.tree.internal.convolution.SequenceKernel.RUN;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;

/** Sums and multiples of sequences, on one kernel. It belongs to one thread. */
public final class Sequences {
    /** Sums are taken in pieces of this many terms, which stay in a first-level cache. */
    private static final int PIECE = 1024;

    /** Fewer terms than this are quicker one by one. */
    private static final int FEWEST = 4 * RUN;

    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(PIECE).toArray();
    private static final double[] COUNTDOWN =
            IntStream.range(0, PIECE).mapToDouble(k -> PIECE - 1 - k).toArray();

    final SequenceKernel kernel;

    public Sequences(Kernel kind) {
        kernel = kind == Kernel.SIMD
                ? Kernels.load(SequenceKernel.class, "SimdSequenceKernel")
                : new ScalarSequenceKernel();
    }

    /** Returns Σ a(n). */
    public double sum(TruncatedSequence a) {
        double sum = 0;
        for (int n = a.lo; n <= a.hi; n += PIECE) {
            sum += dot(a.values, n - a.origin, ONES, 0, Math.min(PIECE, a.hi - n + 1));
        }
        return sum;
    }

    /** Returns Σ (hi − n) a(n). */
    public double distanceToEnd(TruncatedSequence a) {
        double sum = 0;
        for (int end = a.hi; end >= a.lo; end -= PIECE) {
            int count = Math.min(PIECE, end - a.lo + 1);
            int from = end + 1 - count - a.origin;
            sum += dot(a.values, from, COUNTDOWN, PIECE - count, count);
            sum += end == a.hi ? 0 : (a.hi - end) * dot(a.values, from, ONES, 0, count);
        }
        return sum;
    }

    /** Returns Σ a(n) b(n + shift). */
    public double dot(TruncatedSequence a, TruncatedSequence b, int shift) {
        int last = Math.min(a.hi, b.hi - shift);
        double sum = 0;
        for (int n = Math.max(a.lo, b.lo - shift); n <= last; n += PIECE) {
            sum += dot(a.values, n - a.origin, b.values, n + shift - b.origin, Math.min(PIECE, last - n + 1));
        }
        return sum;
    }

    /** Adds {@code weight} times a(n − shift) to each term n that {@code sum} has. */
    public void addShifted(double weight, TruncatedSequence a, int shift, TruncatedSequence sum) {
        int from = Math.max(sum.lo, a.lo + shift);
        int count = Math.min(sum.hi, a.hi + shift) - from + 1;
        if (count > 0) {
            kernel.addMultiple(weight, a.values, from - shift - a.origin, sum.values, from - sum.origin, count);
        }
    }

    /** Divides a sequence, as a power series, by 1 + odds zˢ for the given size s. That is stable for odds under 1. */
    public void divide(TruncatedSequence a, int size, double odds) {
        int first = a.lo - a.origin;
        int count = a.length() - size;
        if (size >= RUN && count > 0) {
            kernel.addMultiple(-odds, a.values, first, a.values, first + size, count);
            return;
        }
        for (int k = first; k < first + count; k++) {
            a.values[k + size] -= odds * a.values[k];
        }
    }

    private double dot(double[] x, int from, double[] y, int at, int count) {
        int whole = count < FEWEST ? 0 : count & -RUN;
        double sum = 0;
        for (int k = whole; k < count; k++) {
            sum += x[from + k] * y[at + k];
        }
        return whole == 0 ? sum : sum + kernel.dot(x, from, y, at, whole);
    }
}
