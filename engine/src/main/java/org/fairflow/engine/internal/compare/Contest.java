package org.fairflow.engine.internal.compare;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The attempts at one model.
 *
 * @param attempts the first is the reference, from which the others deviate
 * @param refusals why each of the others gave no result, by name
 */
public record Contest(List<Attempt> attempts, Map<String, Refusal> refusals) {
    /**
     * Why there is no result.
     *
     * @param fault whether a solver variant broke, and did not merely decline
     */
    public record Refusal(String reason, boolean fault) {}

    /** An approximate reference can test an error that is at least this many times its own. */
    private static final double SHARPER = 3;

    public Attempt reference() {
        return attempts.get(0);
    }

    /** Returns the relative difference from the reference of each class that both have a value for. */
    public DoubleStream deviations(Attempt attempt) {
        return classes(attempt).mapToDouble(i -> deviation(attempt, i)).filter(Double::isFinite);
    }

    /** Returns a class's relative difference from the reference, which is not finite if there is none. */
    public double deviation(Attempt attempt, int trafficClass) {
        double wanted = reference()
                .result()
                .classes()
                .get(trafficClass)
                .find(attempt.metric())
                .orElse(Double.NaN);
        double found = attempt.value(trafficClass);
        return found == wanted ? 0 : Math.abs(found / wanted - 1);
    }

    /** Returns whether an attempt's deviation says anything. That of an approximation from itself does not. */
    public boolean measures(Attempt attempt) {
        return !attempt.name().equals(reference().name()) || attempt.isSettled();
    }

    /** Returns the share of the classes whose stated error reaches the reference, of those for which that can be told. */
    OptionalDouble coverage(Attempt attempt) {
        Attempt truth = reference();
        return classes(attempt)
                .filter(i -> !attempt.name().equals(truth.name()) && Double.isFinite(attempt.error(i) + truth.error(i)))
                .filter(i -> truth.isSettled() || SHARPER * truth.error(i) <= attempt.error(i))
                .mapToDouble(
                        i -> Math.abs(attempt.value(i) - truth.value(i)) <= attempt.error(i) + truth.error(i) ? 1 : 0)
                .average();
    }

    private static IntStream classes(Attempt attempt) {
        return IntStream.range(0, attempt.result().classes().size());
    }
}
