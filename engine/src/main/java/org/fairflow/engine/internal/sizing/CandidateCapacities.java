package org.fairflow.engine.internal.sizing;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.LongPredicate;
import org.fairflow.core.internal.Decimals;

/** Candidates in rising order, numbered from 1: the multiples of a decimal step, or the capacities on sale. */
record CandidateCapacities(BigDecimal step, List<Double> listed) {
    static CandidateCapacities multiplesOf(BigDecimal step) {
        return new CandidateCapacities(step, List.of());
    }

    static CandidateCapacities of(List<Double> listed) {
        return new CandidateCapacities(BigDecimal.ONE, listed);
    }

    /** Returns the multiples of the power of ten that gives {@code value} so many significant digits. */
    static CandidateCapacities withDigits(double value, int digits) {
        return multiplesOf(BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(StrictMath.log10(value)) + 1 - digits));
    }

    double at(long rung) {
        return listed.isEmpty() ? step.multiply(BigDecimal.valueOf(rung)).doubleValue() : listed.get((int) rung - 1);
    }

    /** Returns the last rung at or below a value, which is 0 if there is none. */
    long below(double value) {
        if (listed.isEmpty()) {
            return Decimals.steps(Decimals.of(value), step);
        }
        int found = Collections.binarySearch(listed, value);
        return found >= 0 ? found + 1L : -found - 1L;
    }

    /** Returns the first rung at or above a value, or else the top one. */
    long above(double value) {
        long rung = below(value);
        boolean onIt = rung > 0 && (at(rung) >= value || rung == listed.size());
        return onIt ? rung : rung + 1;
    }

    /** Bisects between a rung that fails and one that passes, and returns a rung that passes just above one that fails. */
    static long least(long fails, long passes, LongPredicate test) {
        long low = fails;
        long high = passes;
        while (high - low > 1) {
            long middle = low + (high - low) / 2;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
