package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.internal.statespace.Cases.plan;
import static org.fairflow.core.internal.statespace.Cases.ring;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.series.SeriesSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what a plan expects against what its solve then does. */
class RecursionPlanTest {
    @ParameterizedTest
    @CsvSource({"8, 0.7", "12, 0.5"})
    void theErrorExpectedOnARingIsNotFarBelowTheOneReported(int classes, double utilization) {
        Plan plan = plan(ring(classes, utilization), Options.defaults().withBudget(Duration.ofMillis(500)));
        Solution solution = plan.solve();
        double reported = solution.classes().get(Metric.ERROR, 0, 0) / Cases.throughputs(solution)[0];
        assertThat(plan.expectedError()).isGreaterThan(reported / 10);
    }

    /** The series is out by 5% on both, and the state space by less than 1%. */
    @ParameterizedTest
    @CsvSource({"5, 0.95", "6, 0.9"})
    void aSmallRingNearSaturationIsNotLeftToTheSeries(int classes, double utilization) {
        Network network = ring(classes, utilization);
        Options options = Options.defaults().withBudget(Duration.ofSeconds(2));
        Plan series = (Plan) new SeriesSolver().assess(Problem.of(network), options);
        assertThat(plan(network, options).expectedError()).isLessThan(series.expectedError());
    }

    @Test
    void aLinearProgramIsAllowedMicrosecondsForEachState() {
        Network.Builder builder = Network.builder();
        Map<String, Double> rates = new HashMap<>();
        for (int i = 0; i < 12; i++) {
            builder.trafficClass("c" + i, c -> c.load(0.04));
            rates.put("c" + i, 1.0);
        }
        for (int schedule = 0; schedule < 30; schedule++) {
            builder.schedule(rates);
        }
        AtomicLong calls = new AtomicLong();
        Region counted = () -> point -> {
            calls.incrementAndGet();
            return Math.sqrt(Arrays.stream(point).map(rate -> rate * rate).sum());
        };
        Options options = Options.defaults().withBudget(Duration.ofSeconds(1)).withTolerance(1e-12);
        ((Plan) new StateSpaceSolver().assess(Problem.of(builder.build(), draft -> counted), options)).solve();
        assertThat(calls.get()).isBetween(10_000L, 300_000L);
    }

    @Test
    void aBatchGoesAsDeepAsASolveAndBothSayWhenTheHeapStoppedThem() {
        Network network = ring(5, 0.8);
        for (long memory : new long[] {1L << 20, 1L << 30}) {
            Plan plan = plan(network, Options.defaults().withMemory(memory));
            Solution alone = plan.solve();
            Solution batch = new Solution(1, 5, 5);
            plan.batching().solver().solveLoadLine(Problem.of(network).loads(), new double[] {1}, 1, batch);
            boolean cramped = memory == 1L << 20;
            assertThat(Cases.throughputs(batch)).isEqualTo(Cases.throughputs(alone));
            assertThat(alone.accuracy(0)).isEqualTo(cramped ? Accuracy.APPROXIMATE : Accuracy.CONVERGED);
            assertThat(List.of(plan.shortOfMemory(), alone.shortOfMemory(0), batch.shortOfMemory(0)))
                    .containsOnly(cramped);
            assertThat(plan.bytes()).isLessThanOrEqualTo(memory / 3.0);
        }
    }
}
