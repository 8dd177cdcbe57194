package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Of 200 intervals at 95%, 190 should cover, with a deviation of 3. All 200 would mean that they are too wide. */
class CoverageTest {
    private static final int SEEDS = 200;

    @ParameterizedTest
    @CsvSource({"0.5, 0.03", "0.9, 0.1"})
    void intervalsCoverTheThroughputOfALink(double load, double precision) {
        Network link = Network.builder()
                .link("l", 1)
                .trafficClass("c", c -> c.load(load))
                .build();
        assertCoverage(Problem.of(link), Runs.to(precision), Metric.THROUGHPUT, Metric.ERROR, 1 - load);
    }

    @Test
    void intervalsCoverTheBlockingOfALossLink() {
        Problem link = Problem.of(Network.builder()
                .sharing(Sharing.LOSS)
                .link("l", 10)
                .trafficClass("c", c -> c.load(9).rateLimit(1).sizeDistribution(SizeDistribution.lognormal(1)))
                .build());
        double exact = DefiningRecursion.blocking(link)[0];
        assertCoverage(link, Runs.to(0.04), Metric.BLOCKING, Metric.BLOCKING_ERROR, exact);
    }

    private static void assertCoverage(Problem problem, Options options, Metric metric, Metric error, double exact) {
        int covered = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Solution solution = Runs.simulate(problem, options.withSeed(seed));
            covered += Math.abs(Runs.get(solution, metric, 0) - exact) <= Runs.get(solution, error, 0) ? 1 : 0;
        }
        assertThat(covered).isBetween(182, 198);
    }
}
