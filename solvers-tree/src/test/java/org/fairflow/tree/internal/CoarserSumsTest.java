package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.topology.Tree;
import org.junit.jupiter.api.Test;

class CoarserSumsTest {
    private static final double[][] PLANS = {
        {18, 37, 73, 150, 330, 940},
        {25, 50, 100, 500},
        {1, 100, 500},
        {24, 49, 99, 299},
        {11, 23, 47, 200},
        {3, 5, 8},
        {37, 74, 148, 75}
    };

    /** The trees have rates on or near a lattice, unequal mixes, idle and nearly full links, lines and classes with no load. */
    @Test
    void theEstimateCoversTheErrorAndKeepsWithinTheTolerance() {
        int coarser = 0;
        for (int seed = 0; seed < 12; seed++) {
            Network network = random(seed, 0);
            Solution fine = Trees.solveBy(network, CoarserSumsTest::fineThroughout);
            Solution exact = Trees.solveBy(network, Scheme.Grid::exact);
            assertWithin(exact, fine, 5e-11);
            for (double tolerance : new double[] {1e-6, 1e-3}) {
                Solution solution =
                        Trees.solveBy(network, tree -> Scheme.Grid.exact(tree).within(tolerance));
                assertWithin(solution, fine, tolerance);
                coarser += Arrays.equals(Trees.values(solution), Trees.values(exact)) ? 0 : 1;
            }
        }
        assertThat(coarser).isGreaterThan(12);
    }

    @Test
    void capacitiesOffTheGridOfTheRatesConverge() {
        int converged = 0;
        for (int seed = 0; seed < 4; seed++) {
            Network network = random(7 * (seed % 2) + seed, 0.5);
            Solution solution =
                    Trees.plan(network, Trees.SCALAR.withTolerance(1e-6)).solve();
            if (solution.accuracy(0) == Accuracy.CONVERGED) {
                assertWithin(solution, Trees.solveBy(network, Scheme.Grid::exact), 1e-6);
                converged++;
            }
        }
        assertThat(converged).isGreaterThan(2);
    }

    @Test
    void realPlansTakeCoarserGridsWithOrWithoutATolerance() {
        TreePlan plan = Trees.plan(Trees.access(6, 16, 0.9, PLANS[0]), Trees.SCALAR);
        Scheme.Grid grid = (Scheme.Grid) plan.trees.schemes.get(0);
        GridPass exact = (GridPass) Trees.run(grid, plan);
        GridPass tolerant = (GridPass) Trees.run(grid.within(1e-6), plan);
        assertThat(plan.expectedError()).isZero();
        assertThat(exact.level(16)).isPositive();
        assertThat(tolerant.level(16)).isGreaterThanOrEqualTo(6);
        assertThat(exact.level(grid.tree().root())).isGreaterThanOrEqualTo(6);
    }

    @Test
    void aBatchWithAToleranceGivesTheBitsOfAFreshSolveOnAnyKernelAndThreads() {
        for (double fraction : new double[] {0, 0.32}) {
            Problem problem = Problem.of(random(0, fraction));
            Options options = Trees.SCALAR.withTolerance(1e-6);
            BatchSolver batch = ((Plan) new TreeSolver().assess(problem, options))
                    .batching()
                    .solver();
            double[] loads = problem.loads();
            for (int point = 0; point < 4; point++) {
                for (int i = 0; i < (point % 2 == 0 ? 1 : loads.length); i++) {
                    loads[i] *= point % 3 == 0 ? 0.99 : 0.4;
                }
                Solution solution = Solution.of(problem);
                batch.solveLoads(loads, 1, solution);
                Solution fresh = ((TreePlan)
                                new TreeSolver().assess(problem.withLoads(loads), options.withKernel(Kernel.SIMD)))
                        .solve(2);
                assertThat(solution.accuracy(0)).isEqualTo(fresh.accuracy(0)).isEqualTo(Accuracy.CONVERGED);
                assertThat(Trees.values(solution)).isEqualTo(Trees.values(fresh));
                assertThat(solution.classes().column(Metric.ERROR))
                        .isEqualTo(fresh.classes().column(Metric.ERROR));
            }
        }
    }

    private static void assertWithin(Solution actual, Solution expected, double tolerance) {
        for (int i = 0; i < actual.classes().width(); i++) {
            double value = expected.classes().get(Metric.THROUGHPUT, 0, i);
            double error = actual.classes().get(Metric.ERROR, 0, i);
            assertThat(Math.abs(Trees.values(actual)[i] - value))
                    .isLessThanOrEqualTo(Math.min(error, tolerance * value));
            assertThat(error).isLessThanOrEqualTo(Math.max(2e-9, tolerance) * value);
            if (actual.classes().has(Metric.SPEED_TEST_PASS)) {
                double passError = Math.min(tolerance, actual.classes().get(Metric.SPEED_TEST_PASS_ERROR, 0, i));
                assertThat(actual.classes().get(Metric.SPEED_TEST_PASS, 0, i))
                        .isCloseTo(expected.classes().get(Metric.SPEED_TEST_PASS, 0, i), within(passError));
            }
        }
    }

