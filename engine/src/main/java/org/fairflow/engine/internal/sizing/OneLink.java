package org.fairflow.engine.internal.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Problem;
import org.fairflow.core.internal.Words;
import org.fairflow.engine.Sized;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.OnePass;

/**
 * Finds the least capacity of one link. More of it helps the classes that cross it and can hurt others, so the search
 * first satisfies its own classes, and only then asks about the rest.
 */
public final class OneLink {
    private static final int MOST_DOUBLINGS = 200;
    private static final int CELLS_PER_PASS = 1 << 17;
    private static final double SECONDS_PER_TRIAL = 0.2;

    /** A capacity that fails and a greater one that passes. */
    private record Bracket(double fails, double passes) {}

    private final Trials trials;
    private final Links links;
    private final int link;
    private final List<Double> steps;
    private Ladder ladder = Ladder.of(List.of());

    public OneLink(Trials trials, String name, List<Double> steps) {
        this.trials = trials;
        this.links = new Links(trials.task());
        this.link = links.names().indexOf(name);
        this.steps = steps;
        if (link < 0) {
            throw new InvalidInputException("link", Words.unknown("link", name, links.names()));
        }
        if (IntStream.of(links.inUse()).noneMatch(used -> used == link)) {
            throw new InvalidInputException(
                    "link", "no class uses '" + name + "', so any capacity will do; name another");
        }
    }

    public Sized size() {
        double capacity = steps.isEmpty() ? least() : cheapestStep();
        List<String> notes = steps.isEmpty() && links.lossGrid().isEmpty()
                ? List.of("The capacity is the least to within "
                        + trials.rate(ladder.step().doubleValue()) + ".")
                : List.of();
        return trials.verified(at(capacity), Map.of(links.name(link), capacity), 1, notes);
    }

    private double cheapestStep() {
        double[] capacities = steps.stream().mapToDouble(step -> step).toArray();
        Trial[] all = onePass(capacities).orElse(null);
        Trial trial = Trial.UNSTABLE;
        for (int k = 0; k < capacities.length; k++) {
            trial = all != null ? all[k] : trial(capacities[k], Trials.EVERY_CLASS);
            if (trial.meets()) {
                return capacities[k];
            }
        }
        double greatest = capacities[capacities.length - 1];
        throw trials.unmet(circumstance(greatest), at(greatest), trial, "add a greater step, or size that link too");
    }

    private double least() {
        boolean[] own = links.crossing(link);
        double capacity = least(links.floor(link), i -> own[i]);
        return trial(capacity, Trials.EVERY_CLASS).meets() ? capacity : least(capacity, Trials.EVERY_CLASS);
    }

    private double least(double fails, IntPredicate counted) {
        Bracket bracket = bracket(fails, counted);
        if (links.lossGrid().isPresent()) {
            ladder = links.lossGrid().get();
            return narrow(new Bracket(fails, bracket.passes()), counted).passes();
        }
        int digits = trials.digits(at(bracket.passes()));
        for (int d = isLoneLink() ? digits : 2; ; d = Math.min(d + 1, digits)) {
            Ladder finer = Ladder.withDigits(bracket.passes(), d);
            Model probe = at(finer.at(finer.above(bracket.passes()) + 1));
            if (d > 2
                    && !isLoneLink()
                    && !Links.affordable(at(bracket.passes()), probe, trials.options(), SECONDS_PER_TRIAL)) {
                return bracket.passes();
            }
            ladder = finer;
            bracket = narrow(bracket, counted);
            if (Ladder.withDigits(bracket.passes(), digits).step().compareTo(finer.step()) >= 0) {
                return bracket.passes();
            }
        }
    }

