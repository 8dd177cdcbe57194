package org.fairflow.engine.internal.sweep.summary;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;

/** A sum of doubles with no rounding, so that the order of its terms does not matter: a Kulisch accumulator. */
final class ExactSum {
    private static final int LEAST_EXPONENT = -1075;
    private static final int QUOTIENT_BITS = 62;
    private static final long DIGIT = 0xFFFFFFFFL;
    private static final int ADDS_PER_CARRY = 1 << 29;

    /** Digits in base 2^32, the first of weight 2^−1075, with room above each for many carries. */
    private final long[] digits = new long[68];

    private int adds;

    void add(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int exponent = (int) (bits >>> 52) & 0x7FF;
        long mantissa = (bits & (1L << 52) - 1) | (exponent == 0 ? 0 : 1L << 52);
        int place = Math.max(1, exponent);
        long sign = bits < 0 ? -1 : 1;
        long upper = mantissa >>> (Integer.SIZE - place % Integer.SIZE);
        digits[place / Integer.SIZE] += sign * (mantissa << place % Integer.SIZE & DIGIT);
        digits[place / Integer.SIZE + 1] += sign * (upper & DIGIT);
        digits[place / Integer.SIZE + 2] += sign * (upper >>> Integer.SIZE);
        if (++adds == ADDS_PER_CARRY) {
            carry();
        }
    }

    private void carry() {
        for (int k = 0; k + 1 < digits.length; k++) {
            digits[k + 1] += digits[k] >> Integer.SIZE;
            digits[k] &= DIGIT;
        }
        adds = 0;
    }

    double dividedBy(long count) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = digits.length - 1; k >= 0; k--) {
            sum = sum.shiftLeft(Integer.SIZE).add(BigInteger.valueOf(digits[k]));
        }
        // The quotient is cut to 62 bits, the last of which stands for all that follow, so that it is rounded only
        // once.
        int shift = QUOTIENT_BITS - 1 - sum.abs().bitLength() + Long.SIZE - Long.numberOfLeadingZeros(count);
        BigInteger[] parts = sum.abs()
                .shiftLeft(Math.max(0, shift))
                .divideAndRemainder(BigInteger.valueOf(count).shiftLeft(Math.max(0, -shift)));
        long quotient = parts[0].longValueExact() | parts[1].signum();
        return sum.signum() * Math.scalb((double) quotient, LEAST_EXPONENT - shift);
    }

    void write(DataOutput out) throws IOException {
        carry();
        for (long digit : digits) {
            out.writeLong(digit);
        }
    }

    /** Adds a sum that was written. */
    void merge(DataInput in) throws IOException {
        for (int k = 0; k < digits.length; k++) {
            digits[k] += in.readLong();
        }
        carry();
    }
}
