package org.fairflow.core.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Exact arithmetic on rates as people write them, where 0.8 / 0.05 is 16. */
public final class Decimals {
    private Decimals() {}

    /** Returns the decimal of 15, 16 or else 17 digits that reads back as the finite {@code value}. */
    public static BigDecimal of(double value) {
        if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
            return BigDecimal.valueOf((long) value);
        }
        for (int digits = 15; ; digits++) {
            BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }

    /** Returns the greatest decimal of which both are whole multiples. Zero is the neutral element. */
    public static BigDecimal gcd(BigDecimal a, BigDecimal b) {
        int scale = Math.max(a.scale(), b.scale());
        BigInteger gcd = a.setScale(scale).unscaledValue().gcd(b.setScale(scale).unscaledValue());
        return new BigDecimal(gcd, scale);
    }

    /** Returns how many whole {@code step}s fit in {@code value}, or {@link Long#MAX_VALUE} if more than that. */
    public static long steps(BigDecimal value, BigDecimal step) {
        BigInteger count = value.divide(step, 0, RoundingMode.FLOOR).toBigInteger();
        return count.bitLength() < Long.SIZE ? count.longValue() : Long.MAX_VALUE;
    }

    /** Returns the product of two values taken as decimals, so that 3 times 0.1 is 0.3. */
    public static double times(double a, double b) {
        return a == 1 || b == 1 || !Double.isFinite(a * b)
                ? a * b
                : of(a).multiply(of(b)).doubleValue();
    }
}
