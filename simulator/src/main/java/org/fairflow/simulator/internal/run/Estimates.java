package org.fairflow.simulator.internal.run;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.fairflow.core.internal.Messages;

/** What a run has found so far, without its warm-up. */
public final class Estimates {
    private final List<RatioSums[]> stretches;
    private final double student;
    private final long events;
    private final double precision;
    private final double narrowest;
    private final double widest;
    private final boolean unseen;
    private final boolean drifting;

    /**
     * Sums up two or more stretches of a run, in the order of time.
     *
     * @param needed the ratios that must have the precision
     * @param narrowest the least relative half-width that the run can vouch for
     */
    Estimates(List<RatioSums[]> stretches, long events, double precision, int[] needed, double narrowest) {
        this.stretches = List.copyOf(stretches);
        student = new TDistribution(null, stretches.get(0).length - 1).inverseCumulativeProbability(0.975);
        this.events = events;
        this.precision = precision;
        this.narrowest = narrowest;
        double widestSeen = 0;
        boolean anyUnseen = false;
        boolean anyDrift = false;
        for (int ratio : needed) {
            Interval interval = get(ratio);
            anyUnseen |= interval.value() == 0;
            widestSeen = Math.max(widestSeen, interval.value() == 0 ? 0 : interval.relativeHalfWidth());
            anyDrift |= drifts(ratio);
        }
        widest = widestSeen;
        unseen = anyUnseen;
        drifting = anyDrift;
    }

    /** Returns the estimate of a ratio. */
    public Interval get(int ratio) {
        Interval interval = Interval.of(stretches, ratio, student);
        double halfWidth = Math.max(interval.halfWidth(), narrowest * interval.value());
        return new Interval(interval.value(), halfWidth, interval.observed());
    }

    /** Returns the estimate from the last round alone. */
    public Interval late(int ratio) {
        return Interval.of(stretches.subList(stretches.size() - 1, stretches.size()), ratio, student);
    }

    /** Returns the estimate from before the last round. */
    public Interval early(int ratio) {
        return Interval.of(stretches.subList(0, stretches.size() - 1), ratio, student);
    }

    /** Returns whether a ratio moved in the last round by more than both the precision and chance allow. */
    public boolean drifts(int ratio) {
        Interval early = early(ratio);
        Interval late = late(ratio);
        double chance = 2 * StrictMath.hypot(early.halfWidth(), late.halfWidth());
        return Math.abs(late.value() - early.value()) > Math.max(chance, precision * late.value());
    }

    /** Returns the events of all the replications, with their warm-up. */
    public long events() {
        return events;
    }

    /** Returns whether every ratio that needs the precision has it, and is steady. */
    public boolean precise() {
        return preciseWhereSeen() && !unseen;
    }

    /** Returns the sentence to show if the run stopped short of the precision. */
    public Optional<String> shortfall() {
        if (precise()) {
            return Optional.empty();
        }
        String stopped = "The simulation stopped at its limit, after " + events + " events, ";
        if (widest > precision) {
            return Optional.of(stopped + "with intervals of up to " + percent(widest) + " where " + percent(precision)
                    + " was asked for; raise the budget to narrow them.");
        }
        return Optional.of(stopped
                + (drifting
                        ? "while its estimates were still moving, so the intervals may be too narrow; raise the budget."
                        : "without once seeing some of what it measures, which is too rare to simulate."));
    }

    boolean preciseWhereSeen() {
        return widest <= precision && !drifting;
    }

    /** Returns the factor by which the measured part of the run must grow for the widest interval to be narrow enough. */
    double growthNeeded() {
        return unseen || drifting ? Double.POSITIVE_INFINITY : (widest / precision) * (widest / precision);
    }

    private static String percent(double fraction) {
        return Messages.number(100 * fraction, 3) + "%";
    }
}
