package org.fairflow.engine.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.junit.jupiter.api.Test;

class SweepPlanTest {
    /** Four cabinets of eight PONs, whose rates force a grid of 1 Mbit/s. */
    private static SweepSpec fineTree() {
        StringBuilder links = new StringBuilder("links:\n- {name: core, capacity: 40000}\n");
        StringBuilder classes = new StringBuilder("classes:\n");
        for (int pon = 0; pon < 32; pon++) {
            links.append(pon % 8 == 0 ? "- {name: olt" + pon / 8 + ", capacity: 14000, parent: core}\n" : "");
            links.append("- {name: pon" + pon + ", capacity: 2488, parent: olt" + pon / 8 + "}\n");
            for (int rate : new int[] {18, 37, 73, 147, 473, 940}) {
                classes.append("- {name: c" + pon + "-" + rate + ", route: [pon" + pon + "], load: 150, rate_limit: "
                        + rate + "}\n");
            }
        }
        return SweepSpec.of(ScenarioText.parse("tree", links.append(classes).toString(), Path.of("")));
    }

    @Test
    void onlyALongSweepThatAToleranceWouldSpeedUpIsAdvisedToGiveOne() {
        SweepSpec longOne = fineTree().vary("utilization", "0.1:0.9:1e7");
        assertThat(new SweepPlan(longOne).toleranceAdvice(2))
                .hasValueSatisfying(advice -> assertThat(advice).contains("minutes", "withTolerance"));
        assertThat(new SweepPlan(longOne.options(Options.defaults().withTolerance(1e-6))).toleranceAdvice(2))
                .isEmpty();
        assertThat(new SweepPlan(fineTree().vary("utilization", "0.1:0.9:100")).toleranceAdvice(2))
                .isEmpty();
    }

    @Test
    void aPointOfAConvergedSweepHasTheSameDigitsAloneAndIsWithinTheTolerance() {
        SweepSpec exact =
                fineTree().sample("classes.*.load", "uniform(0.3,1.5)", true).samples(12);
        SweepPlan plan = new SweepPlan(exact.options(Options.defaults().withTolerance(1e-6)));
        Map<Long, double[]> whole = new HashMap<>();
        Set<Accuracy> accuracies = new HashSet<>();
        plan.solve(
                0,
                plan.size(),
                block -> IntStream.range(0, block.count()).forEach(k -> {
                    whole.put(block.first() + k, figures(block, k));
                    accuracies.add(block.accuracy(k));
                }));
        assertThat(accuracies).contains(Accuracy.CONVERGED).doesNotContain(Accuracy.APPROXIMATE);
        long[] some = {2, 7, 11};
        assertThat(plan.solve(some, block -> assertThat(figures(block, 0)).containsExactly(whole.get(block.first())))
                        .ok())
                .isEqualTo(3);
        new SweepPlan(exact).solve(some, block -> {
            double[] truth = figures(block, 0);
            for (int i = 0; i < truth.length; i++) {
                assertThat(whole.get(block.first())[i]).isCloseTo(truth[i], withinPercentage(1e-4));
            }
        });
    }

    private static double[] figures(Block block, int point) {
        return IntStream.range(0, 192)
                .mapToDouble(figure -> block.figure(point, figure))
                .toArray();
    }
}
