package org.fairflow.core.internal.approx.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Map;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.internal.approx.Examples;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;

/** The figures are those printed in Bonald, Penttinen and Virtamo (2006). */
class InterpolationSolverTest {
    private static double[] column(Network network, Metric metric) {
        return Examples.column(new InterpolationSolver(), network, metric);
    }

    @Test
    void givesTheStarItsParabola() {
        for (double r : new double[] {0.01, 0.3, 0.8, 0.999}) {
            assertClose(column(Examples.star(r), Metric.THROUGHPUT)[1], (1 - r) * (1 - r / 2), 1e-12);
            assertClose(column(Examples.star(r), Metric.LIGHT_SLOPE)[1], -1.5, 1e-12);
            assertClose(column(Examples.star(r), Metric.HEAVY_SLOPE)[1], -0.5, 1e-12);
        }
    }

    @Test
    void findsTheSlopesOfTheParkingLot() {
        double[] printed = {-0.5, -0.65, -0.8, -0.95, -1.1, -1.25};
        for (int k = 0; k < printed.length; k++) {
            Network network = Examples.parkingLot(1 - k / 10.0, k / 10.0);
            assertClose(column(network, Metric.LIGHT_SLOPE), new double[] {-2, printed[k]}, 1e-12);
            assertClose(column(network, Metric.HEAVY_SLOPE), new double[] {-2, k < 5 ? -2 : -2.0 / 3}, 1e-12);
        }
        assertClose(column(Examples.parkingLot(0.1, 0.6), Metric.HEAVY_SLOPE)[1], -1, 1e-12);
    }

    @Test
    void endsTheLineOfAClassAtItsOwnBottleneck() {
        Network network = Examples.parkingLot(0.1, 0.9);
        assertClose(column(network, Metric.THROUGHPUT)[0], 1, 1e-12);
        assertClose(column(network, Metric.HEAVY_SLOPE)[0], -1 / 0.9, 1e-12);
    }

    @Test
    void findsTheSlopesOfTheTree() {
        Network tree = Examples.tree(1, 1, 1, 1, 1, 1, 1, 1, 1);
        assertClose(column(tree, Metric.LIGHT_SLOPE)[8], -141.0 / 64, 1e-12);
        assertClose(column(tree, Metric.HEAVY_SLOPE)[8], -12, 1e-12);
    }

    @Test
    void findsTheSlopesAndEllipsoidOfTheBroadcastChannel() {
        Network channel = Examples.broadcast(2.5, 0.25);
        Problem problem = Problem.of(channel);
        FittedEllipsoid ellipsoid = new FittedEllipsoid(problem.region().gauge(), problem.loads());
        assertThat(new double[] {ellipsoid.axis(0), ellipsoid.axis(1), ellipsoid.exponent()})
                .containsExactly(new double[] {4.522, 0.535, 2.712}, within(5e-4));
        assertThat(column(channel, Metric.LIGHT_SLOPE)).containsExactly(new double[] {-4.986, -0.499}, within(5e-4));
        assertThat(column(channel, Metric.HEAVY_SLOPE)).containsExactly(new double[] {-4.689, -0.738}, within(5e-4));
        double[] exact = DefiningRecursion.throughputs(problem);
        for (int i = 0; i < exact.length; i++) {
            assertThat(column(channel, Metric.THROUGHPUT)[i])
                    .isCloseTo(exact[i], within(column(channel, Metric.ERROR)[i]));
        }
    }

    @Test
    void recoversAnEllipsoidOfThreeClassesBesideAnIdleOne() {
        Problem problem = Problem.of(Network.builder()
                .ellipsoid(3.5, Map.of("a", 2.0, "b", 1.0, "c", 5.0, "idle", 1.0))
                .trafficClass("a", c -> c.load(1))
                .trafficClass("b", c -> c.load(0.3))
                .trafficClass("c", c -> c.load(2))
                .trafficClass("idle", c -> c.load(0))
                .build());
        FittedEllipsoid fit = new FittedEllipsoid(problem.region().gauge(), problem.loads());
        assertClose(
                new double[] {fit.exponent(), fit.axis(0), fit.axis(1), fit.axis(2)},
                new double[] {3.5, 2, 1, 5},
                1e-7);
        assertThat(fit.covers(3)).isFalse();
    }
}
