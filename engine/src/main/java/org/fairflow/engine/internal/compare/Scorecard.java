package org.fairflow.engine.internal.compare;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;

/** How one method has done so far. Every model weighs the same, however many classes it has. */
public final class Scorecard {
    private final String method;
    private final DoubleSummaryStatistics deviations = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics coverages = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics logSeconds = new DoubleSummaryStatistics();
    private double worst = -1;
    private String worstCase = "";
    private long faults;
    private String reason = "";

    Scorecard(String method) {
        this.method = method;
    }

    void add(String place, Contest contest, Attempt attempt) {
        logSeconds.accept(StrictMath.log(attempt.seconds()));
        contest.coverage(attempt).ifPresent(coverages);
        DoubleSummaryStatistics ofClasses = contest.deviations(attempt).summaryStatistics();
        if (contest.measures(attempt) && ofClasses.getCount() > 0) {
            deviations.accept(ofClasses.getAverage());
            if (ofClasses.getMax() > worst) {
                worst = ofClasses.getMax();
                worstCase = place;
            }
        }
    }

    /** The first fault takes the place of any reason for declining. */
    void add(String place, Contest.Refusal refusal) {
        if (reason.isEmpty() || (refusal.fault() && faults == 0)) {
            reason = place + ": " + refusal.reason();
        }
        faults += refusal.fault() ? 1 : 0;
    }

    public String method() {
        return method;
    }

    public long solved() {
        return logSeconds.getCount();
    }

    public long faults() {
        return faults;
    }

    /** Returns the first fault, or else the first reason for declining, with the model that it was about. */
    public Optional<String> reason() {
        return Optional.of(reason).filter(text -> !text.isEmpty());
    }

    public OptionalDouble meanDeviation() {
        return mean(deviations);
    }

    public OptionalDouble worstDeviation() {
        return worst < 0 ? OptionalDouble.empty() : OptionalDouble.of(worst);
    }

    /** Returns the name of the model with the worst deviation, or nothing if all are 0. */
    public String worstCase() {
        return worst > 0 ? worstCase : "";
    }

    public OptionalDouble coverage() {
        return mean(coverages);
    }

    /** Returns the geometric mean of the times, which one large model does not swamp. */
    public OptionalDouble seconds() {
        return mean(logSeconds).stream().map(StrictMath::exp).findAny();
    }

    private static OptionalDouble mean(DoubleSummaryStatistics values) {
        return values.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(values.getAverage());
    }
}
