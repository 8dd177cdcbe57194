package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.Close;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class TreeBatchTest {
    private static final Network ACCESS = Trees.access(4, 8, 0.8, 50, 100, 300, 1000);

    private static List<Network> ofEveryScheme() {
        Network offGrid = Trees.offGrid(RandomNetworks.tree(3, 6, 7, 1, 0.5), 3, 0.5);
        return List.of(
                ACCESS,
                Trees.changed(ACCESS, Sharing.LOSS, r -> r),
                offGrid,
                Trees.changed(offGrid, Sharing.LOSS, r -> r));
    }

    @Test
    void changedLoadsGiveTheBitsOfAFreshSolve() {
        SplittableRandom random = new SplittableRandom(1);
        for (Network network : ofEveryScheme()) {
            Problem problem = Problem.of(network);
            TreeBatch batch = new TreeBatch(Trees.plan(network, Trees.SCALAR).trees, false);
            double[] loads = problem.loads();
            for (int point = 0; point < 20; point++) {
                int changed = random.nextInt(loads.length);
                loads[changed] = point % 4 == 0 ? 0 : problem.loads()[changed] * random.nextDouble(1.2);
                Solution solution = Solution.of(problem);
                batch.solveLoads(loads, 1, solution);
                Plan fresh = (Plan) new TreeSolver().assess(problem.withLoads(loads), Trees.SCALAR);
                assertThat(Trees.values(solution)).isEqualTo(Trees.values(fresh.solve()));
            }
        }
    }

    @Test
    void changedCapacitiesGiveTheBitsOfAFreshSolveOnTheGridOrOffIt() {
        double[] factors = {3, 1.5, 0.9, 1.0123456789, 0.87654321, 1, 2.4, 0.98};
        for (Network network : ofEveryScheme()) {
            Problem problem = Problem.of(network);
            int classes = problem.classCount();
            TreeBatch batch = new TreeBatch(Trees.plan(network, Trees.SCALAR).trees, false);
            for (int link = 0; link < 4; link++) {
                double own = problem.capacities()[link];
                double[] capacities = Arrays.stream(factors).map(f -> f * own).toArray();
                Solution solution = new Solution(factors.length, classes, problem.linkCount());
                batch.solveCapacityRange(problem.loads(), link, capacities, factors.length, solution);
                for (int k = 0; k < factors.length; k++) {
                    Network fresh = network.withCapacities(
                            Map.of(network.links().get(link).name(), capacities[k]));
                    assertThat(solution.accuracy(k)).isEqualTo(Accuracy.EXACT);
                    assertThat(Arrays.copyOfRange(Trees.values(solution), k * classes, (k + 1) * classes))
                            .isEqualTo(Trees.solve(fresh));
                }
            }
            Solution restored = Solution.of(problem);
            batch.solveLoads(problem.loads(), 1, restored);
            assertThat(Trees.values(restored)).isEqualTo(Trees.solve(network));
        }
    }

    @Test
    void onlyTheChangedPathIsFormedAgain() {
        Problem problem = Problem.of(ACCESS);
        TreeBatch batch = new TreeBatch(Trees.plan(ACCESS, Trees.SCALAR).trees, false);
        Solution solution = Solution.of(problem);
        double[] loads = problem.loads();
        batch.solveLoads(loads, 1, solution);
        assertThat(batch.recomputed()).isEqualTo(32 + 31 + 37);
        loads[0] /= 2;
        batch.solveLoads(loads, 1, solution);
        assertThat(batch.recomputed()).isEqualTo(1 + 5 + 3);
        batch.solveCapacityRange(loads, 2, new double[] {2345.6}, 1, solution);
        assertThat(batch.recomputed()).isEqualTo(1 + 5 + 3);
    }

    @Test
    void aWarmPointAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<Network> networks = new ArrayList<>(ofEveryScheme());
        networks.add(Trees.tested(ACCESS, Threshold.fraction(0.8)));
        networks.add(Trees.access(2, 8, 0.8, 18, 37, 73));
        networks.add(SubscriberLinesTest.random(34, Sharing.BALANCED));
        for (Network network : networks) {
            Problem problem = Problem.of(network);
            BatchSolver batch = batch(problem, Kernel.SCALAR);
            Solution solution = Solution.of(problem);
            double[] loads = problem.loads();
            double[] lighter = Arrays.stream(loads).map(load -> load / 2).toArray();
            long allocated = Long.MAX_VALUE;
            for (int round = 0; round < 10; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                batch.solveLoads(loads, 1, solution);
                batch.solveLoads(lighter, 1, solution);
                allocated = Math.min(allocated, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(allocated).isZero();
        }
    }

    @Test
    void pointsInLanesAgreeWithSingleSolvesAndDependOnNeitherTheKernelNorEachOther() {
        for (int seed = 0; seed < 60; seed++) {
            Network tree = RandomNetworks.tree(
                    seed, 2 + seed % 17, 2 + seed % 23, seed % 4 / 3.0, seed % 5 == 0 ? 0.99999 : 0.9);
            Network moved = tree.withCapacities(Map.of("l1", tree.links().get(1).capacity() + seed % 2 * 0.3));
            Problem problem = Problem.of(seed < 3 ? Trees.access(4, 8, 0.3 + 0.33 * seed, 10, 100, 300, 1000) : moved);
            int classes = problem.classCount();
            int points = 7;
            SplittableRandom random = new SplittableRandom(seed);
            double[] loads = new double[points * classes];
            Arrays.setAll(
                    loads,
                    k -> problem.loads()[k % classes] * (k < classes ? 1 : Math.max(0, random.nextDouble(-0.2, 1))));
            Solution together = new Solution(points, classes, problem.linkCount());
            batch(problem, Kernel.SIMD).solveLoads(loads, points, together);
            BatchSolver oneByOne = batch(problem, Kernel.SCALAR);
            for (int k = points - 1; k >= 0; k--) {
                double[] own = Arrays.copyOfRange(loads, k * classes, (k + 1) * classes);
                Solution alone = Solution.of(problem);
                oneByOne.solveLoads(own, 1, alone);
                assertThat(Arrays.copyOfRange(Trees.values(together), k * classes, (k + 1) * classes))
                        .isEqualTo(Trees.values(alone));
                Close.assertClose(
                        Trees.values(alone),
                        Trees.values(((Plan) new TreeSolver().assess(problem.withLoads(own), Trees.SCALAR)).solve()),
                        1e-11);
            }
        }
    }

    private static BatchSolver batch(Problem problem, Kernel kernel) {
        return ((Plan) new TreeSolver().assess(problem, Trees.SCALAR.withKernel(kernel)))
                .batching()
                .solver();
    }
}
