package org.fairflow.tree.internal.linktrees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Threshold;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.core.testing.ErrorTally;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.TreeSolver;
import org.junit.jupiter.api.Test;

class LinkTreesSolverTest {
    /** No constant was fitted to the networks from this seed on. */
    private static final int UNFITTED = 9000;

    private static final Options NAMED =
            Options.defaults().withMethod(Method.LINK_TREES).withThreads(1);

    private static Plan plan(Network network, Options options) {
        return (Plan) new LinkTreesSolver().assess(Problem.of(network), options);
    }

    private static Columns solve(Network network) {
        return plan(network, NAMED).solve().classes();
    }

    private static Columns byTree(Network network) {
        return ((Plan) new TreeSolver().assess(Problem.of(network), Options.defaults()))
                .solve()
                .classes();
    }

    /** Two leaves under a root, with costs of the class and of the link, subscribers and a speed test. */
    private static Network.Builder access() {
        return Network.builder()
                .link("root", 36)
                .link("east", 10)
                .link("west", 12)
                .speedTest(Threshold.fraction(0.5))
                .trafficClass(
                        "homes",
                        c -> c.routes(Route.withCosts(Map.of("east", 1.0, "root", 2.0)))
                                .rateLimit(3)
                                .subscribers(6)
                                .load(4))
                .trafficClass(
                        "free",
                        c -> c.routes(Route.withCosts(Map.of("east", 1.0, "root", 2.0)))
                                .load(1.5))
                .trafficClass(
                        "costly",
                        c -> c.routes(Route.withCosts(Map.of("west", 1.5, "root", 3.0)))
                                .rateLimit(2)
                                .load(4))
                .trafficClass(
                        "shops",
                        c -> c.route("root").rateLimit(5).subscribers(3).load(6));
    }

    @Test
    void isExactOnTreesAndSaysSo() {
        for (int seed = 0; seed < 30; seed++) {
            Network tree = RandomNetworks.tree(seed, 3 + seed, 5 + seed, seed % 3 / 2.0, 0.5 + seed / 61.0);
            Columns classes = solve(tree);
            assertClose(classes.column(Metric.THROUGHPUT), byTree(tree).column(Metric.THROUGHPUT), 1e-9);
            for (int i = 0; i < classes.width(); i++) {
                assertThat(classes.get(Metric.ERROR, 0, i)).isLessThan(1e-7 * classes.get(Metric.THROUGHPUT, 0, i));
            }
        }
    }

    @Test
    void isExactOnATreeWithCostsSubscribersAndSpeedTests() {
        Network tree = access().build();
        for (Metric metric : List.of(Metric.THROUGHPUT, Metric.SPEED_TEST_PASS)) {
            assertClose(solve(tree).column(metric), byTree(tree).column(metric), 1e-9);
        }
    }

    @Test
    void aClassWithNoLoadThatBreaksTheTreeChangesNoOther() {
        Columns tree = byTree(access().build());
        Columns mesh = solve(access().trafficClass(
                        "across", c -> c.route("east", "west").rateLimit(1).load(0))
                .build());
        for (Metric metric : List.of(Metric.THROUGHPUT, Metric.SPEED_TEST_PASS)) {
            assertClose(Arrays.copyOf(mesh.column(metric), 4), tree.column(metric), 1e-9);
        }
    }

    @Test
    void coversSubscribersOnAMeshAsIfEachLineWereALink() {
        ErrorTally tally = new ErrorTally();
        for (int seed = UNFITTED; seed < UNFITTED + 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Network.Builder merged = Network.builder();
            Network.Builder listed = Network.builder();
            for (int l = 0; l < 3; l++) {
                int capacity = random.nextInt(6, 12);
                merged.link("l" + l, capacity);
                listed.link("l" + l, capacity);
            }
            int[] firsts = new int[3];
            for (int i = 0, count = 0; i < 3; i++) {
                String[] route = {"l" + i, "l" + (i + 1) % 3};
                int lines = i == 2 ? 1 : 2 + (seed + i) % 2;
                int limit = random.nextInt(3, 7);
                double load = random.nextDouble(1, 2.2);
                merged.trafficClass(
                        "c" + i,
                        c -> c.route(route).rateLimit(limit).subscribers(lines).load(load));
                firsts[i] = count;
                for (int line = 0; line < lines; line++, count++) {
                    String name = "line" + count;
                    listed.link(name, limit)
                            .trafficClass(
                                    name, c -> c.route(route[0], route[1], name).load(load / lines));
                }
            }
            Options rough = Options.defaults().withThreads(1).withTolerance(1e-4);
            Columns exact = ((Plan) new StateSpaceSolver().assess(Problem.of(listed.build()), rough))
                    .solve()
                    .classes();
            Columns classes = solve(merged.build());
            for (int i = 0; i < 3; i++) {
                tally.add(
                        classes.get(Metric.THROUGHPUT, 0, i),
                        classes.get(Metric.ERROR, 0, i),
                        exact.get(Metric.THROUGHPUT, 0, firsts[i]),
                        1e-4);
            }
        }
        tally.assertHolds("subscribers");
        assertThat(tally.meanError()).isLessThan(0.01);
    }

