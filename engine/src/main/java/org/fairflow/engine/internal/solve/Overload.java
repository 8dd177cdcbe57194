package org.fairflow.engine.internal.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Nesting;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.engine.internal.solve.result.Overloaded;
import org.fairflow.engine.internal.solve.result.Solved;

/**
 * Solves what overload leaves of a network. Flows pile up on an overloaded link until it sends its capacity all the
 * time, so the classes that cross it become constant traffic, which is taken off the other links. In a tree that is
 * exact. In a mesh the share of each such class is not known, and the error covers the range.
 */
final class Overload {
    /** Where the capacity set is not links, overloaded classes are held at these utilizations, just short of 1. */
    private static final double NEARLY_FULL = 0.98;

    private static final double LESS_FULL = 0.96;

    private final Problem problem;
    private final Function<Problem, Solved> stableSolver;
    private final Solution solution;
    private final double[] carried;
    private final BitSet starved;
    private final BitSet fullLinks = new BitSet();

    Overload(Problem problem, SubscriberLines lines, Function<Problem, Solved> stableSolver) {
        this.problem = problem;
        this.stableSolver = stableSolver;
        solution = Solution.of(problem);
        carried = problem.loads();
        starved = lines.limit(carried);
    }

    Solved solve() {
        Solved rest =
                problem.singleRoutes() ? overLinks(problem.region().polytope().orElseThrow()) : overAnySet();
        BitSet classes = new BitSet();
        starved.stream().forEach(part -> {
            classes.set(problem.part(part).owner());
            solution.classes().column(Metric.THROUGHPUT)[part] = 0;
            if (problem.network().speedTest().isPresent()) {
                solution.classes().column(Metric.SPEED_TEST_PASS)[part] = 0;
            }
        });
        rest.solution().notes().forEach(solution::note);
        solution.ranOn(rest.solution().kernel());
        if (rest.solution().shortOfMemory(0)) {
            solution.markShortOfMemory(0);
        }
        return new Solved(rest.method(), rest.accuracy(), solution, new Overloaded(classes, fullLinks));
    }

    private Solved overLinks(Polytope links) {
        boolean forest = Nesting.of(links).isForest();
        double[] offered = carried.clone();
        throttle(links, forest);
        double[] constant = new double[carried.length];
        double[] shed = new double[carried.length];
        starved.stream().forEach(part -> {
            constant[part] = carried[part];
            shed[part] = offered[part] - carried[part];
        });
        Map<String, Double> left = new HashMap<>();
        for (int l = 0; l < links.constraintCount(); l++) {
            double taken = links.users(l).dot(constant, 0);
            if (taken > 0 && !fullLinks.get(l)) {
                left.put(problem.network().links().get(l).name(), remaining(links.capacity(l), taken));
            }
        }
        int[] kept = IntStream.range(0, carried.length)
                .filter(part -> !starved.get(part))
                .toArray();
        Solved rest = stableSolver.apply(problem.remainder(kept, left));
        copy(rest.solution().classes(), kept, IntStream.range(0, kept.length).toArray());
        if (forest || kept.length == 0) {
            return rest;
        }
        double[] doubt = new double[links.constraintCount()];
        Arrays.setAll(
                doubt,
                l -> Math.min(links.users(l).dot(shed, 0), links.users(l).dot(constant, 0))
                        / (links.capacity(l) - links.users(l).dot(carried, 0)));
        for (int part : kept) {
            double relative = Arrays.stream(links.route(part).indices())
                    .mapToDouble(l -> doubt[l])
                    .sum();
            widen(part, Math.min(1, relative) * solution.classes().get(Metric.THROUGHPUT, 0, part));
        }
        return approximate(rest);
    }

