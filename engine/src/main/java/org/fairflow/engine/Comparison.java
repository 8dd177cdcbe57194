package org.fairflow.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Referee;
import org.fairflow.engine.internal.compare.Scorecard;
import org.fairflow.engine.internal.compare.Standings;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;

/**
 * Sets methods and {@link SolverVariant}s against one another over many models. It is immutable: each method that describes
 * it returns a changed copy.
 *
 * <pre>{@code
 * List<Comparison.Score> scores = Comparison.of(Sweep.of(scenario).vary("utilization", "0.1:0.9:9"))
 *         .methods("series", "my-variant")
 *         .run();
 * }</pre>
 *
 * <p>On each model the reference is the result of least stated error, among those of the methods and that of {@code auto}. A
 * deviation is a class's relative difference from it, in throughput or in blocking. Models that are unstable or invalid are
 * left out.
 */
public final class Comparison {
    /** How one method did. Every model weighs the same, however many classes it has. */
    public static final class Score {
        private final Scorecard card;
        private final long declined;

        private Score(Scorecard card, long declined) {
            this.card = card;
            this.declined = declined;
        }

        /** Returns the name of the method or the variant. */
        public String method() {
            return card.method();
        }

        /** Returns the number of models that it solved. */
        public long solved() {
            return card.solved();
        }

        /** Returns the number of models to which it does not apply, or for which it would pass the budget. */
        public long declined() {
            return declined;
        }

        /** Returns the number of models on which a variant threw, or returned nonsense. */
        public long failed() {
            return card.faults();
        }

        /** Returns the first failure, or else the first reason for declining. */
        public Optional<String> reason() {
            return card.reason();
        }

        /** Returns the mean deviation. Where an approximation is itself the reference, that model does not count. */
        public OptionalDouble meanDeviation() {
            return card.meanDeviation();
        }

        /** Returns the greatest deviation of any class of any model. */
        public OptionalDouble worstDeviation() {
            return card.worstDeviation();
        }

        /** Returns the share of the stated errors that reached the reference, where that was sharp enough to tell. */
        public OptionalDouble coverage() {
            return card.coverage();
        }

        /** Returns the geometric mean of the times of a solve once warm. Unlike every other figure, it depends on the machine. */
        public OptionalDouble seconds() {
            return card.seconds();
        }
    }

    private final Consumer<Consumer<Case>> cases;
    private final List<String> methods;
    private final Options options;

    private Comparison(Consumer<Consumer<Case>> cases, List<String> methods, Options options) {
        this.cases = cases;
        this.methods = methods;
        this.options = options;
    }

    /** Returns the comparison of every method and variant on some models. */
    public static Comparison of(List<? extends Model> models) {
        List<Model> kept = List.copyOf(models);
        if (kept.isEmpty()) {
            throw new InvalidInputException("a comparison needs a model; give at least one");
        }
        return new Comparison(
                visitor -> IntStream.range(0, kept.size())
                        .forEach(k -> visitor.accept(Case.of("model " + (k + 1), kept.get(k)))),
                List.of(),
                Options.defaults());
    }

    /** Returns the comparison of every method and variant at the points of a sweep. It starts with the sweep's options. */
    public static Comparison of(Sweep sweep) {
        SweepSpec spec = SweepSpec.of(sweep);
        return new Comparison(
                visitor -> Case.forEach("the scenario", new Grid(spec), visitor), List.of(), spec.chosenOptions());
    }

    /** Chooses the methods and variants by name. {@code series:3} is that method at order 3. */
    public Comparison methods(String... names) {
        return new Comparison(cases, List.of(names), options);
    }

    /** Sets how each model is solved, but for the method. Every method has the budget that {@code auto} would have. */
    public Comparison options(Options options) {
        return new Comparison(cases, methods, options);
    }

    /**
     * Solves every model by every method, one solve at a time. The scores are in the order of {@link #methods}, or without
     * that from the least mean deviation.
     *
     * @throws org.fairflow.core.FairflowException if a name is unknown, or every model is left out
     */
    public List<Score> run() {
        Standings standings = new Standings(new Referee(methods, options));
        cases.accept(standings::add);
        return standings.scores().stream()
                .map(card -> new Score(card, standings.declined(card)))
                .toList();
    }
}
