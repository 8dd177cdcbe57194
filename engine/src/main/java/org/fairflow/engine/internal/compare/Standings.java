package org.fairflow.engine.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.FairflowException;
import org.jspecify.annotations.Nullable;

/** The scores of the methods over the models met so far, in constant memory. */
public final class Standings {
    private final Referee referee;
    private final Map<String, Scorecard> cards = new LinkedHashMap<>();
    private long models;
    private long unsettled;
    private long skipped;
    private @Nullable FairflowException firstSkip;
    private String firstSkipped = "";

    public Standings(Referee referee) {
        this.referee = referee;
        referee.names().forEach(name -> cards.put(name, new Scorecard(name)));
    }

    /** Holds a contest on a model, unless it is invalid or unstable or nothing solves it. */
    public Optional<Contest> add(Case each) {
        String place = each.place();
        Contest contest;
        try {
            contest = referee.contest(each.model().get());
        } catch (FairflowException e) {
            if (skipped++ == 0) {
                firstSkip = e;
                firstSkipped = place + ": " + e.getMessage();
            }

            return Optional.empty();
        }
        models++;
        unsettled += contest.reference().isSettled() ? 0 : 1;
        contest.attempts()
                .forEach(attempt -> card(attempt.name()).ifPresent(card -> card.add(place, contest, attempt)));
        contest.refusals().forEach((name, refusal) -> card(name).ifPresent(card -> card.add(place, refusal)));
        return Optional.of(contest);
    }

    private Optional<Scorecard> card(String name) {
        return Optional.ofNullable(
                referee.names().isEmpty() ? cards.computeIfAbsent(name, Scorecard::new) : cards.get(name));
    }

    /**
     * Returns the scores in the order that the methods were asked for, or else from the most accurate.
     *
     * @throws FairflowException if every model was skipped
     */
    public List<Scorecard> scores() {
        if (models == 0 && firstSkip != null) {
            throw firstSkip;
        }
        List<Scorecard> scores = new ArrayList<>(cards.values());
        if (referee.names().isEmpty()) {
            scores.sort(Comparator.comparingDouble(card -> card.meanDeviation().orElse(Double.POSITIVE_INFINITY)));
        }
        return scores;
    }

    /** Returns the number of models on which the methods were compared. */
    public long models() {
        return models;
    }

    public long declined(Scorecard card) {
        return models - card.solved() - card.faults();
    }

    /** Returns the number of models whose reference is itself approximate or simulated. */
    public long unsettled() {
        return unsettled;
    }

    public long skipped() {
        return skipped;
    }

    /** Returns the first model that was skipped, and why. */
    public String firstSkipped() {
        return firstSkipped;
    }
}
