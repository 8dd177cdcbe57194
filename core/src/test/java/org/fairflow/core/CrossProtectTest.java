package org.fairflow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.fairflow.core.internal.model.Admission;
import org.fairflow.core.internal.problem.Admissions;
import org.junit.jupiter.api.Test;

class CrossProtectTest {
    private static CrossProtect.Builder oneTunnel() {
        return CrossProtect.builder()
                .tunnel("t1", 1)
                .minFairRate(Threshold.fraction(0.1))
                .maxPriorityLoad(Threshold.rate(0.7))
                .elastic(0.8, 0.5)
                .streaming(0.2, 0.05, 100);
    }

    private static Admission admission(CrossProtect model) {
        return Admissions.of(model, model.tunnels().get(0));
    }

    @Test
    void thresholdsAreExactDecimals() {
        Admission admission = admission(oneTunnel().build());
        assertThat(admission.maxStreams()).isEqualTo(14); // 0.7 / 0.05 is 13.999999999999998 in doubles
        assertThat(admission.maxElastic(14)).isEqualTo(3);
    }

    @Test
    void aFractionFollowsTheCapacity() {
        CrossProtect model = oneTunnel().build().withCapacities(Map.of("t1", Math.PI));
        assertThat(admission(model).maxElastic(0)).isEqualTo(10);
    }

    @Test
    void scalingMultipliesBothLoads() {
        CrossProtect model = oneTunnel().build().scaled(2);
        assertThat(model.elastic().load()).isEqualTo(1.6);
        assertThat(model.streaming().orElseThrow().load()).isEqualTo(0.4);
    }

    @Test
    void thresholdsThatAdmitNoFlowAreNamed() {
        assertThatThrownBy(oneTunnel().minFairRate(Threshold.rate(1.5))::build)
                .hasMessageStartingWith("min_fair_rate: 1.5 admits no flow to tunnel 't1'");
        assertThatThrownBy(oneTunnel().maxPriorityLoad(Threshold.fraction(0.04))::build)
                .hasMessageStartingWith("max_priority_load: 0.04 admits no streaming flow to tunnel 't1'");
    }

    @Test
    void faultsCarryTheScenarioPath() {
        assertThatThrownBy(() -> oneTunnel().tunnel("t2", 0)).hasMessageStartingWith("tunnels.t2.capacity:");
        assertThatThrownBy(oneTunnel().tunnel("t1", 1)::build).hasMessageStartingWith("tunnels.t1:");
        assertThatThrownBy(() -> oneTunnel().elastic(Double.NaN, 1)).hasMessageStartingWith("elastic.load:");
        assertThatThrownBy(CrossProtect.builder().tunnel("t1", 1)::build).hasMessageStartingWith("min_fair_rate:");
    }
}
