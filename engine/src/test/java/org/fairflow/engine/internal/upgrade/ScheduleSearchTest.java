package org.fairflow.engine.internal.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.engine.internal.upgrade.Requirement.Condition;
import org.junit.jupiter.api.Test;

class ScheduleSearchTest {
    private static final int LINKS = 4;
    private static final int YEARS = 3;
    private static final int LEVELS = 3;

    /** Every way in which three levels can rise over three years. */
    private static final List<int[]> SEQUENCES = IntStream.range(0, 27)
            .mapToObj(k -> new int[] {k / 9, k / 3 % 3, k % 3})
            .filter(levels -> levels[0] <= levels[1] && levels[1] <= levels[2])
            .toList();

    @Test
    void findsTheCheapestOfAllSchedulesOrThatThereIsNone() {
        Random random = new Random(1);
        int impossible = 0;
        for (int trial = 0; trial < 100; trial++) {
            double[][][] costs = new double[LINKS][YEARS][];
            Stream.of(costs)
                    .forEach(link -> Arrays.setAll(
                            link, year -> random.doubles(LEVELS, 1, 10).toArray()));
            List<Requirement> requirements = Stream.generate(() -> new Requirement(
                            random.nextInt(YEARS),
                            random.ints(1 + random.nextInt(4), 0, LINKS)
                                    .mapToObj(link -> new Condition(link, 1 + random.nextInt(2), random.nextInt(4) > 0))
                                    .toList()))
                    .limit(12)
                    .toList();
            double least = cheapest(costs, requirements, new int[LINKS][], 0);
            Optional<List<LinkSchedule>> found = ScheduleSearch.cheapest(
                    Stream.of(costs).map(LinkSchedule::free).toList(), requirements);
            assertThat(found.isPresent()).isEqualTo(Double.isFinite(least));
            impossible += found.isPresent() ? 0 : 1;
            found.ifPresent(schedules -> {
                int[][] levels = schedules.stream()
                        .map(link -> IntStream.range(0, YEARS).map(link::level).toArray())
                        .toArray(int[][]::new);
                assertThat(cheapest(costs, requirements, levels, LINKS)).isCloseTo(least, within(1e-9));
            });
        }
        assertThat(impossible).isBetween(1, 60);
    }

    /** Tries every sequence for the links from {@code link} on. */
    private static double cheapest(double[][][] costs, List<Requirement> requirements, int[][] levels, int link) {
        if (link < LINKS) {
            double least = Double.POSITIVE_INFINITY;
            for (int[] sequence : SEQUENCES) {
                levels[link] = sequence;
                least = Math.min(least, cheapest(costs, requirements, levels, link + 1));
            }
            return least;
        }
        for (Requirement requirement : requirements) {
            if (requirement.anyOf().stream().noneMatch(any -> any.holdsAt(levels[any.link()][requirement.year()]))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double cost = 0;
        for (int l = 0; l < LINKS; l++) {
            for (int year = 0; year < YEARS; year++) {
                cost += levels[l][year] > (year == 0 ? 0 : levels[l][year - 1]) ? costs[l][year][levels[l][year]] : 0;
            }
        }
        return cost;
    }
}
