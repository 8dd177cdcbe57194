package org.fairflow.core.internal.approx.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.List;
import java.util.Map;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static void assertHold(Network network) {
        Problem problem = Problem.of(network);
        Bounds loose = Bounds.of(problem);
        Bounds bounds = loose.linear() ? loose.tightened() : loose;
        double[] exact = DefiningRecursion.throughputs(problem);
        for (int i = 0; i < exact.length; i++) {
            assertThat(exact[i]).isBetween(bounds.lower(i) * (1 - 1e-10), bounds.upper(i) * (1 + 1e-10));
        }
    }

    @Test
    void holdOnMeshesWithAndWithoutRateLimits() {
        for (int seed = 0; seed < 30; seed++) {
            assertHold(RandomNetworks.mesh(seed, 2 + seed % 4, 3, seed % 3 / 2.0, 0.1 + 0.1 * (seed % 4)));
        }
    }

    @Test
    void holdOnSmoothSets() {
        for (int k = 0; k < 12; k++) {
            double limit = k % 3 == 0 ? 0.1 : 100;
            Network.Builder builder = k % 2 == 0
                    ? Network.builder().ellipsoid(1 + k, Map.of("a", 2.0, "b", 1.0))
                    : Network.builder().broadcast(0.5, Map.of("a", 3.0 * k, "b", 0.0));
            builder.trafficClass("a", c -> c.load(1).rateLimit(limit)).trafficClass("b", c -> c.load(0.3));
            assertHold(RandomNetworks.atUtilization(builder.build(), 0.05 + 0.06 * k));
        }
    }

    @Test
    void theTightenedLowerBoundIsExactOnALineOfEqualLinks() {
        Network.Builder line = Network.builder()
                .trafficClass("through", c -> c.route("a", "b", "c").load(3));
        for (String link : List.of("a", "b", "c")) {
            line.link(link, 10).trafficClass(link, c -> c.route(link).load(link.equals("b") ? 5 : 2));
        }
        Bounds loose = Bounds.of(Problem.of(line.build()));
        assertClose(loose.tightened().lower(0), 1 / (1 / 2.0 + 2 / 5.0 - 2 / 7.0), 1e-10);
        assertThat(loose.lower(0)).isLessThan(0.9 * loose.tightened().lower(0));
    }

    @Test
    void meetWhereTheOtherLinksAreImplied() {
        Bounds bounds = Bounds.of(Problem.of(Network.builder()
                .link("root", 5)
                .link("left", 2, "root")
                .link("twin", 2, "left")
                .link("right", 3, "root")
                .link("unused", 1)
                .trafficClass("a", c -> c.route("twin").load(1.5))
                .trafficClass("b", c -> c.route("right").load(2))
                .build()));
        assertClose(new double[] {bounds.lower(0), bounds.lower(1)}, new double[] {0.5, 1}, 1e-14);
        assertClose(new double[] {bounds.upper(0), bounds.upper(1)}, new double[] {0.5, 1}, 1e-14);
    }

    @Test
    void clipThroughputsAndErrors() {
        Problem problem = Problem.of(RandomNetworks.mesh(3, 3, 3, 1, 0.8));
        Bounds bounds = Bounds.of(problem);
        Solution solution = Solution.of(problem);
        solution.classes().set(Metric.THROUGHPUT, 1e9, Double.NaN, bounds.lower(2));
        solution.classes().set(Metric.ERROR, 1e9, Double.NaN, 1e-13);
        bounds.clip(solution);
        assertThat(solution.classes().column(Metric.THROUGHPUT))
                .containsExactly(bounds.upper(0), bounds.lower(1), bounds.lower(2));
        assertThat(solution.classes().column(Metric.ERROR))
                .containsExactly(bounds.upper(0) - bounds.lower(0), bounds.upper(1) - bounds.lower(1), 1e-13);
        assertThat(solution.classes().get(Metric.UPPER, 0, 1)).isEqualTo(bounds.upper(1));
    }
}
