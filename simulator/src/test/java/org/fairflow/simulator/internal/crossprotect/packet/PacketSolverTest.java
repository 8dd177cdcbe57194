package org.fairflow.simulator.internal.crossprotect.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.CrossProtect.Policy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.PacketSettings;
import org.fairflow.core.RateUnit;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.junit.jupiter.api.Test;

class PacketSolverTest {
    private static final Options OPTIONS =
            Options.defaults().withPrecision(0.05).withBudget(Duration.ofMillis(200));
    private static final double PACKET_TIME = 0.008;

    /** A tunnel of 1 Mbit/s with 20 kB flows and 10 kbit/s streams. */
    private static CrossProtect.Builder tunnel(double utilization) {
        return CrossProtect.builder()
                .unit(RateUnit.KBIT_PER_SECOND)
                .tunnel("t1", 1000)
                .minFairRate(Threshold.rate(40))
                .maxPriorityLoad(Threshold.fraction(0.8))
                .elastic(800 * utilization, 160)
                .streaming(200 * utilization, 10, 10);
    }

    private static Solution simulate(CrossProtect.Builder model) {
        return ((Plan) new PacketSolver().assess(model.build(), OPTIONS)).solve();
    }

    @Test
    void underOverloadAdmittedFlowsKeepAboutTheMinimumFairRateAndStreamsAShortDelay() {
        Solution solution = simulate(tunnel(1.5));
        Columns classes = solution.classes();
        assertClose(classes.get(Metric.THROUGHPUT, 0, 0), 40, 0.15);
        assertClose(classes.get(Metric.BLOCKING, 0, 0), 1 - 1 / 1.5, 0.05);
        assertClose(solution.links().get(Metric.UTILIZATION, 0, 0), 1, 0.01);
        assertClose(classes.get(Metric.THROUGHPUT, 0, 1), 10, 0.01);
        assertThat(classes.get(Metric.DELAY, 0, 1)).isBetween(PACKET_TIME / 2, 2 * PACKET_TIME);
        assertThat(classes.get(Metric.DELAY, 0, 0)).isGreaterThan(20 * PACKET_TIME);
        assertThat(classes.get(Metric.PACKET_LOSS, 0, 1)).isLessThan(1e-4);
    }

    @Test
    void aLoneFlowTakesTheTimeThatSlowStartNeeds() {
        Solution solution = simulate(tunnel(1)
                .elastic(0.5, 48, SizeDistribution.deterministic())
                .streaming(0, 10, 10)
                .packetSettings(PacketSettings.defaults().withRoundTripTime(0.2)));
        // Two packets, and four more from the first acknowledgement on.
        double duration = PACKET_TIME + 0.2 + 4 * PACKET_TIME + 0.2;
        assertClose(solution.classes().get(Metric.THROUGHPUT, 0, 0), 48 / duration, 0.002);
    }

    @Test
    void thePriorityLoadRefusesFlowsOfBothKinds() {
        Columns classes =
                simulate(tunnel(0.6).maxPriorityLoad(Threshold.rate(200))).classes();
        assertThat(classes.get(Metric.PRIORITY_BLOCKING, 0, 0)).isGreaterThan(0.1);
        assertThat(classes.get(Metric.PRIORITY_BLOCKING, 0, 1)).isGreaterThan(0.1);
        assertThat(classes.get(Metric.FAIR_RATE_BLOCKING, 0, 0)).isLessThan(0.001);
    }

    @Test
    void routingByMeasuredFairRateBlocksLessThanRandomRouting() {
        CrossProtect.Builder model = tunnel(2.7).tunnel("t2", 2000).minFairRate(Threshold.rate(100));
        double measured = simulate(model).overall().get(Metric.BLOCKING, 0, 0);
        double random = simulate(model.policy(Policy.RANDOM)).overall().get(Metric.BLOCKING, 0, 0);
        assertThat(measured).isStrictlyBetween(0.0, 0.6 * random);
    }

    @Test
    void aTinyBufferAndTimeOutCostPacketsButFlowsStillFinish() {
        PacketSettings harsh = PacketSettings.defaults().withBuffer(4).withFlowTimeout(0.5);
        Columns classes = simulate(tunnel(0.9).packetSettings(harsh)).classes();
        assertThat(classes.get(Metric.PACKET_LOSS, 0, 0)).isGreaterThan(0.05);
        assertClose(
                classes.get(Metric.THROUGHPUT, 0, 0) * classes.get(Metric.MEAN_FLOWS, 0, 0),
                720 * (1 - classes.get(Metric.BLOCKING, 0, 0)),
                0.03);
    }
}
