package org.fairflow.engine;

import java.util.Arrays;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.sizing.AllLinks;
import org.fairflow.engine.internal.sizing.Goals;
import org.fairflow.engine.internal.sizing.Headroom;
import org.fairflow.engine.internal.sizing.OneLink;
import org.fairflow.engine.internal.sizing.Trials;

/**
 * Finds the least capacity, or the most traffic, that meets targets. It is immutable: each method that adds a target
 * returns a copy. Every answer is verified by solving it.
 *
 * <pre>{@code
 * double capacity = Sizing.of(network).minShareOfLoneRate(0.9).link("uplink").capacities().get("uplink");
 * }</pre>
 *
 * <p>{@link #link}, {@link #allLinks} and {@link #headroom} throw {@link InvalidInputException} if there is no target or
 * one does not fit the model, and {@link LimitException}, naming the obstacle, if the targets cannot be met.
 */
public final class Sizing {
    private final Model model;
    private final Goals goals;
    private final List<Double> steps;
    private final Options options;

    private Sizing(Model model, Goals goals, List<Double> steps, Options options) {
        this.model = model;
        this.goals = goals;
        this.steps = steps;
        this.options = options;
    }

    /** Returns the sizing of a model, with no target yet. */
    public static Sizing of(Model model) {
        return new Sizing(model, Goals.NONE, List.of(), Options.defaults());
    }

    /** Asks at least this throughput for every class that has no throughput target of its own. */
    public Sizing minThroughput(double rate) {
        return with(Goals.Kind.RATE, "", Checks.positive("min-throughput", rate));
    }

    /** Asks at least this throughput for one class. */
    public Sizing minThroughput(String trafficClass, double rate) {
        return with(
                Goals.Kind.RATE, Checks.name("min-throughput", trafficClass), Checks.positive("min-throughput", rate));
    }

    /** Asks, for every class with no throughput target of its own, a share of what a flow gets when it is alone. */
    public Sizing minShareOfLoneRate(double share) {
        return with(Goals.Kind.SHARE, "", Checks.fraction("min-throughput", share));
    }

    /** Asks, for one class, a share of what a flow gets when it is alone. */
    public Sizing minShareOfLoneRate(String trafficClass, double share) {
        return with(
                Goals.Kind.SHARE,
                Checks.name("min-throughput", trafficClass),
                Checks.fraction("min-throughput", share));
    }

    /** Asks that demand exceed the capacity of a lone link with at most this probability. */
    public Sizing maxCongestion(double probability) {
        return with(Goals.Kind.CONGESTION, "", Checks.fraction("max-congestion", probability));
    }

    /** Asks that flows of every class be refused with at most this probability. */
    public Sizing maxBlocking(double probability) {
        return with(Goals.Kind.BLOCKING, "", Checks.fraction("max-blocking", probability));
    }

    /** Restricts capacities to those that can be bought. */
    public Sizing steps(double... capacities) {
        List<Double> sorted = Arrays.stream(capacities)
                .map(capacity -> Checks.positive("steps", capacity))
                .sorted()
                .distinct()
                .boxed()
                .toList();
        return new Sizing(model, goals, sorted, options);
    }

    /** Sets how each candidate is solved. */
    public Sizing options(Options options) {
        return new Sizing(model, goals, steps, options);
    }

    /** Returns the least capacity of one link or tunnel, with the others as they are. */
    public Sized link(String name) {
        return new OneLink(new Trials(model, goals, options), name, steps).size();
    }

    /** Returns capacities for all the links or tunnels in use, of which none can drop a step. */
    public Sized allLinks() {
        return new AllLinks(new Trials(model, goals, options), steps).size();
    }

    /** Returns the greatest factor by which every load can be multiplied. It is below 1 if the targets fail today. */
    public Sized headroom() {
        return new Headroom(new Trials(model, goals, options)).size();
    }

    private Sizing with(Goals.Kind kind, String trafficClass, double value) {
        return new Sizing(model, goals.and(new Goals.Goal(kind, trafficClass, value)), steps, options);
    }
}
