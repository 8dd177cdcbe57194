package org.fairflow.engine.internal.upgrade;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest schedule of all, by A* over the stages. It assumes nothing of how an upgrade acts on a class, and
 * solves every stage that could lie on a cheaper schedule, so it is for few links.
 */
final class ExhaustiveSearch {
    /** A stage in which the links before {@code link} have their levels, and the others still those of the last year. */
    private record Partial(Stage stage, int link) {}

    private record Trail(
            Partial end, double estimate, @Nullable Trail before) {}

    private final List<double[][]> costs;
    private final int[][] floors;

    /** The least that each link must still cost, by link, year and the level that it has before that year. */
    private final double[][][] ahead;

    /**
     * Prepares a search.
     *
     * @param costs of reaching a level, by link, year and level
     * @param floors the least level, by year and link, for the years to plan
     */
    ExhaustiveSearch(List<double[][]> costs, int[][] floors) {
        this.costs = costs;
        this.floors = floors;
        ahead = new double[costs.size()][floors.length + 1][];
        for (int link = 0; link < ahead.length; link++) {
            ahead[link][floors.length] = new double[levels(link)];
            for (int year = floors.length - 1; year >= 0; year--) {
                double[] least = new double[levels(link)];
                Arrays.fill(least, Double.POSITIVE_INFINITY);
                for (int from = 0; from < least.length; from++) {
                    for (int to = Math.max(from, floors[year][link]); to < least.length; to++) {
                        least[from] = Math.min(least[from], step(link, year, from, to) + ahead[link][year + 1][to]);
                    }
                }
                ahead[link][year] = least;
            }
        }
    }

    private int levels(int link) {
        return costs.get(link)[0].length;
    }

    private double step(int link, int year, int from, int to) {
        return to == from ? 0 : costs.get(link)[year][to];
    }

    /** Returns the most stages that the search can solve. */
    double stages() {
        return Stream.of(floors)
                .mapToDouble(floor -> IntStream.range(0, floor.length)
                        .mapToDouble(link -> levels(link) - floor[link])
                        .reduce(1, (a, b) -> a * b))
                .sum();
    }

    /** Returns the levels by year and link, or nothing if no schedule meets the targets in every year. */
    Optional<int[][]> cheapest(Predicate<Stage> meets) {
        PriorityQueue<Trail> queue = new PriorityQueue<>(Comparator.comparingDouble(Trail::estimate));
        double least = Stream.of(ahead).mapToDouble(link -> link[0][0]).sum();
        queue.add(new Trail(new Partial(Stage.of(0, new int[ahead.length]), next(0)), least, null));
        Set<Partial> seen = new HashSet<>();
        while (!queue.isEmpty() && Double.isFinite(least)) {
            Trail trail = queue.remove();
            Stage stage = trail.end().stage();
            int link = trail.end().link();
            if (!seen.add(trail.end()) || (link == ahead.length && !meets.test(stage))) {
                continue;
            }
            if (link < ahead.length) {
                offer(trail, queue);
            } else if (stage.year() < floors.length - 1) {
                queue.add(new Trail(
                        new Partial(new Stage(stage.year() + 1, stage.levels()), next(0)), trail.estimate(), trail));
            } else {
                return Optional.of(schedule(trail));
            }
        }
        return Optional.empty();
    }

    /** Returns the first link from the given one on that has a choice, or the number of links. */
    private int next(int link) {
        return IntStream.range(link, ahead.length)
                .filter(other -> levels(other) > 1)
                .findFirst()
                .orElse(ahead.length);
    }

    private void offer(Trail trail, PriorityQueue<Trail> queue) {
        int year = trail.end().stage().year();
        int link = trail.end().link();
        int[] levels = trail.end().stage().array();
        int from = levels[link];
        for (int to = Math.max(from, floors[year][link]); to < levels(link); to++) {
            levels[link] = to;
            double step = step(link, year, from, to);
            double estimate = trail.estimate() + (step + ahead[link][year + 1][to] - ahead[link][year][from]);
            queue.add(new Trail(new Partial(Stage.of(year, levels), next(link + 1)), estimate, trail));
        }
    }

    private int[][] schedule(Trail last) {
        int[][] schedule = new int[floors.length][];
        for (Trail trail = last; trail != null; trail = trail.before()) {
            if (trail.end().link() == ahead.length) {
                schedule[trail.end().stage().year()] = trail.end().stage().array();
            }
        }
        return schedule;
    }
}