    /** A coarse grid that has room for every point is the exact one, with no sum made coarser or left out. */
    static Scheme fineThroughout(Tree tree) {
        return new Scheme.Coarse(Scheme.Grid.exact(tree), 1 << 30);
    }

    /** Returns a tree of three levels, with {@code fraction} added to every capacity. */
    static Network random(int seed, double fraction) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        if (seed % 5 == 4) {
            builder.speedTest(Threshold.fraction(0.8));
        }
        double[] plans = PLANS[seed % PLANS.length];
        double rootLoad = 0;
        int rootMost = 0;
        for (int b = 0, branches = random.nextInt(2, 6); b < branches; b++) {
            double branchLoad = 0;
            int branchMost = 0;
            double busiest = random.nextDouble(0.05, 0.99);
            int capacity = random.nextInt(500, 1300);
            for (int l = 0, leaves = random.nextInt(2, 10); l < leaves; l++) {
                String leaf = "b" + b + "l" + l;
                builder.link(leaf, capacity + fraction, "b" + b);
                branchLoad +=
                        addClasses(leaf, plans, capacity * busiest * random.nextDouble(0.3, 1), seed, random, builder);
                branchMost += capacity;
            }
            branchLoad +=
                    random.nextInt(4) == 0 ? addClasses("b" + b, plans, branchLoad / 3, seed, random, builder) : 0;
            int own = capacityFor(branchLoad, branchMost, random);
            builder.link("b" + b, own + fraction, "root");
            rootLoad += branchLoad;
            rootMost += own;
        }
        return builder.link("root", capacityFor(rootLoad, rootMost, random) + fraction)
                .build();
    }

    private static int capacityFor(double load, int most, SplittableRandom random) {
        return 1 + (int) (load + Math.max(0, most - load) * Math.pow(random.nextDouble(0.1, 0.9), 2));
    }

    private static double addClasses(
            String link, double[] plans, double load, int seed, SplittableRandom random, Network.Builder builder) {
        double[] shares = random.doubles(plans.length)
                .map(u -> seed % 3 == 0 ? Math.pow(u, 6) : 0.3 + u)
                .toArray();
        double all = Arrays.stream(shares).sum();
        for (int k = 0; k < plans.length; k++) {
            double rate = plans[k];
            double own = load * shares[k] / all;
            builder.trafficClass(link + "c" + k, c -> {
                c.route(link).rateLimit(rate).load(own);
                if (seed % 4 == 3) {
                    c.subscribers(1 + (int) (own / rate * random.nextDouble(1, 8)));
                }
            });
        }
        if (seed % 6 == 5) {
            builder.trafficClass(link + "idle", c -> c.route(link).load(0));
        }
        return load;
    }

    @Test
    void linksFarFromSaturationAreLeftOutAndComeBackAsTheLoadGrows() {
        Network.Builder builder = Network.builder()
                .link("root", 60_000)
                .trafficClass("own", c -> c.route("root").load(500).rateLimit(30));
        for (int b = 0; b < 12; b++) {
            String branch = "b" + b;
            builder.link(branch, 6000, "root");
            for (int l = 0; l < 3; l++) {
                String leaf = branch + "l" + l;
                builder.link(leaf, 2500, branch)
                        .trafficClass(leaf, c -> c.route(leaf).load(1550).rateLimit(70));
            }
        }
        for (Network network :
                List.of(builder.build(), builder.speedTest(Threshold.rate(900)).build())) {
            TreePlan plan = Trees.plan(network, Trees.SCALAR);
            BatchSolver batch = new TreeBatch(plan.trees, false);
            for (double scale : new double[] {0.7, 1, 0.2, 0.7}) {
                Network scaled = network.scaled(scale);
                TreePlan fresh = Trees.plan(scaled, Trees.SCALAR);
                Scheme scheme = fresh.trees.schemes.get(0);
                assertThat(((GridPass) Trees.run(scheme, fresh))
                                        .level(scheme.tree().root())
                                < 0)
                        .isEqualTo(scale < 1);
                assertWithin(
                        Trees.solveBy(scaled, Scheme.Grid::exact),
                        Trees.solveBy(scaled, CoarserSumsTest::fineThroughout),
                        1e-12);
                Solution solution = Solution.of(Problem.of(network));
                batch.solveLoads(fresh.loads, 1, solution);
                assertThat(Trees.values(solution))
                        .isEqualTo(Trees.values(fresh.solve(2)))
                        .isEqualTo(Trees.values(fresh.solve(1)));
            }
        }
    }
}
