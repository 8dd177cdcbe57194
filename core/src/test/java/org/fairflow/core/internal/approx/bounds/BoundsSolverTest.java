package org.fairflow.core.internal.approx.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.Examples;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;

class BoundsSolverTest {
    private static double[] column(Network network, Metric metric) {
        return Examples.column(new BoundsSolver(), network, metric);
    }

    @Test
    void boundsTheTreeWhoseFourLinksHaveThreeUnitsToSpare() {
        Network tree = Examples.tree(2, 2, 2, 1, 2, 2, 1, 1, 0.5);
        assertClose(column(tree, Metric.DETERMINISTIC)[8], 2.5, 1e-14);
        assertClose(column(tree, Metric.STORE_AND_FORWARD)[8], 2.5 / 4, 1e-14);
        assertClose(column(tree, Metric.PARKING_LOT)[8], 1 / (4 / 2.5 - 1 / 5.5 - 1 / 8.5 - 1 / 6.5), 1e-14);
    }

    @Test
    void theParkingLotBoundIsExactOnAParkingLot() {
        for (double limit : new double[] {0.3, 1, 1.7, 50}) {
            Network lot = Network.builder()
                    .link("outer", 7)
                    .link("slack", 9, "outer")
                    .link("middle", 4, "slack")
                    .link("inner", 2, "middle")
                    .trafficClass("far", c -> c.route("inner").load(0.7).rateLimit(limit))
                    .trafficClass("mid", c -> c.route("middle").load(0.6))
                    .trafficClass("near", c -> c.route("slack").load(1))
                    .build();
            assertClose(column(lot, Metric.PARKING_LOT)[0], DefiningRecursion.throughputs(Problem.of(lot))[0], 1e-10);
        }
    }

    @Test
    void saysWhichBoundsAreProvenAndWhichAreMissing() {
        Solution solution = Examples.solve(new BoundsSolver(), Examples.star(0.5), Options.defaults());
        assertThat(solution.classes().has(Metric.PARKING_LOT)).isFalse();
        assertThat(String.join(" ", solution.notes())).contains("proven", "conjectured", "no parking_lot for 3 of 3");
    }

    @Test
    void theErrorReachesBothBounds() {
        for (Network network : new Network[] {Examples.star(0.9), Examples.broadcast(2.5, 0.25)}) {
            double throughput = column(network, Metric.THROUGHPUT)[0];
            double below = throughput - column(network, Metric.LOWER)[0];
            double above = column(network, Metric.UPPER)[0] - throughput;
            assertThat(Math.min(below, above)).isPositive();
            assertClose(column(network, Metric.ERROR)[0], Math.max(below, above), 1e-12);
        }
    }
}
