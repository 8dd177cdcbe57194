package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.TreeSolver;
import org.junit.jupiter.api.Test;

/** Holds the state space's error against exact trees, with more classes and load than the defining recursion can bear. */
class StateSpaceOnTreesTest {
    private static final int NETWORKS = 200;
    private static final double[] UTILIZATIONS = {0.3, 0.6, 0.8, 0.9, 0.95, 0.99};

    /** What the exact method may be out by. */
    private static final double ORACLE_ERROR = 1e-11;

    @Test
    void theReportedErrorCoversTheTrueOne() {
        Options hurried = Options.defaults().withBudget(Duration.ofMillis(10));
        int solved = 0;
        int covered = 0;
        for (int seed = 0; seed < 2 * NETWORKS && solved < NETWORKS; seed++) {
            int classes = new SplittableRandom(seed).nextInt(3, 11);
            double utilization = UTILIZATIONS[seed / 2 % UTILIZATIONS.length];
            Problem problem = Problem.of(RandomNetworks.tree(seed, classes, classes, seed % 2 / 2.0, utilization));
            if (new StateSpaceSolver().assess(problem, hurried) instanceof Plan plan) {
                double ratio = trueOverReported(problem, plan.solve().classes());
                assertThat(ratio).as("seed %d", seed).isLessThan(10);
                solved++;
                covered += ratio <= 1 ? 1 : 0;
            }
        }
        assertThat(solved).isEqualTo(NETWORKS);
        assertThat(covered).isGreaterThanOrEqualTo(NETWORKS * 95 / 100);
    }

    private static double trueOverReported(Problem problem, Columns found) {
        Plan tree = (Plan) new TreeSolver().assess(problem, Options.defaults());
        double[] exact = tree.solve().classes().column(Metric.THROUGHPUT);
        double worst = 0;
        for (int i = 0; i < exact.length; i++) {
            double error = Math.abs(found.get(Metric.THROUGHPUT, 0, i) - exact[i]);
            worst = Math.max(worst, error / (found.get(Metric.ERROR, 0, i) + ORACLE_ERROR * exact[i]));
        }
        return worst;
    }
}
