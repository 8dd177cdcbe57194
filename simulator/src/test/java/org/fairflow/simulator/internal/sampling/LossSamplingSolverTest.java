package org.fairflow.simulator.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.ErrorTally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossSamplingSolverTest {
    private static final Options OPTIONS = Options.defaults()
            .withMethod(Method.MONTE_CARLO)
            .withPrecision(0.05)
            .withBudget(Duration.ofMillis(150))
            .withThreads(1);

    private static Columns sample(Network network, Options options) {
        return ((Plan) new LossSamplingSolver().assess(Problem.of(network), options))
                .solve()
                .classes();
    }

    private static Network.Builder loss() {
        return Network.builder().sharing(Sharing.LOSS);
    }

    private static void assertCovers(Columns sampled, double... exact) {
        for (int i = 0; i < exact.length; i++) {
            double error = sampled.get(Metric.BLOCKING_ERROR, 0, i);
            assertThat(error).isBetween(0.0, 0.05 * exact[i]);
            assertThat(sampled.get(Metric.BLOCKING, 0, i)).isCloseTo(exact[i], within(1.5 * error));
        }
    }

    /** Returns a mesh with untidy capacities, whose first class takes up to half a link for one flow if it is wide. */
    private static Network mesh(SplittableRandom random, double utilization, boolean wide) {
        Network.Builder builder = loss();
        int links = random.nextInt(2, 5);
        int capacity = wide ? random.nextInt(60, 120) : random.nextInt(15, 35);
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, capacity * random.nextDouble(0.8, 1.2));
        }
        for (int i = 0; i < (wide ? 4 : 5); i++) {
            String[] route = random.ints(random.nextInt(1, 4), 0, links)
                    .distinct()
                    .mapToObj(l -> "l" + l)
                    .toArray(String[]::new);
            double rate = wide && i == 0
                    ? capacity * random.nextDouble(0.15, 0.5)
                    : new double[] {1, 1, 2, 3, 4.3, 7}[random.nextInt(wide ? 4 : 6)];
            double load = utilization
                    * capacity
                    / 3
                    * random.nextDouble(0.2, 1.5)
                    * (wide && i == 0 ? Math.pow(10, -random.nextDouble(3)) : 1);
            builder.trafficClass("c" + i, c -> c.route(route).rateLimit(rate).load(load));
        }
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0.3, false", "0.4, 1, false", "1, 4, false", "0.05, 1.5, true"})
    void theErrorsCoverExactValuesAndAreNotFarTooWide(double least, double most, boolean wide) {
        SplittableRandom random = new SplittableRandom(Double.hashCode(least));
        ErrorTally tally = new ErrorTally();
        for (int trial = 0; trial < 24; trial++) {
            Network network = mesh(random, random.nextDouble(least, most), wide);
            Plan exact = (Plan) new StateSpaceSolver().assess(Problem.of(network), Options.defaults());
            double[] truth = exact.solve().classes().column(Metric.BLOCKING);
            Columns sampled = sample(network, OPTIONS.withSeed(trial));
            for (int i = 0; i < truth.length; i++) {
                tally.add(sampled.get(Metric.BLOCKING, 0, i), sampled.get(Metric.BLOCKING_ERROR, 0, i), truth[i], 0);
            }
        }
        assertThat(tally.coverage()).isGreaterThanOrEqualTo(0.95);
        assertThat(tally.meanStatedError()).isLessThan(10 * tally.meanError()).isLessThan(0.06);
    }

    @ParameterizedTest
    @CsvSource({"200, 20", "3000, 2000", "500, 2000"})
    void oneLinkGivesErlangsFormulaHoweverRare(int circuits, double erlangs) {
        double erlangB = 1;
        for (int n = 1; n <= circuits; n++) {
            erlangB = erlangs * erlangB / (n + erlangs * erlangB);
        }
        Network network = loss().link("l", circuits)
                .trafficClass("a", c -> c.load(erlangs).rateLimit(1))
                .build();
        assertCovers(sample(network, OPTIONS.withBudget(Duration.ofSeconds(2))), erlangB);
    }

    @Test
    void subscribersAreBlockedAsTheirLinesWrittenOutAre() {
        Network.Builder lines = loss().link("a", 7).link("b", 6);
        Network.Builder leaves = loss().link("a", 7).link("b", 6);
        for (Network.Builder builder : List.of(lines, leaves)) {
            builder.trafficClass("on-a", c -> c.route("a").rateLimit(2).load(0.3))
                    .trafficClass("on-b", c -> c.route("b").rateLimit(1).load(1));
        }
        lines.trafficClass("lines", c -> c.route("a", "b").rateLimit(1).subscribers(5, 0.2));
        for (int k = 0; k < 5; k++) {
            String line = "line" + k;
            leaves.link(line, 1)
                    .trafficClass(
                            line, c -> c.route("a", "b", line).rateLimit(1).load(0.25));
        }
        // A leaf's blocking counts the attempts of a busy line too, which is busy for its carried load.
        double[] exact = Arrays.copyOf(DefiningRecursion.blocking(Problem.of(leaves.build())), 3);
        double busy = 0.25 * (1 - exact[2]);
        exact[2] = (exact[2] - busy) / (1 - busy);
        assertCovers(sample(lines.build(), OPTIONS.withPrecision(0.02).withBudget(Duration.ofSeconds(1))), exact);
    }

    @Test
    void idleOversizedAndUnblockedClasses() {
        Network network = loss().link("l", 0.3)
                .link("empty", 1)
                .trafficClass("a", c -> c.route("l").load(0.05).rateLimit(0.1))
                .trafficClass("idle", c -> c.route("l").load(0).rateLimit(0.2))
                .trafficClass("too-fast", c -> c.route("l").load(1).rateLimit(5))
                .trafficClass("alone", c -> c.route("empty").load(0).rateLimit(1))
                .build();
        assertCovers(sample(network, OPTIONS), DefiningRecursion.blocking(Problem.of(network)));
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        Network network = mesh(new SplittableRandom(5), 0.5, false);
        Options options = OPTIONS.withPrecision(0.02);
        assertThat(sample(network, options.withThreads(3)).column(Metric.BLOCKING))
                .isEqualTo(sample(network, options).column(Metric.BLOCKING));
    }
}
