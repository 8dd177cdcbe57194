package org.fairflow.tree.internal.lanes;

import static org.fairflow.tree.internal.lanes.LaneKernel.LANES;
import static org.fairflow.tree.internal.lanes.LaneKernel.OUTPUTS;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;

/**
 * Operations on sequences that hold one point in each lane, as {@link LaneKernel} lays them out. A sequence has {@link #PADDING}
 * zero terms on either side. It belongs to one thread.
 */
public final class LaneSequences {
    /** The most points that are solved at once. */
    public static final int POINTS = LANES;

    /** The greatest capacity, in steps, at which that is quicker than trimming tails and using the FFT point by point. */
    public static final int MOST_STEPS = 512;

    static final int PADDING = OUTPUTS - 1;

    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit((MOST_STEPS + 1L) * LANES).toArray();
    private static final double[] COUNTDOWN = IntStream.range(0, ONES.length)
            .mapToDouble(k -> MOST_STEPS - k / LANES)
            .toArray();

    /** The number of lanes that hold a point. */
    public int used;

    /** The result of the last sum of products, by lane. */
    final double[] sum = new double[LANES];

    /** The mass of the sequence last weighed, and Σ (length − 1 − n) x(n), by lane. */
    final double[] mass = new double[LANES];

    final double[] distance = new double[LANES];

    private final LaneKernel kernel;
    private final double[] coefficients = new double[3 * LANES];

    /** Not a constant, since JDK 17 then unrolls the filter's loop until its vectors spill, which halves its speed. */
    private final int stride;

    public LaneSequences(Kernel kind) {
        stride = LANES;
        kernel = kind == Kernel.SIMD ? Kernels.load(LaneKernel.class, "SimdLaneKernel") : new ScalarLaneKernel();
    }

    /** Writes the Kaufman-Roberts recursion for the sizes and loads from {@code first} to before {@code end}. */
    void recur(int[] sizes, double[] loads, int first, int end, double[] x, int at, int length) {
        Arrays.fill(x, at, at + LANES, 1);
        kernel.recur(sizes, loads, first, end, x, at, length, used);
    }

    /** Writes the first {@code length} terms of the convolution of two sequences of one array, into the same array. */
    void convolve(double[] x, int a, int aLength, int b, int bLength, int at, int length) {
        for (int n = 0; n < length; n += OUTPUTS) {
            int last = Math.min(aLength - 1, n + OUTPUTS - 1);
            int count = last - Math.max(0, n - bLength + 1) + 1;
            kernel.filter(x, a + last * LANES, -stride, count, x, b + (n - last) * LANES, x, at + n * LANES, used);
        }
        clearPadding(x, at, length);
    }

    /** Writes Σ a(m) v(n + m) for n below {@code length}, into the array of v. */
    void correlate(double[] x, int a, int aLength, double[] y, int v, int vLength, int at, int length) {
        for (int n = 0; n < length; n += OUTPUTS) {
            kernel.filter(x, a, stride, Math.min(aLength, vLength - n), y, v + n * LANES, y, at + n * LANES, used);
        }
        clearPadding(y, at, length);
    }

    void dot(double[] x, int from, double[] y, int at, int count) {
        kernel.dot(x, from, y, at, count, sum, used);
    }

    void weigh(double[] x, int at, int length) {
        kernel.dot(x, at, ONES, 0, length, mass, used);
        kernel.dot(x, at, COUNTDOWN, COUNTDOWN.length - length * LANES, length, distance, used);
    }

    /** Sets what {@link #transform} does in one lane. */
    void prepare(int lane, double shift, double slope, double factor) {
        coefficients[lane] = shift;
        coefficients[LANES + lane] = slope;
        coefficients[2 * LANES + lane] = factor;
    }

    /** Writes (x(n) + shift + slope (length − 1 − n)) factor, into the same array. */
    void transform(double[] x, int from, int length, int at) {
        kernel.transform(x, from, length, coefficients, x, at, used);
    }

    private static void clearPadding(double[] x, int at, int length) {
        Arrays.fill(x, at + length * LANES, at + (length + PADDING) * LANES, 0);
    }
}