    /**
     * Scales down the classes of each overloaded link, the worst first, until they fit. In a forest a link is then
     * judged by what the links below it let through. A mesh has no such order, so its links are judged by their load.
     */
    private void throttle(Polytope links, boolean forest) {
        double[] utilizations = new double[links.constraintCount()];
        Arrays.setAll(utilizations, l -> links.utilization(l, carried));
        PriorityQueue<Integer> suspects = new PriorityQueue<>(
                Comparator.comparingDouble((Integer l) -> -utilizations[l]).thenComparingInt(l -> l));
        IntStream.range(0, utilizations.length)
                .filter(l -> Stability.isOverloadedAt(utilizations[l]))
                .forEach(suspects::add);
        List<Integer> overloaded = List.copyOf(suspects);
        while (!suspects.isEmpty()) {
            int link = suspects.remove();
            double now = links.utilization(link, carried);
            if (now < utilizations[link]) {
                utilizations[link] = now;
                if (Stability.isOverloadedAt(now)) {
                    suspects.add(link);
                }
                continue;
            }
            for (int part : links.users(link).indices()) {
                carried[part] /= now;
                starved.set(part);
            }
        }
        for (int link : overloaded) {
            if (!forest || Arrays.stream(links.users(link).indices()).allMatch(starved::get)) {
                fullLinks.set(link);
                Arrays.stream(links.users(link).indices()).forEach(starved::set);
            }
        }
    }

    /** Rounds off what scaling added, so that 10 less 2.488 is still a short decimal and a tree keeps its grid. */
    private static double remaining(double capacity, double taken) {
        int scale = 12 - (int) Math.floor(StrictMath.log10(capacity));
        double left = BigDecimal.valueOf(capacity - taken)
                .setScale(scale, RoundingMode.HALF_EVEN)
                .doubleValue();
        return left > 0 ? left : capacity - taken;
    }

    /** Takes the figures with the overloaded classes nearly filling their constraints, and the trend as the error. */
    private Solved overAnySet() {
        double[] near = fitted(NEARLY_FULL);
        double[] less = fitted(LESS_FULL);
        int[] kept = IntStream.range(0, near.length)
                .filter(part -> !starved.get(part))
                .toArray();
        if (kept.length == 0) {
            return stableSolver.apply(problem.remainder(kept, Map.of()));
        }
        Solved rest = stableSolver.apply(problem.withLoads(near));
        Columns other = stableSolver.apply(problem.withLoads(less)).solution().classes();
        copy(rest.solution().classes(), kept, kept);
        for (int part : kept) {
            widen(
                    part,
                    2
                            * Math.abs(solution.classes().get(Metric.THROUGHPUT, 0, part)
                                    - other.get(Metric.THROUGHPUT, 0, part)));
        }
        return approximate(rest);
    }

    private double[] fitted(double utilization) {
        double[] loads = carried.clone();
        Gauge gauge = problem.region().gauge();
        for (double now = gauge.of(loads); Stability.isOverloadedAt(now); now = gauge.of(loads)) {
            double reached = now;
            int[] users = problem.region()
                    .facets(loads)
                    .filter(facets -> facets.of(loads) > NEARLY_FULL * reached)
                    .map(facets -> facets.users(facets.busiest(loads)).indices())
                    .orElseGet(() -> IntStream.range(0, loads.length).toArray());
            for (int part : users) {
                loads[part] *= utilization / now;
                starved.set(part);
            }
        }
        return loads;
    }

    /** Copies what still holds under overload: the bounds and slopes of a method are of another network. */
    private void copy(Columns from, int[] parts, int[] sources) {
        for (Metric metric :
                List.of(Metric.THROUGHPUT, Metric.ERROR, Metric.SPEED_TEST_PASS, Metric.SPEED_TEST_PASS_ERROR)) {
            for (int k = 0; k < parts.length && from.has(metric); k++) {
                solution.classes().column(metric)[parts[k]] = from.get(metric, 0, sources[k]);
            }
        }
    }

    private void widen(int part, double more) {
        solution.classes().add(Metric.ERROR, part, more);
        if (solution.classes().has(Metric.SPEED_TEST_PASS)) {
            solution.classes()
                    .add(
                            Metric.SPEED_TEST_PASS_ERROR,
                            part,
                            more / solution.classes().get(Metric.THROUGHPUT, 0, part));
        }
    }

    private Solved approximate(Solved rest) {
        solution.note("The overloaded classes are scaled until they fit, which is an approximation outside trees.");
        return new Solved(rest.method(), Accuracy.APPROXIMATE, rest.solution());
    }
}
