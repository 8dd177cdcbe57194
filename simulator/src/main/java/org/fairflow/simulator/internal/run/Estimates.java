package org.fairflow.simulator.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.fairflow.core.internal.Messages;

/** What a run has found so far, without its warm-up. */
public final class Estimates {
    /** Three over the number of independent trials bounds at 95% the probability of what they never showed. */
    private static final double RULE_OF_THREE = 3;

    /** A budget so many times larger is no advice. */
    private static final double OUT_OF_REACH = 1000;

    private final List<RatioSums[]> stretches;
    private final double student;
    private final long events;
    private final double precision;
    private final double narrowest;
    private final IntToDoubleFunction bursts;
    private final double widest;
    private final int unseen;
    private final boolean drifting;

    /**
     * Sums up two or more stretches of a run, in the order of time.
     *
     * @param needed the ratios that must have the precision
     * @param caution the factor on Student's quantile
     * @param narrowest the least relative half-width that the run can vouch for
     * @param bursts for each ratio that counts trials, how many in a row are as good as one
     */
    Estimates(
            List<RatioSums[]> stretches,
            long events,
            double precision,
            int[] needed,
            double caution,
            double narrowest,
            IntToDoubleFunction bursts) {
        this.bursts = bursts;
        this.stretches = List.copyOf(stretches);
        student = caution * new TDistribution(null, stretches.get(0).length - 1).inverseCumulativeProbability(0.975);
        this.events = events;
        this.precision = precision;
        this.narrowest = narrowest;
        double widestSeen = 0;
        int neverSeen = 0;
        boolean anyDrift = false;
        for (int ratio : needed) {
            Interval interval = get(ratio);
            neverSeen += interval.value() == 0 ? 1 : 0;
            widestSeen = Math.max(widestSeen, interval.value() == 0 ? 0 : interval.relativeHalfWidth());
            anyDrift |= drifts(ratio);
        }
        widest = widestSeen;
        unseen = neverSeen;
        drifting = anyDrift;
    }

    /** Returns the estimate of a ratio. */
    public Interval get(int ratio) {
        Interval interval = Interval.of(stretches, ratio, student);
        double halfWidth = Math.max(interval.halfWidth(), narrowest * interval.value());
        double burst = bursts.applyAsDouble(ratio);
        if (burst > 0) {
            halfWidth = Math.min(1, Math.max(halfWidth, RULE_OF_THREE * burst / interval.observed()));
        }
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
        return preciseWhereSeen() && unseen == 0;
    }

    /** Returns the sentences to show if the run stopped short of the precision. */
    public Optional<String> shortfall() {
        if (precise()) {
            return Optional.empty();
        }
        String stopped = "The run stopped at its limit, after " + events + " events";
        String rare = unseen == 0
                ? ""
                : " " + unseen + " of its figures " + (unseen == 1 ? "is" : "are")
                        + " too rare to have been seen at all, and given as 0 with an error that bounds the true value.";
        if (widest > precision) {
            double growth = (widest / precision) * (widest / precision);
            return Optional.of(stopped + ", with intervals of up to " + percent(widest) + " where " + percent(precision)
                    + " was asked for"
                    + (growth < OUT_OF_REACH
                            ? "; that needs about " + Messages.number(Math.max(1.5, growth), 2) + " times the budget."
                            : ". Four times the budget would only halve them.")
                    + rare);
        }
        return Optional.of(stopped
                + (drifting
                        ? ", while its estimates were still moving, so the intervals may be too narrow; raise the budget."
                        : ".")
                + rare);
    }

    boolean preciseWhereSeen() {
        return widest <= precision && !drifting;
    }

    /** Returns the factor by which the measured part of the run must grow for the widest interval to be narrow enough. */
    double growthNeeded() {
        return unseen > 0 || drifting ? Double.POSITIVE_INFINITY : (widest / precision) * (widest / precision);
    }

    private static String percent(double fraction) {
        return Messages.number(100 * fraction, 3) + "%";
    }
}
