package org.fairflow.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.sizing.AllLinks;
import org.fairflow.engine.internal.sizing.Finding;
import org.fairflow.engine.internal.sizing.Goals;
import org.fairflow.engine.internal.sizing.Headroom;
import org.fairflow.engine.internal.sizing.MostSubscribers;
import org.fairflow.engine.internal.sizing.Optimum;
import org.fairflow.engine.internal.sizing.Trials;
import org.fairflow.engine.internal.upgrade.UpgradePlanner;

/**
 * Finds the least capacity, the most traffic, or the cheapest upgrades that meet targets. It is immutable: each method that adds a target
 * returns a copy. Every answer is verified by solving it.
 *
 * <pre>{@code
 * double capacity = Sizing.of(network).minShareOfLoneRate(0.9).link("uplink").capacities().get("uplink");
 * }</pre>
 *
 * <p>In the name of a class or a link, {@code *} stands for any text. A class takes the targets that name it, or else
 * those that match it, or else the general ones.
 *
 * <p>The methods that search throw {@link InvalidInputException} if there is no target or
 * one does not fit the model, and {@link LimitException}, naming the obstacle, if the targets cannot be met.
 */
public final class Sizing {
    private record Found(
            Model model,
            Result result,
            Map<String, Double> capacities,
            double scale,
            OptionalInt subscribers,
            Optional<String> bindingClass,
            Optional<String> bindingFailure,
            List<String> notes)
            implements Sized {}

    private static final int MOST_YEARS = 100;
    private static final double MOST_GROWTH = 9;

    private final Model model;
    private final Goals goals;
    private final List<Double> steps;
    private final Options options;
    private final List<Failure> failures;
    private final LongConsumer progress;

    private Sizing(
            Model model,
            Goals goals,
            List<Double> steps,
            Options options,
            List<Failure> failures,
            LongConsumer progress) {
        this.model = model;
        this.goals = goals;
        this.steps = steps;
        this.options = options;
        this.failures = failures;
        this.progress = progress;
    }

    /** Returns the sizing of a model, with no target yet. */
    public static Sizing of(Model model) {
        return new Sizing(model, Goals.NONE, List.of(), Options.defaults(), List.of(), solves -> {});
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

    /** Asks that every class with no such target of its own pass the network's speed test with at least this probability. */
    public Sizing minSpeedTest(double probability) {
        return with(Goals.Kind.SPEED_TEST, "", Checks.fraction("min-speed-test", probability));
    }

    /** Asks that one class pass the network's speed test with at least this probability. */
    public Sizing minSpeedTest(String trafficClass, double probability) {
        return with(
                Goals.Kind.SPEED_TEST,
                Checks.name("min-speed-test", trafficClass),
                Checks.fraction("min-speed-test", probability));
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
        return new Sizing(model, goals, sorted, options, failures, progress);
    }

    /** Sets how each candidate is solved. */
    public Sizing options(Options options) {
        return new Sizing(model, goals, steps, options, failures, progress);
    }

    /**
     * Asks that the targets also hold under each single failure of a kind, for every class that it leaves a path. Calls
     * for several kinds add up.
     */
    public Sizing survive(FailureKind kind) {
        if (!(model instanceof Network network)) {
            throw new InvalidInputException("survive", "only a network of links has failures");
        }
        List<Failure> more = Stream.concat(failures.stream(), Failure.all(network, kind, 1).stream())
                .toList();
        return new Sizing(model, goals, steps, options, more, progress);
    }

    /** Tells a listener from time to time, on the calling thread, how many solves the search has made. */
    public Sizing progress(LongConsumer solves) {
        return new Sizing(model, goals, steps, options, failures, solves);
    }

    /**
     * Returns the least capacity of one link or tunnel, with the others as they are. A wildcard sizes the links that it
     * matches as {@link #allLinks} does. The two directions of a pair get one capacity.
     */
    public Sized link(String name) {
        return sized(trials -> AllLinks.size(trials, name, steps));
    }

    /** Returns capacities for all the links or tunnels in use, of which none can drop a step. */
    public Sized allLinks() {
        return sized(trials -> AllLinks.size(trials, steps));
    }

    /** Returns the greatest factor by which every load can be multiplied. It is below 1 if the targets fail today. */
    public Sized headroom() {
        return sized(trials -> new Headroom(trials).size());
    }

    /**
     * Returns the most subscribers that a class can have, each with the load that one has now. The classes that a wildcard
     * matches all get the same number.
     */
    public Sized maxSubscribers(String trafficClass) {
        return sized(trials -> MostSubscribers.find(trials, trafficClass));
    }

    /**
     * Returns which links to replace by the network's {@link Network#equipment()}, and when, so that every year meets the
     * targets. No link shrinks, nothing is bought before it is needed, and the discounted price is the lowest found.
     *
     * @param growth the yearly growth of every load, such as 0.25
     * @param years the last year, up to 100. Year 0 has the model's own loads
     * @param discount the yearly rate at which later prices count for less, such as 0.08, or 0
     */
    public UpgradePlan plan(double growth, int years, double discount) {
        Checks.require(
                growth > -1 && growth <= MOST_GROWTH,
                "growth",
                "above -1 and at most 9, which is tenfold a year",
                growth);
        Checks.between("years", years, 0, MOST_YEARS);
        Checks.require(discount >= 0 && discount <= 1, "discount", "between 0 and 1", discount);
        if (!steps.isEmpty()) {
            throw new InvalidInputException("steps", "a plan buys the network's equipment; list the capacities there");
        }
        return FoundPlan.of(search(trials -> UpgradePlanner.plan(trials, growth, years, discount)));
    }

    private Sized sized(Function<Trials, Optimum> search) {
        Optimum optimum = search(search);
        Finding found = optimum.finding();
        return new Found(
                found.model(),
                found.result(),
                optimum.capacities(),
                optimum.scale(),
                optimum.subscribers(),
                found.bindingClass().map(Figures::name),
                found.bindingFailure(),
                found.notes());
    }

    private <T> T search(Function<Trials, T> search) {
        Trials trials = new Trials(model, goals, options, failures, progress);
        return trials.search(() -> search.apply(trials));
    }

    private Sizing with(Goals.Kind kind, String trafficClass, double value) {
        return new Sizing(
                model, goals.and(new Goals.Goal(kind, trafficClass, value)), steps, options, failures, progress);
    }
}
