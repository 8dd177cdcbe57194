package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/**
 * Non-negative numbers, each with an exponent of its own. The weights of a loss system span any range, and an overloaded
 * ancestor can make the least of them the ones that count.
 */
public final class ExtendedRangeArray {
    /** Minus the logarithm of a probability that is too small for a double. */
    public static final double TAIL_EXPONENT = 770;

    private static final int RARE_BITS = 1110;
    private static final int PRECISION = 64;
    private static final long[] EMPTY = {};

    /** Zero, or about 1 to 2. */
    public double[] mantissa = TruncatedSequence.EMPTY;

    public long[] exponent = EMPTY;
    public int length;

    /** Returns two to a power within the normal range of a double. */
    static double twoTo(long power) {
        return Double.longBitsToDouble((power + Double.MAX_EXPONENT) << 52);
    }

    public void clear(int newLength) {
        mantissa = TruncatedSequence.atLeast(mantissa, newLength);
        if (exponent.length < mantissa.length) {
            exponent = new long[mantissa.length];
        }
        length = newLength;
        Arrays.fill(mantissa, 0, length, 0);
    }

    public void copy(ExtendedRangeArray other, int count) {
        clear(count);
        System.arraycopy(other.mantissa, 0, mantissa, 0, count);
        System.arraycopy(other.exponent, 0, exponent, 0, count);
    }

    /** Adds {@code value} times two to the {@code power} to term n. */
    public void add(int n, double value, long power) {
        if (value == 0) {
            return;
        }
        int own = Math.min(Math.max(Math.getExponent(value), Double.MIN_EXPONENT), -Double.MIN_EXPONENT);
        double sum = value * twoTo(-own);
        long scale = power + own;
        if (mantissa[n] != 0) {
            long gap = exponent[n] - scale;
            if (gap > PRECISION) {
                return;
            }
            sum += gap < -2 * PRECISION ? 0 : mantissa[n] * twoTo(gap);
        }
        int carry = Math.getExponent(sum);
        mantissa[n] = sum * twoTo(-carry);
        exponent[n] = scale + carry;
    }

    /** Adds a multiple of another array's term m to term n. */
    public void add(int n, double factor, ExtendedRangeArray other, int m) {
        add(n, factor * other.mantissa[m], other.exponent[m]);
    }

    /** Adds a(i) b(j) to term n. */
    public void addProduct(int n, ExtendedRangeArray a, int i, ExtendedRangeArray b, int j) {
        add(n, a.mantissa[i] * b.mantissa[j], a.exponent[i] + b.exponent[j]);
    }

    /** Returns term n over another array's term m, which is not zero. */
    public double over(int n, ExtendedRangeArray other, int m) {
        long gap = Math.min(Math.max(exponent[n] - other.exponent[m], -2 * RARE_BITS), RARE_BITS);
        return Math.scalb(mantissa[n] / other.mantissa[m], (int) gap);
    }

    /** Returns the length without the last terms, where beside an earlier one they are too small for any double. */
    public int significantLength() {
        long peak = Long.MIN_VALUE / 2;
        int significant = 1;
        for (int n = 0; n < length; n++) {
            if (mantissa[n] != 0 && exponent[n] > peak - RARE_BITS) {
                peak = Math.max(peak, exponent[n]);
                significant = n + 1;
            }
        }
        return significant;
    }
}
