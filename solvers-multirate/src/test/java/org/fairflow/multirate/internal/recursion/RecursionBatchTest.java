package org.fairflow.multirate.internal.recursion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;
import static org.fairflow.multirate.internal.Links.array;
import static org.fairflow.multirate.internal.Links.congestion;
import static org.fairflow.multirate.internal.Links.link;
import static org.fairflow.multirate.internal.Links.perClass;
import static org.fairflow.multirate.internal.Links.randomLoads;
import static org.fairflow.multirate.internal.Links.solve;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Kernel;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.Links;
import org.fairflow.multirate.internal.link.GridLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursionBatchTest {
    private static final double[] LIMITS = array(0.5, 1, 1, 3.5, 20, 150, 2000.25, 3000);
    private static final double CAPACITY = 2000.25;

    private static BatchSolver batch(Problem problem, Kernel kernel) {
        return Links.recursion(problem, Options.defaults().withKernel(kernel))
                .batching()
                .solver();
    }

    @ParameterizedTest
    @CsvSource({"SCALAR, BALANCED, 1", "SIMD, BALANCED, 1", "SCALAR, LOSS, 5", "SIMD, LOSS, 5"})
    void aLoadSweepEqualsSingleSolvesBitForBit(Kernel kernel, Sharing sharing, double highest) {
        Random random = new Random(3);
        int points = 37;
        int classes = LIMITS.length;
        double[] loads = new double[points * classes];
        for (int k = 1; k < points; k++) {
            double[] point = randomLoads(random, classes, highest * CAPACITY * random.nextDouble());
            System.arraycopy(point, 0, loads, k * classes, classes);
        }
        Problem problem = link(sharing, CAPACITY, LIMITS, new double[classes]);
        Solution solution = new Solution(points, classes, 1);
        batch(problem, kernel).solveLoads(loads, points, solution);
        assertThat(solution.kernel()).isEqualTo(kernel);
        for (int k = 0; k < points; k++) {
            Solution single = solve(problem.withLoads(Arrays.copyOfRange(loads, k * classes, (k + 1) * classes)));
            assertThat(perClass(solution, k)).containsExactly(perClass(single, 0));
            assertThat(Double.valueOf(congestion(solution, k))).isEqualTo(Double.valueOf(congestion(single, 0)));
        }
    }

    @ParameterizedTest
    @CsvSource({"BALANCED, 900, 1", "BALANCED, 900, 0", "BALANCED, 0.001, 1", "LOSS, 900, 0", "LOSS, 1e5, 1"})
    void aCapacitySweepAgreesWithSingleSolves(Sharing sharing, double load, double large) {
        Random random = new Random(4);
        double[] loads = randomLoads(random, LIMITS.length, load);
        for (int i = 4; i < loads.length; i++) {
            loads[i] *= large;
        }
        double least = sharing == Sharing.LOSS ? 0.1 : load;
        double[] capacities = random.doubles(200, least, CAPACITY)
                .map(capacity -> Math.ceil(capacity * 4) / 4)
                .toArray();
        capacities[7] = CAPACITY;
        capacities[8] = Math.max(least + 1, 150);
        BatchSolver batch = batch(link(sharing, CAPACITY, LIMITS, loads), Kernel.SCALAR);
        Solution all = new Solution(capacities.length, LIMITS.length, 1);
        batch.solveCapacityRange(loads, 0, capacities, capacities.length, all);
        for (int k = 0; k < capacities.length; k++) {
            Solution single = solve(link(sharing, capacities[k], LIMITS, loads));
            assertClose(perClass(all, k), perClass(single, 0), 1e-11);
            if (sharing == Sharing.BALANCED) {
                assertClose(congestion(all, k), congestion(single, 0), 1e-11);
                Links.assertSameWaiting(all, k, single, Arrays.stream(loads).sum() / capacities[k], 1e-11);
            }
            Solution alone = new Solution(1, LIMITS.length, 1);
            batch.solveCapacityRange(loads, 0, array(capacities[k]), 1, alone);
            assertThat(perClass(alone, 0)).containsExactly(perClass(all, k));
        }
    }

    @ParameterizedTest
    @CsvSource({"BALANCED", "LOSS"})
    void aCapacitySweepKeepsTheDigitsOfTinyProbabilities(Sharing sharing) {
        double[] limits = array(1, 3, 40);
        double[] loads = array(500, 100, 1e-60);
        double[] capacities = array(700, 1000, 1500, 2000, 2500, 50_000);
        Solution all = new Solution(capacities.length, limits.length, 1);
        batch(link(sharing, 50_000, limits, loads), Kernel.SCALAR)
                .solveCapacityRange(loads, 0, capacities, capacities.length, all);
        for (int k = 0; k < capacities.length; k++) {
            Solution single = solve(link(sharing, capacities[k], limits, loads));
            assertClose(perClass(all, k), perClass(single, 0), 1e-11);
            if (sharing == Sharing.BALANCED) {
                assertClose(congestion(all, k), congestion(single, 0), 1e-11);
            }
        }
    }

    /** The limits cover rings of several sizes, each number of demands below a strip, and loads that rescale often. */
    @ParameterizedTest
    @CsvSource({"BALANCED, 1", "LOSS, 1", "LOSS, 1e15"})
    void aPointInStripsEqualsTheScalarKernelBitForBit(Sharing sharing, double highest) {
        Random random = new Random(5);
        for (int trial = 0; trial < 200; trial++) {
            int longest = 35 << random.nextInt(6);
            double[] limits = Stream.of(
                            random.ints(32, longest).distinct().limit(3),
                            random.ints(trial % 4, 4, 32),
                            random.ints(random.nextInt(3), 2, 4),
                            IntStream.of(1))
                    .flatMapToDouble(IntStream::asDoubleStream)
                    .toArray();
            double capacity = longest + random.nextInt(20_000) / 4.0;
            double[] loads = randomLoads(random, limits.length, highest * capacity * random.nextDouble());
            Problem problem = link(sharing, capacity, limits, loads);
            Solution scalar = solveOn(problem, Kernel.SCALAR);
            Solution simd = solveOn(problem, Kernel.SIMD);
            assertThat(scalar.kernel()).isEqualTo(Kernel.SCALAR);
            assertThat(simd.kernel()).isEqualTo(Kernel.SIMD);
            assertThat(perClass(simd, 0)).containsExactly(perClass(scalar, 0));
            assertThat(Double.valueOf(congestion(simd, 0))).isEqualTo(Double.valueOf(congestion(scalar, 0)));
        }
    }

    @Test
    void aPointWithTooManyShortLimitsForStripsStaysScalar() {
        double[] limits = array(4, 5, 6, 7, 40, 50, 60);
        Problem problem = link(Sharing.BALANCED, 500, limits, randomLoads(new Random(6), limits.length, 400));
        assertThat(solveOn(problem, Kernel.SIMD).kernel()).isEqualTo(Kernel.SCALAR);
    }

    private static Solution solveOn(Problem problem, Kernel kernel) {
        return Links.recursion(problem, Options.defaults().withKernel(kernel)).solve();
    }

    @Test
    void aBatchShortOfMemoryFallsBackToOnePointAtATime() {
        double[] loads = randomLoads(new Random(8), LIMITS.length, 1500);
        GridLink link = GridLink.of(CAPACITY, LIMITS).orElseThrow();
        Solution solution = new Solution(1, LIMITS.length, 1);
        BatchSolver batch = new RecursionBatch(link, Kernel.SIMD, 100);
        batch.solveLoads(loads, 1, solution);
        assertThat(solution.kernel()).isEqualTo(Kernel.SCALAR);
        assertThat(perClass(solution, 0)).containsExactly(MultirateSolver.throughputs(link, loads));
    }

    @Test
    void unstablePointsAreLeftUnanswered() {
        BatchSolver batch = batch(link(Sharing.BALANCED, 10, array(1), array(5)), Kernel.SCALAR);
        Solution solution = new Solution(2, 1, 1);
        batch.solveCapacityRange(array(5), 0, array(5, 6), 2, solution);
        assertThat(solution.accuracy(0)).isNull();
        assertThat(solution.accuracy(1)).isNotNull();
    }

    /** The capacities lie on and beside the ends of stretches, and the greatest loads rescale many times within one. */
    @Test
    void aPassInStretchesAgreesWithSingleSolvesAndIgnoresTheOtherCapacities() {
        Random random = new Random(9);
        double[] limits = array(1, 37, 1024, 2500, 9000);
        for (int trial = 0; trial < 24; trial++) {
            Sharing sharing = trial % 2 == 0 ? Sharing.BALANCED : Sharing.LOSS;
            double load = array(0.5, 700, 3000, sharing == Sharing.LOSS ? 1e12 : 8000)[trial / 2 % 4];
            double[] loads = randomLoads(random, limits.length, load);
            Arrays.fill(loads, 1 + trial % 5, loads.length, 0);
            double[] capacities = DoubleStream.of(0.75, 30, 1023, 1024, 1025.5, 2048, 3524, 4096.25, 8999, 9000)
                    .filter(capacity -> sharing == Sharing.LOSS || capacity > load)
                    .toArray();
            GridLink link = GridLink.of(0, sharing == Sharing.LOSS, 9000, limits, array(1, 1, 1, 1, 1))
                    .orElseThrow();
            Solution all = new Solution(capacities.length, limits.length, 1);
            new LongCapacityPass(link).solve(loads, capacities, capacities.length, all);
            for (int k = 0; k < capacities.length; k++) {
                Solution single = solve(link(sharing, capacities[k], limits, loads));
                assertClose(perClass(all, k), perClass(single, 0), 1e-11);
                if (sharing == Sharing.BALANCED) {
                    assertClose(congestion(all, k), congestion(single, 0), 1e-11);
                }
                Solution alone = new Solution(1, limits.length, 1);
                new LongCapacityPass(link).solve(loads, array(capacities[k]), 1, alone);
                assertThat(perClass(alone, 0)).containsExactly(perClass(all, k));
            }
        }
    }
}
