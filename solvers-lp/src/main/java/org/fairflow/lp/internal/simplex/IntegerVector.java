package org.fairflow.lp.internal.simplex;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.internal.problem.SparseVector;

/** An immutable sparse vector of whole numbers of any size. */
public final class IntegerVector {
    private static final MathContext TYPED = new MathContext(15);
    private static final MathContext QUOTIENT = new MathContext(18);

    private final int[] indices;
    private final BigInteger[] values;

    IntegerVector(int[] indices, BigInteger[] values) {
        this.indices = indices;
        this.values = values;
    }

    public static IntegerVector single(int index, BigInteger value) {
        return new IntegerVector(new int[] {index}, new BigInteger[] {value});
    }

    /** Returns a value to 15 digits, which removes what a change of unit adds to a typed number. */
    public static BigDecimal decimal(double value) {
        return new BigDecimal(value, TYPED).stripTrailingZeros();
    }

    /** Returns the entries times the least power of ten that makes all of them whole. */
    public static IntegerVector along(SortedMap<Integer, BigDecimal> entries) {
        int scale = Integer.MIN_VALUE;
        for (BigDecimal value : entries.values()) {
            scale = Math.max(scale, value.scale());
        }
        int[] indices = new int[entries.size()];
        BigInteger[] values = new BigInteger[indices.length];
        int size = 0;
        for (Map.Entry<Integer, BigDecimal> entry : entries.entrySet()) {
            indices[size] = entry.getKey();
            values[size++] = entry.getValue().setScale(scale).unscaledValue();
        }
        return new IntegerVector(indices, values);
    }

    /** Returns the normal of the half-space costs · x ≤ bound · t, where t is the coordinate {@code last}. */
    public static IntegerVector halfSpace(SparseVector costs, double bound, int last) {
        SortedMap<Integer, BigDecimal> entries = new TreeMap<>();
        for (int k = 0; k < costs.size(); k++) {
            entries.put(costs.indices()[k], decimal(-costs.costs()[k]));
        }
        entries.put(last, decimal(bound));
        return along(entries);
    }

    /** Returns a quotient as a double, which depends on its value alone. */
    public static double ratio(BigInteger numerator, BigInteger denominator) {
        return ratio(new BigDecimal(numerator), new BigDecimal(denominator));
    }

    static double ratio(BigDecimal numerator, BigDecimal denominator) {
        return numerator.signum() == 0
                ? 0
                : numerator.divide(denominator, QUOTIENT).doubleValue();
    }

    public int size() {
        return indices.length;
    }

    public BigInteger get(int index) {
        int at = Arrays.binarySearch(indices, index);
        return at < 0 ? BigInteger.ZERO : values[at];
    }

    public BigInteger dot(IntegerVector other) {
        if (other.size() < size()) {
            return other.dot(this);
        }
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < indices.length; k++) {
            sum = sum.add(values[k].multiply(other.get(indices[k])));
        }
        return sum;
    }

    BigInteger dot(BigInteger[] dense) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < indices.length; k++) {
            sum = sum.add(values[k].multiply(dense[indices[k]]));
        }
        return sum;
    }

    /** Returns the shortest whole vector along this one times {@code weight} plus the other times its weight. */
    public IntegerVector combined(BigInteger weight, IntegerVector other, BigInteger otherWeight) {
        int[] merged = new int[size() + other.size()];
        BigInteger[] sums = new BigInteger[merged.length];
        BigInteger divisor = BigInteger.ZERO;
        int size = 0;
        for (int a = 0, b = 0; a < size() || b < other.size(); size++) {
            int index = Math.min(indexAt(a), other.indexAt(b));
            BigInteger sum = indexAt(a) == index ? values[a++].multiply(weight) : BigInteger.ZERO;
            merged[size] = index;
            sums[size] = other.indexAt(b) == index ? sum.add(other.values[b++].multiply(otherWeight)) : sum;
            divisor = divisor.equals(BigInteger.ONE) ? divisor : divisor.gcd(sums[size]);
        }
        for (int k = 0; k < size && !divisor.equals(BigInteger.ONE); k++) {
            sums[k] = sums[k].divide(divisor);
        }
        return new IntegerVector(Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
    }

    /** Returns the largest magnitude's length in machine words, a measure of what arithmetic on this vector costs. */
    public int words() {
        int bits = 0;
        for (BigInteger value : values) {
            bits = Math.max(bits, value.bitLength());
        }
        return 1 + bits / Integer.SIZE;
    }

    /** Returns the positive entries before coordinate {@code end}, over the largest of them. */
    public SparseVector proportions(int end) {
        int count = 0;
        BigInteger largest = BigInteger.ZERO;
        for (; indexAt(count) < end; count++) {
            largest = largest.max(values[count]);
        }
        double[] proportions = new double[count];
        for (int k = 0; k < count; k++) {
            proportions[k] = values[k].equals(largest) ? 1 : ratio(values[k], largest);
        }
        return new SparseVector(Arrays.copyOf(indices, count), proportions);
    }

    private int indexAt(int position) {
        return position < indices.length ? indices[position] : Integer.MAX_VALUE;
    }
}
