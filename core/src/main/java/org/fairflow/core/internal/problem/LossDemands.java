package org.fairflow.core.internal.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import org.fairflow.core.internal.Decimals;

/**
 * What a flow holds of each constraint under loss sharing, in whole parts of its capacity, so that what flows give back
 * is just what they took.
 *
 * <p>Rates, costs and capacities are read as decimals and the parts are rounded down. So flows that fill a link exactly
 * fit, as ten of 0.1 do in 1, and three of 0.666666666666667 do not fit in 2. That is the rule of the methods that work
 * on a grid, to 18 digits.
 */
public final class LossDemands {
    /** The capacity of every constraint. A demand is at most one more, so three of either fit in a long. */
    public static final long FULL = 1L << 61;

    /** A cut's cost or capacity of more digits than this is a rounded fraction, and is allowed its rounding. */
    private static final int WRITTEN_DIGITS = 15;

    private static final BigDecimal ROUNDING = BigDecimal.ONE.add(new BigDecimal("1e-15"));

    private LossDemands() {}

    /**
     * Returns each class's demands, in the order of its route.
     *
     * @param cuts whether the constraints were computed, and are not the links as the user wrote them
     */
    public static long[][] of(Polytope polytope, double[] rates, boolean cuts) {
        BigDecimal[] capacities = new BigDecimal[polytope.constraintCount()];
        Arrays.setAll(capacities, l -> Decimals.of(polytope.capacity(l)));
        BigDecimal full = BigDecimal.valueOf(FULL);
        long[][] demands = new long[rates.length][];
        for (int i = 0; i < rates.length; i++) {
            SparseVector route = polytope.route(i);
            BigDecimal rate = Decimals.of(rates[i]).multiply(full);
            demands[i] = new long[route.size()];
            for (int k = 0; k < route.size(); k++) {
                BigDecimal cost = Decimals.of(route.costs()[k]);
                BigDecimal capacity = capacities[route.indices()[k]];
                if (cuts && Math.max(cost.precision(), capacity.precision()) > WRITTEN_DIGITS) {
                    capacity = capacity.multiply(ROUNDING);
                }
                demands[i][k] = Math.max(1, Math.min(FULL + 1, Decimals.steps(rate.multiply(cost), capacity)));
            }
        }
        return demands;
    }

    /** Returns whether one flow with these demands fits an empty network. */
    public static boolean fitAlone(long[] demands) {
        for (long demand : demands) {
            if (demand > FULL) {
                return false;
            }
        }
        return true;
    }
}
