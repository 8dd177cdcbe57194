package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FairflowTest {
    @Test
    void autoAgreesWithTheDefiningRecursionOnRandomNetworks() {
        for (long seed = 0; seed < 24; seed++) {
            Network network = seed % 2 == 0
                    ? RandomNetworks.tree(seed, 4, 3, 0.5, 0.4)
                    : RandomNetworks.mesh(seed, 4, 3, 0.3, 0.4);
            Result result = Fairflow.solve(network);
            double[] throughputs = result.classes().stream()
                    .mapToDouble(c -> c.get(Metric.THROUGHPUT))
                    .toArray();
            assertClose(
                    throughputs,
                    DefiningRecursion.throughputs(Problem.of(network)),
                    result.accuracy() == Accuracy.EXACT ? 1e-9 : 1e-6);
        }
    }

    @Test
    void loadsThatSumToTheCapacityInDecimalsAreUnstable() {
        Network network = Network.builder()
                .link("l", 1)
                .trafficClass("a", c -> c.load(0.7))
                .trafficClass("b", c -> c.load(0.2))
                .trafficClass("c", c -> c.load(0.1))
                .build();
        assertThatThrownBy(() -> Fairflow.solve(network))
                .isInstanceOf(UnstableException.class)
                .hasMessageContaining("the load on link 'l' is 1 and the capacity is 1");
    }

    @Test
    void aMethodThatDoesNotApplySaysWhatToUse() {
        assertThatThrownBy(() -> Fairflow.solve(
                        Scenario.parse(Samples.STAR).model(), Options.defaults().withMethod(Method.TREE)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("use state-space");
    }

    @Test
    void aMethodThatCannotFinishIsRefusedAtOnce() {
        Network large = RandomNetworks.mesh(1, 12, 30, 0, 0.9);
        assertThatThrownBy(() -> Fairflow.solve(large, Options.defaults().withMethod(Method.STATE_SPACE)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("use link-trees");
    }

    @Test
    void sizesAreNeededOnlyWhereTheyMatter() {
        Scenario oneSize = Scenario.parse("unit: Mbit/s\n" + Samples.STAR).with("classes.x.mean_size", "1 MB");
        assertThat(Fairflow.solve(oneSize.model()).method()).isEqualTo(Method.STATE_SPACE);
        assertThatThrownBy(
                        () -> Fairflow.solve(oneSize.with("sharing", "max-min").model()))
                .hasMessageContaining("classes.y: has no mean_size");
    }

    @Test
    void aStaticSplitIsTheMixOfItsRoutes() {
        Result result = Fairflow.solve(Network.builder()
                .link("a", 1)
                .link("b", 3)
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("a"), Route.of("b"))
                                .split(Split.STATIC)
                                .load(2))
                .build());
        assertClose(result.meanFlows(), 2, 1e-12);
        assertClose(result.throughput("c"), 1, 1e-12);
        assertThat(result.link("b").get(Metric.LOAD)).isEqualTo(1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {Samples.LINK, Samples.TREE, Samples.STAR})
    void theEvaluatorGivesWhatSolvingEachPointGives(String text) {
        Scenario scenario = Scenario.parse(text);
        Network network = scenario.network();
        SplittableRandom random = new SplittableRandom(3);
        double[] loads = new double[3 * 11];
        Arrays.setAll(loads, k -> k == 4 ? 0 : network.classes().get(k % 3).load() * random.nextDouble());
        double[] results = new double[loads.length];
        double[] errors = new double[loads.length];
        Accuracy accuracy = Fairflow.prepare(network).evaluate(loads, results, errors);
        for (int k = 0; k < loads.length; k++) {
            Scenario point = scenario;
            for (int i = 0; i < 3; i++) {
                point = point.with("classes." + network.classes().get(i).name() + ".load", "" + loads[k / 3 * 3 + i]);
            }
            assertClose(
                    results[k],
                    Fairflow.solve(point.model()).classes().get(k % 3).get(Metric.THROUGHPUT),
                    1e-10);
            assertThat(errors[k]).isBetween(0.0, accuracy == Accuracy.EXACT ? 0 : 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "SIMD"})
    void theEvaluatorRefusesBadPoints(Kernel kernel) {
        Evaluator evaluator = Fairflow.prepare(
                Scenario.parse(Samples.LINK).network(), Options.defaults().withKernel(kernel));
        double[] results = new double[6];
        assertThatThrownBy(() -> evaluator.evaluate(new double[] {1, 1, 1, 50, 50, 1}, results))
                .isInstanceOf(UnstableException.class)
                .hasMessageStartingWith("point 1 is unstable");
        assertThatThrownBy(() -> evaluator.evaluate(new double[] {1, Double.NaN, 1}, results))
                .isInstanceOf(InvalidInputException.class);
        assertThat(evaluator.utilization(new double[] {1, 1, 1, 50, 50, 1}, 1)).isEqualTo(1.01);
    }

    /** Counted on the scalar kernel, since vectors are boxed until the JIT has compiled their loops. */
    @ParameterizedTest
    @ValueSource(strings = {Samples.LINK, Samples.TREE, Samples.LOSS})
    void aWarmEvaluatorAllocatesNothingPerPoint(String text) {
        Network network = Scenario.parse(text).network();
        Evaluator evaluator = Fairflow.prepare(network, Options.defaults().withKernel(Kernel.SCALAR));
        int classes = network.classes().size();
        double[] loads = new double[5000 * classes];
        Arrays.setAll(loads, k -> network.classes().get(k % classes).load() * (k + 1) / loads.length);
        double[] results = new double[loads.length];
        evaluator.evaluate(loads, results);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        evaluator.evaluate(loads, results);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
    }
}
