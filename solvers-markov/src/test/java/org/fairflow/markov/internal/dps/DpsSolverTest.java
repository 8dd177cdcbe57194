package org.fairflow.markov.internal.dps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.markov.internal.Report;
import org.fairflow.markov.internal.Solved;
import org.junit.jupiter.api.Test;

class DpsSolverTest {
    private static Problem node(double[] loads, double[] weights, double[] sizes) {
        Network.Builder builder =
                Network.builder().sharing(Sharing.PROPORTIONAL).link("l", 1);
        for (int k = 0; k < loads.length; k++) {
            int i = k;
            builder.trafficClass(
                    "c" + i, c -> c.load(loads[i]).weight(weights[i]).meanSize(sizes[i]));
        }
        return Problem.of(builder.build());
    }

    @Test
    void twoClassesHaveTheClosedFormEvenNearSaturation() {
        for (double spare : new double[] {0.25, 0x1p-40}) {
            double[] loads = {0.25, 0.75 - spare};
            Solved solved = Solved.by(new DpsSolver(), node(loads, new double[] {5, 2}, new double[] {1, 0.125}));
            double shared = 5 * (1 - loads[0]) + 2 * 8 * (1 - loads[1]);
            double[] exact = {spare / (1 + loads[1] * (2 - 5) / shared), spare / (1 + 8 * loads[0] * (5 - 2) / shared)};
            assertClose(solved.throughputs(), exact, 1e-13);
            assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.EXACT);
        }
    }

    @Test
    void costsAndConstraintsThatNeverBindLeaveItExact() {
        for (Sharing sharing : new Sharing[] {Sharing.MAX_MIN, Sharing.ALPHA_FAIR}) {
            Problem problem = Problem.of(Network.builder()
                    .sharing(sharing)
                    .alpha(2)
                    .link("core", 50)
                    .link("cell", 10, "core")
                    .trafficClass("near", c -> c.route("cell").load(3).rateLimit(10))
                    .trafficClass(
                            "far",
                            c -> c.routes(Route.withCosts(Map.of("cell", 4.0)))
                                    .load(1)
                                    .weight(3))
                    .build());
            Solved solved = Solved.by(new DpsSolver(), problem);
            assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.EXACT);
            assertClose(solved.throughputs(), Solved.chain(problem, 1e-9).throughputs(), 1e-9);
        }
    }

    @Test
    void theApproximationsErrorUsuallyCoversTheChain() {
        int covered = 0;
        int all = 0;
        double deviations = 0;
        for (int seed = 0; seed < 30; seed++) {
            Problem problem = weighted(RandomNetworks.mesh(seed, 3, 3, 0.3, 0.3 + 0.1 * (seed % 5)), seed);
            Solved solved = Solved.by(new DpsSolver(), problem);
            double[] chain = Solved.chain(problem, 1e-3).throughputs();
            for (int i = 0; solved.solution().accuracy(0) == Accuracy.APPROXIMATE && i < chain.length; i++) {
                double deviation = Math.abs(solved.throughputs()[i] - chain[i]);
                covered += deviation <= solved.solution().classes().get(Metric.ERROR, 0, i) + 1e-3 * chain[i] ? 1 : 0;
                deviations += deviation / chain[i];
                all++;
            }
        }

        assertThat(covered).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * all));
        assertThat(deviations / all).isLessThan(0.15);
    }

    private static Problem weighted(Network network, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder().sharing(Sharing.ALPHA_FAIR).alpha(random.nextInt(1, 4));
        network.links().forEach(link -> builder.link(link.name(), link.capacity()));
        network.classes()
                .forEach(given -> builder.trafficClass(given.name(), c -> {
                    c.routes(given.routes()).load(given.load()).weight(random.nextInt(1, 6));
                    given.rateLimit().ifPresent(c::rateLimit);
                }));
        return Problem.of(builder.build());
    }

    @Test
    void separateTimeScalesGiveProposition41() {
        double[] loads = {0.2, 0.1, 0, 0.3, 0.25};
        double[] weights = {3, 1, 7, 2, 5};
        double[] sizes = {1e4, 1e3, 100, 10, 1};
        double[] spare = {0.15, 0.35, 0.45, 0.45, 0.75, 1};
        double[] expected = new double[loads.length];
        for (int i = 0; i < loads.length; i++) {
            double delay = 1 / spare[i];
            for (int j = 0; j < i; j++) {
                delay += weights[j] / weights[i] * loads[j] / (spare[j] * spare[j + 1]);
            }
            expected[i] = 1 / delay;
        }
        Problem problem = node(loads, weights, sizes);
        Solved solved = Solved.by(new QuasiStationarySolver(), problem);
        assertClose(solved.throughputs(), expected, 1e-13);
        assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
        solved.assertCovers(Solved.by(new DpsSolver(), problem).throughputs());
    }

    @Test
    void declinesOtherSharingAndRouting() {
        Report report = Report.packet(0.3);
        assertThat(Solved.refusal(new DpsSolver(), report.balanced().problem())).contains("balanced");
        assertThat(Solved.refusal(
                        new QuasiStationarySolver(),
                        report.splitBy(Split.SHORTEST_QUEUE).problem()))
                .contains("shortest queue");
    }
}
