package org.fairflow.engine.internal.sizing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.engine.internal.sizing.FeasibilitySearch.Bracket;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.batch.AxisSolver;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.solve.result.Scope;

/**
 * Finds the least capacity of one link. More of it helps the classes that cross it and can hurt others, so the search
 * first satisfies its own classes, and only then asks about the rest.
 */
final class OneLink {
    private static final int CELLS_PER_PASS = 1 << 17;
    private static final double SECONDS_PER_TRIAL = 0.2;

    /** A pass over capacities takes about so many times as long as a solve by the same method. */
    private static final double PASS_OVER_SOLVE = 2;

    /** A link that meets the targets with this share of its traffic as capacity is not needed. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Trials trials;
    private final Links links;
    private final int link;
    private final List<Double> steps;
    private CandidateCapacities ladder = CandidateCapacities.of(List.of());

    OneLink(Trials trials, Links links, int link, List<Double> steps) {
        this.trials = trials;
        this.links = links;
        this.link = link;
        this.steps = steps;
    }

    Optimum size() {
        if (!steps.isEmpty()) {
            return answer(cheapestStep(), List.of());
        }
        IntPredicate own = trials.hasFailures() ? Trials.EVERY_CLASS : links.crossing(link)::get;
        double capacity = links.floor(link);
        if (capacity == 0 && links.lossGrid().isEmpty()) {
            capacity = CandidateCapacities.withDigits(NEGLIGIBLE * links.traffic(link), 1)
                    .at(1);
            if (meets(capacity, Trials.EVERY_CLASS)) {
                return answer(capacity, List.of("The link is hardly needed: the targets hold even at this capacity."));
            }
        }
        if (capacity == 0 || !meets(capacity, own)) {
            capacity = least(capacity, own);
        }
        if (!isLoneLink() && !meets(capacity, Trials.EVERY_CLASS)) {
            capacity = least(capacity, Trials.EVERY_CLASS);
        }
        String resolution = "The capacity is the least to within "
                + trials.targets().rate(ladder.step().doubleValue()) + ".";
        return answer(capacity, links.lossGrid().isEmpty() ? List.of(resolution) : List.of());
    }

    private Optimum answer(double capacity, List<String> notes) {
        return Optimum.of(trials.verified(at(capacity), notes), links.named(Map.of(link, capacity)));
    }

    private double cheapestStep() {
        double[] capacities = steps.stream().mapToDouble(step -> step).toArray();
        int first = firstInOnePass(capacities, capacities.length).orElseGet(() -> (int) steps.stream()
                .takeWhile(step -> !meets(step, Trials.EVERY_CLASS))
                .count());
        if (first < capacities.length) {
            return capacities[first];
        }
        double greatest = capacities[capacities.length - 1];
        throw trials.unmet(
                "with '" + links.name(link) + "' at " + trials.targets().rate(greatest),
                at(greatest),
                isLoneLink() ? "add a greater step" : "give that link a greater step, or size with Sizing.allLinks()");
    }

    private double least(double fails, IntPredicate counted) {
        Bracket bracket = bracket(fails, counted);
        if (links.lossGrid().isPresent()) {
            ladder = links.lossGrid().get();
            long near = ladder.above(bracket.passes());
            if (isLoneLink() && trials.isSlow()) {
                // A pass takes time in proportion to its greatest capacity, which a few quick estimates bring down.
                long part = Math.max(1, (near - ladder.below(bracket.fails())) / 16);
                long top = near;
                near = top
                        + part
                                * CandidateCapacities.least(
                                        -(top - ladder.below(bracket.fails())) / part,
                                        0,
                                        k -> meets(ladder.at(top + part * k), counted));
            }
            return narrow(new Bracket(fails, ladder.at(near)), counted).passes();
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
        FeasibilitySearch search = new FeasibilitySearch(
                links,
                fails,
                capacity -> links.ifValid(Map.of(link, capacity))
                        .map(candidate -> trials.worst(candidate, counted))
                        .orElse(Trial.overloaded(Trial.INTACT)));
        return search.find(link)
                .orElseThrow(() -> trials.unmet(
                        "at the best capacity of '" + links.name(link) + "'",
                        at(search.best().getKey()),
                        counted,
                        "loosen the target, or size with Sizing.allLinks()"));
    }

    private Bracket narrow(Bracket bracket, IntPredicate counted) {
        long fails = ladder.below(bracket.fails());
        long passes = ladder.above(bracket.passes());
        long perPass =
                Math.max(2, CELLS_PER_PASS / trials.task().names(Scope.CLASS).size());
        while (passes - fails > 1 && isLoneLink()) {
            long from = fails;
            long span = passes - fails;
            long count = Math.min(span, links.lossGrid().isPresent() ? perPass : Math.min(perPass, 4096));
            long[] rungs = LongStream.range(1, count)
                    .map(k -> from + span / count * k + span % count * k / count)
                    .toArray();
            int bisections = Long.SIZE - Long.numberOfLeadingZeros(count);
            OptionalInt found =
                    firstInOnePass(LongStream.of(rungs).mapToDouble(ladder::at).toArray(), bisections);
            if (found.isEmpty()) {
                break;
            }
            int first = found.getAsInt();
            fails = first == 0 ? fails : rungs[first - 1];
            passes = first == rungs.length ? passes : rungs[first];
        }
        long least = CandidateCapacities.least(fails, passes, rung -> meets(ladder.at(rung), counted));
        return new Bracket(ladder.at(least - 1), ladder.at(least));
    }

    private boolean isLoneLink() {
        return trials.task().model() instanceof Network network
                && network.links().size() == 1
                && !trials.hasFailures();
    }

    /**
     * Returns how many of some rising capacities of a lone link fail before one passes, from one pass over them all.
     *
     * @param solves the single solves that would do instead. Under loss they would not, as blocking need not fall steadily
     * @return nothing if no exact method has such a pass, or if the single solves are quicker
     */
    private OptionalInt firstInOnePass(double[] capacities, int solves) {
        if (!isLoneLink()) {
            return OptionalInt.empty();
        }
        NetworkTask widest = new NetworkTask((Network) at(capacities[capacities.length - 1]));
        Choice choice = new BatchPlanner(trials.options(), trials.targets().metrics())
                .forCapacities(widest)
                .filter(Choice::exact)
                .orElse(null);
        if (choice == null
                || (!widest.blocks() && PASS_OVER_SOLVE * choice.plan().seconds() > solves * secondsToSolve(widest))) {
            return OptionalInt.empty();
        }
        Problem problem = widest.subject();
        double[] limits = problem.rateLimits();
        double[] loneRates = new double[limits.length];
        BitSet passing = new BitSet();
        PointSink sink = Reading.sink((k, reading) -> {
            Arrays.setAll(
                    loneRates,
                    i -> Math.min(
                            limits[i], capacities[k] / problem.routes(i).get(0).costs()[0]));
            passing.set(
                    k,
                    reading != null
                            && Trial.worst(trials.targets().judge(reading, loneRates, Trials.EVERY_CLASS, Trial.INTACT))
                                    .meets());
        });
        int[] indices = IntStream.range(0, capacities.length).toArray();
        int[] left = new AxisSolver(widest, choice, trials.options())
                .capacities(problem.loads(), 0, indices, capacities, sink);
        if (left.length > solves) {
            return OptionalInt.empty();
        }
        IntStream.of(left).forEach(k -> passing.set(k, meets(capacities[k], Trials.EVERY_CLASS)));
        return OptionalInt.of(passing.isEmpty() ? capacities.length : passing.nextSetBit(0));
    }

    private double secondsToSolve(NetworkTask candidate) {
        return Judge.SECONDS_PER_SOLVE
                + candidate
                        .at(Math.min(candidate.utilization(), Task.TYPICAL_UTILIZATION))
                        .choose(trials.options(), Set.of())
                        .plan()
                        .seconds();
    }

    private boolean meets(double capacity, IntPredicate counted) {
        return links.ifValid(Map.of(link, capacity))
                .filter(candidate -> trials.meets(candidate, counted))
                .isPresent();
    }

    private Model at(double capacity) {
        return links.with(Map.of(link, capacity));
    }
}
