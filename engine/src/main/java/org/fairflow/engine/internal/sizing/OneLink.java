package org.fairflow.engine.internal.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.engine.Sized;
import org.fairflow.engine.internal.sizing.FeasibilitySearch.Bracket;
import org.fairflow.engine.internal.solve.Choice;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.batch.AxisSolver;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;

/**
 * Finds the least capacity of one link. More of it helps the classes that cross it and can hurt others, so the search
 * first satisfies its own classes, and only then asks about the rest.
 */
public final class OneLink {
    private static final int CELLS_PER_PASS = 1 << 17;
    private static final double SECONDS_PER_TRIAL = 0.2;

    /** A link that meets the targets with this share of its traffic as capacity is not needed. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Trials trials;
    private final Links links;
    private final int link;
    private final List<Double> steps;
    private CandidateCapacities ladder = CandidateCapacities.of(List.of());

    public OneLink(Trials trials, String name, List<Double> steps) {
        this.trials = trials;
        this.links = new Links(trials.task());
        this.link = links.names().indexOf(name);
        this.steps = steps;
        if (link < 0) {
            throw new InvalidInputException("link", Messages.unknown("link", name, links.names()));
        }
        if (IntStream.of(links.inUse()).noneMatch(used -> used == link)) {
            throw new InvalidInputException(
                    "link", "no class uses '" + name + "', so any capacity will do; name another");
        }
    }

    public Sized size() {
        if (!steps.isEmpty()) {
            return answer(cheapestStep(), List.of());
        }
        boolean[] own = links.crossing(link);
        double capacity = links.floor(link);
        if (capacity == 0 && links.lossGrid().isEmpty()) {
            CandidateCapacities round = CandidateCapacities.withDigits(NEGLIGIBLE * links.traffic(link), 1);
            capacity = round.at(1);
            if (trial(capacity, Trials.EVERY_CLASS).meets()) {
                return answer(capacity, List.of("The link is hardly needed: the targets hold even at this capacity."));
            }
        }
        if (capacity == 0 || !trial(capacity, i -> own[i]).meets()) {
            capacity = least(capacity, i -> own[i]);
        }
        if (!trial(capacity, Trials.EVERY_CLASS).meets()) {
            capacity = least(capacity, Trials.EVERY_CLASS);
        }
        String resolution = "The capacity is the least to within "
                + trials.rate(ladder.step().doubleValue()) + ".";
        return answer(capacity, links.lossGrid().isEmpty() ? List.of(resolution) : List.of());
    }

    private Sized answer(double capacity, List<String> notes) {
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
        throw trials.unmet(
                circumstance(greatest),
                at(greatest),
                trial,
                isLoneLink() ? "add a greater step" : "give that link a greater step, or size with --all-links");
    }

    private double least(double fails, IntPredicate counted) {
        Bracket bracket = bracket(fails, counted);
        if (links.lossGrid().isPresent()) {
            ladder = links.lossGrid().get();
            return narrow(new Bracket(fails, bracket.passes()), counted).passes();
        }
        int digits = trials.digits(at(bracket.passes()));
        for (int d = isLoneLink() ? digits : 2; ; d = Math.min(d + 1, digits)) {
            CandidateCapacities finer = CandidateCapacities.withDigits(bracket.passes(), d);
            Model probe = at(finer.at(finer.above(bracket.passes()) + 1));
            if (d > 2
                    && !isLoneLink()
                    && !Links.affordable(at(bracket.passes()), probe, trials.options(), SECONDS_PER_TRIAL)) {
                return bracket.passes();
            }
            ladder = finer;
            bracket = narrow(bracket, counted);
            if (CandidateCapacities.withDigits(bracket.passes(), digits).step().compareTo(finer.step()) >= 0) {
                return bracket.passes();
            }
        }
    }

    private Bracket bracket(double fails, IntPredicate counted) {
        FeasibilitySearch survey = new FeasibilitySearch(links, fails, capacity -> trial(capacity, counted));
        return survey.find(link)
                .orElseThrow(() -> trials.unmet(
                        "at the best capacity of '" + links.name(link) + "'",
                        at(survey.best().getKey()),
                        survey.best().getValue(),
                        "loosen the target, or size with --all-links"));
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
        long least = CandidateCapacities.least(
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
        return new BatchPlanner(trials.options(), Set.of())
                .forCapacities(widest)
                .filter(Choice::exact)
                .map(choice -> {
                    int[] indices = IntStream.range(0, all.length).toArray();
                    for (int k : new AxisSolver(widest, choice, trials.options())
                            .capacities(problem.loads(), 0, indices, capacities, judge)) {
                        all[k] = trial(capacities[k], Trials.EVERY_CLASS);
                    }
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
