package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SensitivityTest {
    private static final double[] BALANCED = DefiningRecursion.throughputs(tree(Sharing.BALANCED, c -> {}));

    static Stream<Named<Consumer<TrafficClass.Builder>>> traffic() {
        SizeDistribution measured = SizeDistribution.measured(List.of(0.0, 1e4, 1e6, 1e7), List.of(0.1, 0.5, 0.9, 1.0));
        return Stream.of(
                Named.of("exponential", c -> {}),
                Named.of("larger", c -> c.meanSize(8)),
                Named.of("deterministic", c -> c.sizeDistribution(SizeDistribution.deterministic())),
                Named.of("Pareto", c -> c.sizeDistribution(SizeDistribution.pareto(2.2))),
                Named.of("lognormal", c -> c.sizeDistribution(SizeDistribution.lognormal(2))),
                Named.of("hyperexponential", c -> c.sizeDistribution(SizeDistribution.hyperexponential(3))),
                Named.of("measured", c -> c.sizeDistribution(measured)),
                Named.of("sessions", c -> c.sessions(5, 2).sizeDistribution(SizeDistribution.deterministic())),
                Named.of("sessions with no pause", c -> c.sessions(3, 0)),
                Named.of("sessions with endless pauses", c -> c.sessions(3, 1e12)));
    }

    @ParameterizedTest
    @MethodSource("traffic")
    void balancedFairnessIsInsensitive(Consumer<TrafficClass.Builder> traffic) {
        Runs.assertThroughputs(tree(Sharing.BALANCED, traffic), 0.01, BALANCED);
    }

    @ParameterizedTest
    @MethodSource("traffic")
    void blockingIsInsensitive(Consumer<TrafficClass.Builder> traffic) {
        Problem problem = tree(Sharing.LOSS, traffic);
        Runs.assertBlocking(problem, 0.01, DefiningRecursion.blocking(problem));
    }

    @Test
    void weightedSharingIsSensitiveToSizesAndToSessions() {
        Solution plain = weighted(c -> {});
        assertApart(plain, weighted(c -> c.sizeDistribution(SizeDistribution.hyperexponential(4))));
        assertApart(plain, weighted(c -> c.sessions(10, 0.1)));
    }

    private static void assertApart(Solution one, Solution other) {
        assertThat(Math.abs(Runs.get(one, Metric.THROUGHPUT, 1) - Runs.get(other, Metric.THROUGHPUT, 1)))
                .isGreaterThan(2 * (Runs.get(one, Metric.ERROR, 1) + Runs.get(other, Metric.ERROR, 1)));
    }

    private static Solution weighted(Consumer<TrafficClass.Builder> traffic) {
        Network link = Network.builder()
                .sharing(Sharing.PROPORTIONAL)
                .link("l", 1)
                .trafficClass("heavy", c -> traffic.accept(c.load(0.4).weight(20)))
                .trafficClass("light", c -> c.load(0.2))
                .build();
        return Runs.simulate(Problem.of(link), Runs.to(0.02));
    }

    private static Problem tree(Sharing sharing, Consumer<TrafficClass.Builder> traffic) {
        return Problem.of(Network.builder()
                .sharing(sharing)
                .link("root", 4)
                .link("branch", 2, "root")
                .trafficClass(
                        "a", c -> traffic.accept(c.route("branch").load(0.8).rateLimit(1)))
                .trafficClass("b", c -> c.route("root").load(1.2).rateLimit(3))
                .build());
    }
}
