package org.fairflow.engine.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The hot path of output: the shortest decimal of a double between 0.001 and 10^7, written straight into a buffer. Printing is half the work of a sweep of one link, and Jackson's printer, which takes the other values, is slower and makes a string of each: {@code DecimalBenchmark} compares them.
 *
 * <p>With v = c·2^q and p chosen so that v·10^p has 17 digits before its point, v·10^p = c·5^p / 2^s for s = −(q + p).
 * In this range c·5^p fits in 128 bits, so the digits and what is left over are exact. A decimal reads back as v when it
 * lies within half a unit of c, that is within 5^p / 2^(s+1). The nearest multiple of 100 is tried, then of 10, then of 1.
 */
final class PlainDecimal {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final double[] DECADES = {1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
    private static final long[] FIVES = powersOfFive();
    private static final long FRACTION = (1L << 52) - 1;
    private static final long E8 = 100_000_000;
    private static final long ZEROS = 0x3030303030303030L;

    private PlainDecimal() {}

    /**
     * Writes a value that is not whole, using up to 24 bytes, and returns where the text ends. It returns {@code at} for
     * what it leaves to the general method: other magnitudes, powers of two, whose interval is lopsided, and exact ties.
     */
    static int write(double value, byte[] out, int at) {
        long bits = Double.doubleToRawLongBits(value);
        if (!(value >= DECADES[0] && value < DECADES[DECADES.length - 1]) || (bits & FRACTION) == 0) {
            return at;
        }
        int binary = (int) (bits >>> 52) - 1023;
        int decade = (binary * 1233) >> 12; // the floor of binary·log10(2), which is the decade or one short of it
        decade += value >= DECADES[decade + 4] ? 1 : 0;
        long digits = shortest((bits & FRACTION) | (1L << 52), FIVES[16 - decade], 36 - binary + decade);
        return digits < 0 ? at : place(digits, decade, out, at);
    }

    /** Returns the 17 digits, with zeros after the shortest, or −1 at a tie. */
    private static long shortest(long c, long five, int s) {
        long low = c * five;
        long whole = (Math.multiplyHigh(c, five) << (64 - s)) | (low >>> s);
        long rest = low & ((1L << s) - 1);
        long hundred = (whole + 50) / 100 * 100;
        long ten = (whole + 5) / 10 * 10;
        long one = whole + (rest >>> (s - 1));
        boolean hundredFits = 2 * Math.abs(((hundred - whole) << s) - rest) < five;
        boolean tenFits = 2 * Math.abs(((ten - whole) << s) - rest) < five;
        if (hundredFits) {
            return hundred;
        }
        return (rest & ((1L << (s - 1)) - 1)) == 0 ? -1 : tenFits ? ten : one;
    }

    /** Builds the text in words of eight bytes and never reads it back, which would stall on the stores. */
    private static int place(long digits, int decade, byte[] out, int at) {
        long upper = digits / E8;
        long leading = upper / E8;
        long middle = eightDigits(upper - leading * E8);
        long last = eightDigits(digits - upper * E8);
        int first = decade < 0 ? at + 1 - decade : at + 1;
        if (decade < 0) {
            EIGHT_BYTES.set(out, at, ZEROS ^ (('0' ^ '.') << 8));
            out[first] = (byte) ('0' + leading);
        }
        EIGHT_BYTES.set(out, first + 1, middle + ZEROS);
        EIGHT_BYTES.set(out, first + 9, last + ZEROS);
        if (decade >= 0) {
            long head = (leading | (middle << 8)) + ZEROS;
            int point = 8 * (decade + 1);
            long whole = head & ((1L << point) - 1);
            EIGHT_BYTES.set(out, at, whole | ((long) '.' << point) | ((head - whole) << 8));
        }
        int zeroBits = last != 0 ? Long.numberOfLeadingZeros(last) : 64 + Long.numberOfLeadingZeros(middle);
        return first + 17 - zeroBits / 8;
    }

    /** Returns the digits of a number below 10^8, the first in the lowest byte, halving all the groups at once. */
    private static long eightDigits(long number) {
        long high = number / 10_000;
        long fours = high | ((number - high * 10_000) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long twos = hundreds | ((fours - hundreds * 100) << 16);
        long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | ((twos - tens * 10) << 8);
    }

    private static long[] powersOfFive() {
        long[] powers = new long[20];
        powers[0] = 1;
        for (int p = 1; p < powers.length; p++) {
            powers[p] = 5 * powers[p - 1];
        }
        return powers;
    }
}
