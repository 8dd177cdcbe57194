package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/**
 * Convolves numbers of any range at the speed of doubles. Each operand is cut into pieces that span so few powers of two
 * that no product underflows, and each pair of pieces goes through the direct kernel. Every term keeps its digits.
 */
public final class ExtendedRangeConvolver {
    private static final int SPAN = 480;

    /** A pair of pieces is left out if each term that it adds to is already this many powers of two larger. */
    private static final int NEGLIGIBLE = 100;

    private final Convolver convolver;
    private final Pieces first = new Pieces();
    private final Pieces second = new Pieces();
    private final TruncatedSequence product = new TruncatedSequence();

    public ExtendedRangeConvolver(Convolver convolver) {
        this.convolver = convolver;
    }

    /** Sets out(n) = Σ a(m) b(n − m) for n below {@code length}. */
    public void convolve(ExtendedRangeArray a, ExtendedRangeArray b, int length, ExtendedRangeArray out) {
        first.cut(a, false);
        combine(b, length, out);
    }

    /** Sets out(n) = Σ a(m) b(n + m) for n below {@code length}. */
    public void correlate(ExtendedRangeArray a, ExtendedRangeArray b, int length, ExtendedRangeArray out) {
        first.cut(a, true);
        combine(b, length, out);
    }

    private void combine(ExtendedRangeArray b, int length, ExtendedRangeArray out) {
        second.cut(b, false);
        out.clear(length);
        // The pairs are taken along the ridge of the largest products first, so that most of the others can be left
        // out.
        int[] ridge = first.ridgeAgainst(second);
        for (int i = 0; i < first.count; i++) {
            for (int j = ridge[i]; j <= ridge[i + 1]; j++) {
                addPair(i, j, out);
            }
        }
        for (int i = 0; i < first.count; i++) {
            for (int j = 0; j < second.count; j++) {
                if (j < ridge[i] || j > ridge[i + 1]) {
                    addPair(i, j, out);
                }
            }
        }
    }

    private void addPair(int i, int j, ExtendedRangeArray out) {
        TruncatedSequence x = first.piece(i);
        TruncatedSequence y = second.piece(j);
        int lo = Math.max(0, x.lo + y.lo);
        int hi = Math.min(out.length - 1, x.hi + y.hi);
        long exponent = first.exponents[i] + second.exponents[j];
        while (lo <= hi && dwarfs(out, lo, exponent)) {
            lo++;
        }
        while (lo <= hi && dwarfs(out, hi, exponent)) {
            hi--;
        }
        if (lo <= hi) {
            convolver.convolveDirectly(x, y, lo, hi, product);
            for (int n = lo; n <= hi; n++) {
                out.add(n, product.values[n - lo], exponent);
            }
        }
    }

    private static boolean dwarfs(ExtendedRangeArray out, int n, long exponent) {
        return out.mantissa[n] != 0 && out.exponent[n] > exponent + NEGLIGIBLE;
    }

    /** An operand as plain doubles, with one exponent for each piece: that of its largest term. */
    private static final class Pieces {
        private final TruncatedSequence scaled = new TruncatedSequence();
        private final TruncatedSequence view = new TruncatedSequence();
        private int[] starts = new int[8];
        private int[] ridge = new int[8];
        private long[] exponents = new long[8];
        private int count;

        void cut(ExtendedRangeArray array, boolean reversed) {
            int sign = reversed ? -1 : 1;
            scaled.cover(reversed ? 1 - array.length : 0, reversed ? 0 : array.length - 1, 0);
            count = 0;
            starts[0] = scaled.lo;
            while (starts[count] <= scaled.hi) {
                cutPiece(array, sign);
            }
        }

        private void cutPiece(ExtendedRangeArray array, int sign) {
            long least = Long.MAX_VALUE / 4;
            long greatest = Long.MIN_VALUE / 4;
            int end = starts[count];
            for (; end <= scaled.hi; end++) {
                if (array.mantissa[sign * end] != 0) {
                    long exponent = array.exponent[sign * end];
                    if (Math.max(greatest, exponent) - Math.min(least, exponent) > SPAN) {
                        break;
                    }
                    least = Math.min(least, exponent);
                    greatest = Math.max(greatest, exponent);
                }
            }
            for (int n = starts[count]; n < end; n++) {
                double mantissa = array.mantissa[sign * n];
                scaled.values[n - scaled.origin] =
                        mantissa == 0 ? 0 : mantissa * ExtendedRangeArray.twoTo(array.exponent[sign * n] - greatest);
            }
            exponents[count++] = greatest;
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                ridge = Arrays.copyOf(ridge, 2 * count);
                exponents = Arrays.copyOf(exponents, 2 * count);
            }
            starts[count] = end;
        }

        TruncatedSequence piece(int index) {
            view.view(scaled, starts[index], starts[index + 1] - 1);
            return view;
        }

        /** Merges the pieces by falling slope. Piece i then meets the other's pieces {@code ridge[i]} to {@code ridge[i + 1]}. */
        int[] ridgeAgainst(Pieces other) {
            int j = 0;
            ridge[0] = 0;
            for (int i = 0; i < count; i++) {
                while (j < other.count - 1 && other.slope(j) >= slope(i)) {
                    j++;
                }
                ridge[i + 1] = j;
            }
            return ridge;
        }

        private double slope(int index) {
            return index == count - 1
                    ? Double.NEGATIVE_INFINITY
                    : (double) (exponents[index + 1] - exponents[index]) / (starts[index + 2] - starts[index]);
        }
    }
}
