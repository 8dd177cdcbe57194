package org.fairflow.lp.internal.continuous;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.primes.Primes;

/**
 * Evenly spread points of the open unit cube: point j is shift + j · step, modulo 1, in 64-bit fixed point. The steps
 * are the golden ratio and the square roots of other primes, so no two coordinates repeat together.
 */
final class KroneckerSequence {
    private final long[] shifts;
    private final long[] steps;

    private KroneckerSequence(long[] shifts, long[] steps) {
        this.shifts = shifts;
        this.steps = steps;
    }

    /** Returns a sequence without end whose every point is uniformly distributed. */
    static KroneckerSequence shifted(int dimension, SplittableRandom random) {
        return new KroneckerSequence(random.longs(dimension).toArray(), irrationalSteps(dimension));
    }

    /** Returns a rule of {@code count} points, a power of two, which in its first coordinate is the midpoint rule. */
    static KroneckerSequence centred(int dimension, int count) {
        long[] steps = new long[dimension];
        steps[0] = count == 1 ? 0 : Long.divideUnsigned(-1, count) + 1;
        System.arraycopy(irrationalSteps(dimension - 1), 0, steps, 1, dimension - 1);
        long[] shifts = new long[dimension];
        Arrays.setAll(shifts, k -> steps[k] == 0 ? Long.MIN_VALUE : steps[k] >>> 1);
        return new KroneckerSequence(shifts, steps);
    }

    private static long[] irrationalSteps(int count) {
        long[] steps = new long[count];
        int prime = 1;
        for (int k = 0; k < count; k++) {
            prime = k == 0 ? prime : Primes.nextPrime(prime == 3 ? 6 : prime + 1);
            double step = k == 0 ? (Math.sqrt(5) - 1) / 2 : Math.sqrt(prime) % 1;
            steps[k] = (long) Math.scalb(step, Long.SIZE - 1) << 1;
        }
        return steps;
    }

    /** Returns {@code count} coordinates of a point, from coordinate {@code first} on. */
    double[] coordinates(long point, int first, int count) {
        double[] coordinates = new double[count];
        for (int k = 0; k < count; k++) {
            long bits = shifts[first + k] + point * steps[first + k];
            coordinates[k] = Math.max(bits >>> 11, 1) * 0x1p-53;
        }
        return coordinates;
    }
}
