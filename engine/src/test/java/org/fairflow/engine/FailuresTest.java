package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private static final Options QUICK = Options.defaults().withMethod(Method.BOUNDS);

    @Test
    void everyFailureIsWhatASolveFromScratchGives() {
        Random random = new Random(5);
        for (FailureKind kind : FailureKind.values()) {
            Network network = Backbones.random(random, 7).scaled(2);
            FailureStudy study = Failures.of(network, kind)
                    .atOnce(kind == FailureKind.GROUPS ? 2 : 1)
                    .options(QUICK)
                    .solve();
            assertThat(study.failures())
                    .hasSize(
                            switch (kind) {
                                case LINKS -> 13;
                                case NODES -> 7;
                                case GROUPS -> 3;
                            });
            Map<String, Result> results = new HashMap<>();
            for (FailureStudy.Outcome failure : study.failures()) {
                Result result = Fairflow.solve(network.withFailed(failure.failed()), QUICK.withOverloadAllowed(true));
                results.put(failure.name(), result);
                assertThat(failure.utilization()).isEqualTo(result.overall().get(Metric.UTILIZATION));
                assertThat(failure.cutOff())
                        .isEqualTo(result.classes().stream()
                                .filter(Figures::cutOff)
                                .map(Figures::name)
                                .toList());
                assertThat(failure.overloaded())
                        .isEqualTo(result.links().stream()
                                .filter(Figures::overloaded)
                                .map(Figures::name)
                                .toList());
                Figures worst = failure.worstClass().orElseThrow();
                assertThat(worst.get(Metric.THROUGHPUT)).isEqualTo(result.throughput(worst.name()));
            }
            for (FailureStudy.Worst link : study.links()) {
                String name = link.figures().name();
                assertThat(link.figures().get(Metric.UTILIZATION))
                        .isEqualTo(results.get(link.failure()).link(name).get(Metric.UTILIZATION))
                        .isEqualTo(results.values().stream()
                                .mapToDouble(r -> r.link(name).get(Metric.UTILIZATION))
                                .max()
                                .orElseThrow());
            }
            for (FailureStudy.Worst item :
                    kind == FailureKind.NODES ? List.<FailureStudy.Worst>of() : study.classes()) {
                assertThat(item.figures().get(Metric.THROUGHPUT))
                        .isEqualTo(results.values().stream()
                                .mapToDouble(r -> r.throughput(item.figures().name()))
                                .min()
                                .orElseThrow());
            }
        }
    }

    @Test
    void theStudyDoesNotDependOnTheThreads() {
        Failures failures = Failures.of(Backbones.random(new Random(8), 6), FailureKind.LINKS)
                .atOnce(2);
        FailureStudy one = failures.options(QUICK.withThreads(1)).solve();
        FailureStudy four = failures.options(QUICK.withThreads(4)).solve();
        assertThat(four.failures()).isEqualTo(one.failures());
        assertThat(four.links()).isEqualTo(one.links());
        assertThat(four.classes()).isEqualTo(one.classes());
    }

    @Test
    void aFailedNodeIsJudgedByTheClassesThatDoNotEndThere() {
        Network triangle = Network.builder()
                .between("a", "b", l -> l.capacity(10))
                .between("b", "c", l -> l.capacity(10))
                .between("a", "c", l -> l.capacity(4).metric(5))
                .trafficClass("ac", c -> c.endpoints("a", "c").load(3))
                .trafficClass("ab", c -> c.endpoints("a", "b").load(1))
                .build();
        FailureStudy.Outcome worst =
                Failures.of(triangle, FailureKind.NODES).solve().failures().get(0);
        assertThat(worst.name()).isEqualTo("b");
        assertThat(worst.cutOff()).containsExactly("ab");
        assertThat(worst.worstClass().orElseThrow().get(Metric.THROUGHPUT)).isCloseTo(1, within(1e-9));
        assertThatThrownBy(() -> Failures.of(triangle, FailureKind.GROUPS).solve())
                .hasMessageContaining("risk_groups");
    }
}
