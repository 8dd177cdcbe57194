package org.fairflow.engine.internal.sizing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairflow.core.Model;

/**
 * Finds capacities of which none can drop a step. Every link first gets spare capacity in proportion to the square root
 * of its traffic, which for independent queues is the least total for a given mean delay, and as little as meets the
 * targets. Then each in turn, the smallest first, is lowered as far as it can be, until a whole round lowers none.
 */
public final class AllLinks {
    private static final int MOST_DOUBLINGS = 60;
    private static final int BISECTIONS = 12;

    /** The time that all the trials of one round may take, which limits how fine a step is. */
    private static final double SECONDS_PER_ROUND = 1;

    private final Trials trials;
    private final Links links;
    private final int[] sized;
    private final List<Double> steps;
    private CandidateCapacities ladder;
    private double[] passed = {};
    private double[] failed = {};

    private AllLinks(Trials trials, Links links, int[] chosen, List<Double> steps) {
        this.trials = trials;
        this.steps = steps;
        this.links = links;
        sized = IntStream.of(chosen)
                .boxed()
                .sorted(Comparator.comparingDouble(links::traffic))
                .mapToInt(link -> link)
                .toArray();
        ladder = steps.isEmpty()
                ? links.lossGrid().orElse(CandidateCapacities.withDigits(typical(), 1))
                : CandidateCapacities.of(steps);
    }

    /** Sizes every link in use. */
    public static Optimum size(Trials trials, List<Double> steps) {
        Links links = new Links(trials);
        return new AllLinks(trials, links, links.inUse(), steps).size();
    }

    /** Sizes the links that a name or a wildcard stands for, with the others as they are. */
    public static Optimum size(Trials trials, String pattern, List<Double> steps) {
        Links links = new Links(trials);
        int[] chosen = links.select(pattern);
        return chosen.length == 1
                ? new OneLink(trials, links, chosen[0], steps).size()
                : new AllLinks(trials, links, chosen, steps).size();
    }

    private Optimum size() {
        double spare = enoughSpare();
        if (steps.isEmpty() && links.lossGrid().isEmpty()) {
            refineStep(spare);
            spare = enoughSpare();
        }
        long[] rungs = withLeastSpare(spare);
        for (boolean lowered = true; lowered; ) {
            lowered = false;
            for (int k = 0; k < sized.length; k++) {
                lowered |= lower(rungs, k);
            }
        }
        List<String> notes = steps.isEmpty()
                ? List.of("No link can drop by the step of "
                        + trials.targets().rate(ladder.step().doubleValue()) + "; other such sets exist.")
                : List.of("No link can drop to the step below; other such sets may exist.");
        return Optimum.of(trials.verified(at(rungs), notes), links.named(capacities(rungs)));
    }

    /** Returns the size of a small link: the median traffic. */
    private double typical() {
        return links.traffic(sized[sized.length / 2]);
    }

    private double enoughSpare() {
        double spare = typical() / 4;
        long[] rungs = withSpare(spare);
        for (int k = 0; !meets(rungs); k++) {
            if (k == MOST_DOUBLINGS) {
                throw trials.unmet("however large the links are", at(rungs), "loosen the target");
            }
            if (!steps.isEmpty() && Arrays.stream(rungs).allMatch(rung -> rung == steps.size())) {
                throw trials.unmet("with every link at the greatest step", at(rungs), "add a greater step");
            }
            spare *= 2;
            rungs = withSpare(spare);
        }

        return spare;
    }

    /** Takes up to three digits of a small link, as far as the method can afford the grid that they make. */
    private void refineStep(double spare) {
        Model coarse = at(withSpare(spare));
        for (int digits = 2; digits <= 3; digits++) {
            CandidateCapacities before = ladder;
            ladder = CandidateCapacities.withDigits(typical(), digits);
            long[] rungs = withSpare(spare);
            Arrays.setAll(rungs, k -> rungs[k] + 1 + k % 2);
            if (!Links.affordable(coarse, at(rungs), trials.options(), SECONDS_PER_ROUND / sized.length)) {
                ladder = before;
                return;
            }
        }
    }

    private long[] withLeastSpare(double enough) {
        double part = enough / (1 << BISECTIONS);
        return withSpare(part
                * (double) CandidateCapacities.least(
                        0, 1 << BISECTIONS, parts -> meets(withSpare(part * (double) parts))));
    }

    private long[] withSpare(double spare) {
        return IntStream.of(sized)
                .mapToLong(link -> ladder.above(links.floor(link) + spare * Math.sqrt(links.traffic(link) / typical())))
                .toArray();
    }

    /** Lowers one link by doubling strides and then bisection, and returns whether it moved. */
    private boolean lower(long[] rungs, int k) {
        long start = rungs[k];
        long floor = ladder.below(links.floor(sized[k]));
        long passes = start;
        long fails = Math.max(floor, start - 1);
        for (long stride = 2; fails > floor && meetsAt(rungs, k, fails); stride *= 2) {
            passes = fails;
            fails = Math.max(floor, passes - stride);
        }
        long least = CandidateCapacities.least(fails, passes, rung -> meetsAt(rungs, k, rung));
        rungs[k] = least;
        return least < start;
    }

    private boolean meetsAt(long[] rungs, int k, long rung) {
        rungs[k] = rung;
        return meets(rungs);
    }

    /** On coarse steps a bisection meets the same few candidates many times, so the last to pass and to fail are kept. */
    private boolean meets(long[] rungs) {
        double[] capacities = LongStream.of(rungs).mapToDouble(ladder::at).toArray();
        if (Arrays.equals(capacities, passed) || Arrays.equals(capacities, failed)) {
            return Arrays.equals(capacities, passed);
        }
        boolean meets = links.ifValid(capacities(rungs)).filter(trials::meets).isPresent();
        passed = meets ? capacities : passed;
        failed = meets ? failed : capacities;
        return meets;
    }

    private Model at(long[] rungs) {
        return links.with(capacities(rungs));
    }

    private Map<Integer, Double> capacities(long[] rungs) {
        Map<Integer, Double> capacities = new HashMap<>();
        for (int k = 0; k < sized.length; k++) {
            capacities.put(sized[k], ladder.at(rungs[k]));
        }
        return capacities;
    }
}
