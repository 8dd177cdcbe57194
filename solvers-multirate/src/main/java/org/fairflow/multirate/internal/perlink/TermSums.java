package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;

/** The value of each {@link InteractionTerm} for one kind, and the correction and the error that they make. */
@SuppressWarnings("EnumOrdinal") // an EnumMap would box each sum
final class TermSums {
    /** The relative error that equals the size of the weighted terms. Smaller ones are raised, and larger ones lowered. */
    private static final double PIVOT = 0.03;

    private static final InteractionTerm[] TERMS = InteractionTerm.values();

    private final double[] sums = new double[TERMS.length];

    void clear() {
        Arrays.fill(sums, 0);
    }

    void add(InteractionTerm term, double value) {
        sums[term.ordinal()] += value;
    }

    double get(InteractionTerm term) {
        return Math.max(0, sums[term.ordinal()]);
    }

    /** Returns how much too great the estimate of the stretch is likely to be. */
    double correction() {
        double sum = 0;
        for (InteractionTerm term : TERMS) {
            sum += term.correction * get(term);
        }
        return sum;
    }

    /**
     * Returns the absolute error of a corrected stretch. The terms add as independent errors do. The error grows only as the
     * power 2/3 of their size, because small terms can miss the cause, and large ones count it several times.
     */
    double error(double stretch) {
        double squares = 0;
        for (InteractionTerm term : TERMS) {
            double part = term.error * get(term) / stretch;
            squares += part * part;
        }
        return stretch * StrictMath.cbrt(PIVOT * squares);
    }
}
