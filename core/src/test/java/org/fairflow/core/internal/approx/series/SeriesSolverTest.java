package org.fairflow.core.internal.approx.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.Examples;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class SeriesSolverTest {
    private static double[] throughputs(Network network, int order) {
        return Examples.solve(new SeriesSolver(), network, Options.defaults().withOrder(order))
                .classes()
                .column(Metric.THROUGHPUT);
    }

    @Test
    void reachesTheDefiningRecursionAtLightLoad() {
        for (int seed = 0; seed < 20; seed++) {
            Network network = RandomNetworks.mesh(seed, 2 + seed % 4, 1 + seed % 4, seed % 3 / 2.0, 0.05);
            assertClose(throughputs(network, 18), DefiningRecursion.throughputs(Problem.of(network)), 1e-10);
        }
        Network channel = Examples.broadcast(1, 0.1);
        assertClose(throughputs(channel, 25), DefiningRecursion.throughputs(Problem.of(channel)), 1e-10);
    }

    @Test
    void findsTheSameTermsFromConnectedGroupsAsFromAllStates() {
        for (int seed = 0; seed < 30; seed++) {
            Network network = RandomNetworks.mesh(seed, 3 + seed % 12, 2 + seed % 11, seed % 3 / 2.0, 0.8);
            ReducedPolytope reduced = Bounds.of(Problem.of(network)).reduced();
            double[] loads = new double[reduced.kindCount()];
            for (int kind = 0; kind < loads.length; kind++) {
                loads[kind] = reduced.load(kind);
            }
            double[][] dense = Levels.terms(loads, new LinkRule(reduced), 5);
            double[][] sparse = Groups.terms(reduced, 5);
            for (int degree = 0; degree < dense.length; degree++) {
                assertThat(sparse[degree]).containsExactly(dense[degree], within(1e-10));
            }
        }
    }

    @Test
    void startsAtTheLowerBound() {
        Network network = RandomNetworks.mesh(5, 6, 8, 0.5, 0.7);
        assertClose(throughputs(network, 1), Examples.column(new SeriesSolver(), network, Metric.LOWER), 1e-14);
    }

    @Test
    void takesAHigherOrderFromAGreaterBudget() {
        Problem problem = Problem.of(RandomNetworks.mesh(1, 30, 132, 0, 0.8));
        Plan brief =
                (Plan) new SeriesSolver().assess(problem, Options.defaults().withBudget(Duration.ofMillis(50)));
        Plan longer = (Plan) new SeriesSolver().assess(problem, Options.defaults());
        assertThat(brief.seconds()).isLessThanOrEqualTo(0.05);
        assertThat(longer.seconds()).isBetween(0.05, 5.0);
        assertThat(longer.expectedError()).isLessThan(brief.expectedError());
    }

    @Test
    void declinesAnOrderOutOfReachAndNamesOneWithin() {
        Problem problem = Problem.of(RandomNetworks.mesh(1, 30, 132, 0, 0.8));
        Verdict verdict = new SeriesSolver().assess(problem, Options.defaults().withOrder(40));
        assertThat(((Verdict.Declined) verdict).reason()).contains("order 40").contains("fits the budget");
    }
}
