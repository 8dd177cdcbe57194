package org.fairflow.tree.internal.topology;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.math.BigDecimal;
import java.util.Arrays;
import org.fairflow.core.internal.Decimals;

/** The step of the coarsest grid on which a tree is solved exactly. */
public final class Steps {
    /** A few roundings: those of two decimals and of their quotient. */
    private static final double ROUNDING = 0x1p-51;

    /** A prime number of places in which recent values are remembered. */
    private static final int SLOTS = 31;

    private Steps() {}

    /** Returns how many steps make a value, as a whole number where it is one but for rounding. */
    public static double count(double value, double step) {
        double count = value / step;
        double whole = Math.rint(count);
        return Math.abs(count - whole) <= ROUNDING * count ? whole : count;
    }

    /**
     * Returns the greatest decimal that divides every rate limit and, under balanced fairness, all capacities but one. With a
     * speed test that one is the root's. In a loss system the part of a capacity beyond the last grid point is never used.
     */
    public static double exact(Tree tree) {
        BigDecimal step = tree.limitStep;
        if (tree.forest.tested()) {
            step = gcd(step, sortedWithout(tree.capacity, tree.root()));
        } else if (!tree.forest.loss) {
            step = ofAllButOne(step, sortedWithout(tree.capacity, NONE));
        }
        return step.signum() == 0 ? tree.capacity[tree.root()] : step.doubleValue();
    }

    /** Returns whether {@link #exact} is the same whatever the capacity of one link. */
    public static boolean ignores(Tree tree, int link) {
        if (tree.forest.loss) {
            return true;
        }
        if (tree.forest.tested()) {
            return link == tree.root() && (link > 0 || tree.limitStep.signum() > 0);
        }
        BigDecimal ofLimits = tree.limitStep;
        double[] others = sortedWithout(tree.capacity, link);
        BigDecimal ofAll = gcd(ofLimits, others);
        return ofAll.signum() > 0 && ofAllButOne(ofLimits, others).compareTo(ofAll) == 0;
    }

    /** Returns the greatest decimal that divides every rate limit and every capacity. */
    public static BigDecimal ofAll(Tree tree) {
        return gcd(tree.limitStep, sortedWithout(tree.capacity, NONE));
    }

    /** Returns the greatest decimal that divides every rate limit, or zero if there are none. */
    static BigDecimal ofLimits(Tree tree) {
        return gcd(BigDecimal.ZERO, sortedWithout(tree.limit, NONE));
    }

    private static BigDecimal gcd(BigDecimal start, double[] sorted) {
        BigDecimal step = start;
        for (int k = 0; k < sorted.length && Double.isFinite(sorted[k]); k++) {
            step = including(step, sorted, k, k - 1);
        }
        return step;
    }

    /** Returns the greatest divisor with one value left out, or zero if that leaves nothing to divide. */
    private static BigDecimal ofAllButOne(BigDecimal start, double[] sorted) {
        BigDecimal[] after = new BigDecimal[sorted.length + 1];
        after[sorted.length] = start;
        for (int k = sorted.length - 1; k >= 0; k--) {
            after[k] = including(after[k + 1], sorted, k, k + 1);
        }
        BigDecimal best = after[0];
        BigDecimal before = BigDecimal.ZERO;
        for (int k = 0; k < sorted.length; k++) {
            if (!repeats(sorted, k, k - 1) && !repeats(sorted, k, k + 1)) {
                BigDecimal without = Decimals.gcd(before, after[k + 1]);
                if (without.signum() == 0) {
                    return without;
                }
                best = best.max(without);
            }
            before = including(before, sorted, k, k - 1);
        }
        return best;
    }

    private static BigDecimal including(BigDecimal step, double[] sorted, int k, int included) {
        return repeats(sorted, k, included) ? step : Decimals.gcd(step, Decimals.of(sorted[k]));
    }

    private static boolean repeats(double[] sorted, int k, int neighbour) {
        return neighbour >= 0 && neighbour < sorted.length && sorted[neighbour] == sorted[k];
    }

    /** Returns the values but one, sorted. Most copies of a value after its second are left out, as large trees have few rates. */
    private static double[] sortedWithout(double[] values, int index) {
        double[] kept = new double[values.length];
        double[] recent = new double[2 * SLOTS];
        int count = 0;
        for (int k = 0; k < values.length; k++) {
            int slot = Math.floorMod(Double.hashCode(values[k]), SLOTS);
            if (k != index && values[k] != recent[SLOTS + slot]) {
                recent[values[k] == recent[slot] ? SLOTS + slot : slot] = values[k];
                kept[count++] = values[k];
            }
        }
        double[] sorted = Arrays.copyOf(kept, count);
        Arrays.sort(sorted);
        return sorted;
    }
}