    @Test
    void coversSpeedTestsOnAMesh() {
        ErrorTally tally = new ErrorTally();
        for (int seed = UNFITTED; seed < UNFITTED + 160; seed++) {
            Network mesh = RandomNetworks.mesh(seed, 3 + seed % 2, 3, seed % 4 == 0 ? 0.5 : 1, 0.3 + seed % 5 * 0.1);
            Network.Builder builder = Network.builder().speedTest(Threshold.fraction(0.4 + seed % 3 * 0.25));
            mesh.links().forEach(link -> builder.link(link.name(), link.capacity()));
            for (TrafficClass original : mesh.classes()) {
                builder.trafficClass(original.name(), c -> {
                    c.routes(original.routes()).load(original.load());
                    original.rateLimit().ifPresent(c::rateLimit);
                });
            }
            Columns classes = solve(builder.build());
            double[] exact = speedTests(Problem.of(builder.build()));
            for (int i = 0; i < 3; i++) {
                tally.add(
                        classes.get(Metric.SPEED_TEST_PASS, 0, i),
                        classes.get(Metric.SPEED_TEST_PASS_ERROR, 0, i),
                        exact[i],
                        1e-4);
            }
        }
        tally.assertHolds("speed tests");
        assertThat(tally.meanError()).isLessThan(0.01);
    }

    /** Sums over the states of three classes, with the rates that the balance function gives in each. */
    private static double[] speedTests(Problem problem) {
        int most = 36;
        int[] strides = {1, most, most * most};
        Polytope polytope = problem.region().polytope().orElseThrow();
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        double[] tests = problem.speedTestRates().orElseThrow();
        double[] weights = new double[most * most * most];
        double[] passes = {1, 1, 1};
        double[] rates = new double[3];
        double total = 1;
        weights[0] = 1;
        for (int state = 1; state < weights.length; state++) {
            for (int i = 0; i < 3; i++) {
                int flows = state / strides[i] % most;
                rates[i] = flows == 0 ? 0 : loads[i] * weights[state - strides[i]];
                weights[state] = Math.max(weights[state], flows == 0 ? 0 : rates[i] / (flows * limits[i]));
            }
            weights[state] = Math.max(weights[state], polytope.of(rates));
            total += weights[state];
            for (int i = 0; i < 3; i++) {
                rates[i] += tests[i] * weights[state];
                passes[i] += polytope.of(rates) <= weights[state] * (1 + 1e-9) ? weights[state] : 0;
                rates[i] -= tests[i] * weights[state];
            }
        }
        for (int i = 0; i < 3; i++) {
            passes[i] /= total;
        }
        return passes;
    }

    @Test
    void aBatchGivesEachPointWhatASolveOfItsOwnGives() {
        Network mesh = RandomNetworks.mesh(1, 12, 40, 0.5, 0.7);
        double[] scales = {1.3, 0.01, 0.8};
        double[] base = Problem.of(mesh).loads();
        double[] loads = new double[scales.length * base.length];
        Arrays.setAll(loads, k -> scales[k / base.length] * base[k % base.length]);
        Solution batch = new Solution(scales.length, base.length, 12);
        plan(mesh, NAMED).batching().solver().solveLoads(loads, scales.length, batch);
        for (int point = 0; point < scales.length; point++) {
            assertThat(batch.accuracy(point)).isEqualTo(Accuracy.APPROXIMATE);
            Columns alone = solve(mesh.scaled(scales[point]));
            for (Metric metric : List.of(Metric.THROUGHPUT, Metric.ERROR, Metric.LOWER)) {
                double[] row = Arrays.copyOfRange(
                        batch.classes().column(metric), point * base.length, (point + 1) * base.length);
                assertClose(row, alone.column(metric), 1e-9);
            }
        }
    }

    @Test
    void aSmallBudgetTakesACheaperVersionThatAgreesWithinTheErrors() {
        Network mesh = RandomNetworks.mesh(2, 60, 2000, 0.5, 0.85);
        Plan cheap = plan(mesh, NAMED.withBudget(Duration.ofMillis(5)));
        assertThat(cheap.seconds())
                .isLessThanOrEqualTo(0.005)
                .isLessThan(plan(mesh, NAMED).seconds() / 2);
        Columns rough = cheap.solve().classes();
        Columns fine = solve(mesh);
        int apart = 0;
        for (int i = 0; i < fine.width(); i++) {
            double distance = Math.abs(rough.get(Metric.THROUGHPUT, 0, i) - fine.get(Metric.THROUGHPUT, 0, i));
            apart += distance <= rough.get(Metric.ERROR, 0, i) + fine.get(Metric.ERROR, 0, i) ? 0 : 1;
        }
        assertThat(apart).isLessThan(fine.width() / 100);
    }
}