    /** Doubles the spare capacity until the targets are met, or until more of it makes no difference. */
    private Bracket bracket(double floor, IntPredicate counted) {
        double fails = floor;
        double spare = floor > 0 ? floor / 8 : links.capacity(link);
        Trial last = Trial.UNSTABLE;
        int unchanged = 0;
        for (int k = 0; k < MOST_DOUBLINGS && unchanged < 3; k++, spare *= 2) {
            Ladder round = links.lossGrid().orElse(Ladder.withDigits(floor + spare, 2));
            double capacity = round.at(round.above(floor + spare));
            Trial trial = trial(capacity, counted);
            if (trial.meets()) {
                return new Bracket(fails, capacity);
            }
            boolean tooSmallForAFlow = trials.task().blocks() && trial.got() == 1 && k < MOST_DOUBLINGS / 8;
            boolean improves = trial.strain() < last.strain() * (1 - 1e-9) || capacity == fails;
            boolean catchingUp = trial.equals(Trial.UNSTABLE) && k < MOST_DOUBLINGS / 8;
            unchanged = improves || tooSmallForAFlow || catchingUp ? 0 : unchanged + 1;
            fails = capacity;
            last = trial;
        }
        throw trials.unmet(
                "however large '" + links.name(link) + "' is", at(fails), last, "size that too, with --all-links");
    }

    private Bracket narrow(Bracket bracket, IntPredicate counted) {
        long fails = ladder.below(bracket.fails());
        long passes = ladder.above(bracket.passes());
        long perPass = Math.max(2, CELLS_PER_PASS / links.crossing(link).length);
        while (passes - fails > 1 && isLoneLink()) {
            long from = fails;
            long span = passes - fails;
            long count = Math.min(span, links.lossGrid().isPresent() ? perPass : Math.min(perPass, 4096));
            long[] rungs = LongStream.range(1, count)
                    .map(k -> from + span / count * k + span % count * k / count)
                    .toArray();
            Trial[] all = onePass(LongStream.of(rungs).mapToDouble(ladder::at).toArray())
                    .orElse(null);
            if (all == null) {
                break;
            }
            int first =
                    (int) Arrays.stream(all).takeWhile(trial -> !trial.meets()).count();
            fails = first == 0 ? fails : rungs[first - 1];
            passes = first == rungs.length ? passes : rungs[first];
        }
        long least = Ladder.least(
                fails, passes, rung -> trial(ladder.at(rung), counted).meets());
        return new Bracket(ladder.at(least - 1), ladder.at(least));
    }

    private boolean isLoneLink() {
        return trials.task() instanceof NetworkTask && links.names().size() == 1;
    }

    /** Judges rising capacities of a lone link from one run of its recursion, if its method has one. */
    private Optional<Trial[]> onePass(double[] capacities) {
        if (!isLoneLink()) {
            return Optional.empty();
        }
        NetworkTask widest = new NetworkTask((Network) at(capacities[capacities.length - 1]));
        Problem problem = widest.subject();
        double[] limits = problem.rateLimits();
        Trial[] all = new Trial[capacities.length];
        var judge = trials.judge(
                all,
                k -> IntStream.range(0, limits.length)
                        .mapToDouble(i -> Math.min(
                                limits[i],
                                capacities[k] / problem.routes(i).get(0).costs()[0]))
                        .toArray(),
                Trials.EVERY_CLASS);
        return OnePass.overCapacities(widest, trials.options()).map(pass -> {
            int[] indices = IntStream.range(0, all.length).toArray();
            pass.capacities(
                    problem.loads(),
                    0,
                    indices,
                    capacities.clone(),
                    judge,
                    k -> all[k] = trial(capacities[k], Trials.EVERY_CLASS));
            return all;
        });
    }

    private Trial trial(double capacity, IntPredicate counted) {
        return links.trial(trials, Map.of(links.name(link), capacity), counted);
    }

    private Model at(double capacity) {
        return links.with(Map.of(links.name(link), capacity));
    }

    private String circumstance(double capacity) {
        return "with '" + links.name(link) + "' at " + trials.rate(capacity);
    }
}
