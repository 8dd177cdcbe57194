package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mean flows in the tables of Lieshout (2007), CWI report PNA-R0707. */
class ReportTablesTest {
    private static final double PRINTED_DIGITS = 0.005;

    /** The report puts its noise below 3% in tables 1 and 2, and below 10% in tables 3 and 4. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.3, 1, 0.30, 0.46, 0.46",
        "1, 0.5, 1, 1.10, 1.39, 1.39",
        "2, 0.2, 1, 0.13, 0.28, 0.27",
        "2, 0.3, 2, 0.26, 0.50, 0.48",
        "2, 0.5, 2, 0.87, 1.71, 1.44",
        "2, 0.4, 5, 0.52, 0.82, 0.78",
        "3, 0.3, 1, 0.27, 0.45, 0.45",
        "4, 0.4, 2, 0.49, 0.93, 0.83",
    })
    void simulatedColumns(int table, double load, double alpha, double first, double second, double third) {
        boolean separated = table > 2;
        Problem problem = scenario(alphaFair(alpha), Split.PACKET, load, table % 2 == 0, separated ? 10 : 1);
        Solution solution = Runs.simulate(problem, Runs.to(separated ? 0.03 : 0.01));
        assertMeanFlows(problem, solution, separated ? 0.1 : 0.03, first, second, third);
    }

    @Test
    void packetSplitUnderBalancedFairness() {
        Runs.assertThroughputs(
                scenario(Network.builder(), Split.PACKET, 0.5, false, 1), 0.01, 0.5 / 1.0, 0.5 / 1.5, 0.5 / 1.5);
    }

    @Test
    void staticSplitUnderBalancedFairnessWithSessions() {
        Problem problem = Runs.twoNodes(
                Network.builder(),
                Split.STATIC,
                List.of(c -> c.load(0.4).sessions(3, 1).shares(List.of(3.0, 1.0)), c -> c.load(0.4), c -> c.load(0.4)));
        Runs.assertThroughputs(problem, 0.02, 0.3, 0.5, 0.3, 0.5);
    }

    @Test
    void staticSplitUnderAlphaFairSharing() {
        Problem problem = scenario(alphaFair(1), Split.STATIC, 0.4, true, 1);
        assertMeanFlows(problem, Runs.simulate(problem, Runs.to(0.01)), 0.02, 0.71, 1.17, 1.12);
    }

    /** The Markov chain gives 0.72 and 0.85 here, where table 5 prints 0.82 and 0.87. */
    @Test
    void shortestQueue() {
        Problem problem = scenario(Network.builder(), Split.SHORTEST_QUEUE, 0.4, false, 1);
        assertMeanFlows(problem, Runs.simulate(problem, Runs.to(0.005)), 0.01, 0.72, 0.85, 0.85);
    }

    private static void assertMeanFlows(Problem problem, Solution solution, double noise, double... printed) {
        double[] flows = new double[printed.length];
        for (int i = 0; i < problem.classCount(); i++) {
            flows[problem.part(i).owner()] += problem.loads()[i] / Runs.get(solution, Metric.THROUGHPUT, i);
        }
        for (int i = 0; i < printed.length; i++) {
            assertThat(flows[i]).as("class %d", i).isCloseTo(printed[i], within(noise * printed[i] + PRINTED_DIGITS));
        }
    }

    private static Network.Builder alphaFair(double alpha) {
        return Network.builder().sharing(Sharing.ALPHA_FAIR).alpha(alpha);
    }

    private static Problem scenario(
            Network.Builder builder, Split split, double load, boolean weighted, double timeScale) {
        return Runs.twoNodes(
                builder,
                split,
                List.of(
                        c -> c.load(load).weight(weighted ? 5 : 1),
                        c -> c.load(load).meanSize(1 / timeScale),
                        c -> c.load(load).meanSize(1 / (timeScale * timeScale)).weight(weighted ? 2 : 1)));
    }
}
