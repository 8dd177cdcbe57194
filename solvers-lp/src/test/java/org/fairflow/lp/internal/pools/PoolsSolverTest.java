package org.fairflow.lp.internal.pools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.junit.jupiter.api.Test;

class PoolsSolverTest {
    private static final Options OPTIONS = Options.defaults().withMethod(Method.POOLS);

    private static Network.Builder servers(double... capacities) {
        Network.Builder builder = Network.builder();
        for (int k = 0; k < capacities.length; k++) {
            builder.link("s" + k, capacities[k]);
        }
        return builder;
    }

    private static void add(Network.Builder builder, String name, double load, int... servers) {
        builder.trafficClass(
                name,
                c -> c.load(load)
                        .routes(Arrays.stream(servers)
                                .mapToObj(k -> Route.of("s" + k))
                                .toList()));
    }

    /** The method never looks at the region, so none is listed. */
    private static Verdict assess(Network.Builder builder, Options options) {
        return new PoolsSolver().assess(Problem.of(builder.build(), draft -> () -> rates -> 0), options);
    }

    private static double[] throughputs(Network.Builder builder) {
        Solution solution = ((Plan) assess(builder, OPTIONS)).solve();
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.EXACT);
        return solution.classes().column(Metric.THROUGHPUT);
    }

    private static Network.Builder ring(int[] order, int width, double load) {
        double[] ones = new double[order.length];
        Arrays.fill(ones, 1);
        Network.Builder builder = servers(ones);
        for (int i = 0; i < order.length; i++) {
            add(
                    builder,
                    "c" + i,
                    load,
                    IntStream.range(i, i + width)
                            .map(k -> order[k % order.length])
                            .toArray());
        }
        return builder;
    }

    @Test
    void aSolverThatIsUsedAgainAnswersAsANewOneWould() {
        PoolsSolver used = new PoolsSolver();
        for (int trial = 0; trial < 4; trial++) {
            Network.Builder builder = servers(new double[] {1 + trial, 2, 3, 4});
            add(builder, "x", 0.7, 0, 1);
            add(builder, "y", 0.9, 1, 2);
            add(builder, "z", 1.1, trial < 2 ? new int[] {2, 3} : new int[] {0, 2, 3});
            Plan again = (Plan) used.assess(Problem.of(builder.build(), draft -> () -> rates -> 0), Options.defaults());
            assertThat(again.solve().classes().column(Metric.THROUGHPUT)).containsExactly(throughputs(builder));
            assertThat(again.seconds()).isEqualTo(((Plan) assess(builder, Options.defaults())).seconds());
        }
    }

    @Test
    void smallPoolsWithCostsMatchTheDefinition() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            Network.Builder builder = servers(random.doubles(5, 1, 3).toArray());
            for (int i = 0; i < 3; i++) {
                double cost = random.nextInt(1, 4) / 2.0;
                double load = random.nextDouble(0.02, 0.15);
                List<Route> routes = random.ints(random.nextInt(1, 4), 0, 5)
                        .distinct()
                        .mapToObj(k -> Route.withCosts(Map.of("s" + k, cost)))
                        .toList();
                builder.trafficClass("c" + i, c -> c.load(load).routes(routes));
            }
            assertClose(
                    throughputs(builder),
                    DefiningRecursion.throughputs(Problem.of(builder.build(), ProgrammedRegions::of)),
                    1e-11);
        }
    }

    /** Returns G and then its derivatives, by the recursion over every subset with nothing factored or merged. */
    private static double[] overEverySubset(double[] capacities, int[] masks, double[] loads) {
        double[][] values = new double[1 << capacities.length][masks.length + 1];
        values[0][0] = 1;
        for (int set = 1; set < values.length; set++) {
            double spare = 0;
            for (int k = 0; k < capacities.length; k++) {
                for (int j = 0; j <= masks.length && (set >> k & 1) == 1; j++) {
                    values[set][j] += capacities[k] * values[set ^ (1 << k)][j];
                }
                spare += (set >> k & 1) * capacities[k];
            }
            for (int i = 0; i < masks.length; i++) {
                spare -= (masks[i] & ~set) == 0 ? loads[i] : 0;
            }
            values[set][0] /= spare;
            for (int i = 0; i < masks.length; i++) {
                values[set][i + 1] = (values[set][i + 1] + ((masks[i] & ~set) == 0 ? values[set][0] : 0)) / spare;
            }
        }
        return values[values.length - 1];
    }

    @Test
    void arcsScatteredSetsAndIdleClassesMatchTheRecursionOverEverySubset() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 300; trial++) {
            int n = random.nextInt(2, 11);
            double[] capacities = random.doubles(n, 1, 2).toArray();
            Network.Builder builder = servers(capacities);
            int[] masks = new int[random.nextInt(1, 13)];
            double[] loads = new double[masks.length];
            for (int i = 0; i < masks.length; i++) {
                int first = random.nextInt(n);
                int width = random.nextInt(1, 5);
                int[] own = (random.nextInt(3) < trial % 4
                                ? random.ints(width, 0, n)
                                : IntStream.range(first, first + width).map(k -> k % n))
                        .distinct()
                        .toArray();
                masks[i] = Arrays.stream(own).map(k -> 1 << k).sum();
                loads[i] = random.nextInt(5) == 0 ? 0 : random.nextDouble(0.99) * own.length / masks.length;
                add(builder, "c" + i, loads[i], own);
            }
            double[] values = overEverySubset(capacities, masks, loads);
            assertClose(
                    throughputs(builder),
                    IntStream.range(0, masks.length)
                            .mapToDouble(i -> values[0] / values[i + 1])
                            .toArray(),
                    1e-11);
        }
    }

    @Test
    void aRingOfAHundredIsQuickInAnyOrderOfItsLinks() {
        int[] order = IntStream.range(0, 100).map(k -> k * 37 % 100).toArray();
        Network.Builder ring = ring(order, 3, 0.7);
        assertThat(((Plan) assess(ring, OPTIONS)).seconds()).isLessThan(0.1);
        for (double throughput : throughputs(ring)) {
            assertClose(throughput, 1.23472, 5e-6);
        }
    }

    /** Each server has its own class and G is about 1000^130, while an idle class on each pair joins them all. */
    @Test
    void aConstantPastTheRangeOfADoubleDoesNoHarm() {
        Network.Builder builder = ring(IntStream.range(0, 130).toArray(), 2, 0);
        for (int k = 0; k < 130; k++) {
            add(builder, "own" + k, 0.999, k);
        }
        Network.Builder pair = servers(1, 1);
        add(pair, "both", 0, 0, 1);
        add(pair, "one", 0.999, 0);
        add(pair, "two", 0.999, 1);
        double[] throughputs = throughputs(builder);
        assertClose(throughputs[0], throughputs(pair)[0], 1e-9);
        assertClose(throughputs[200], 0.001, 1e-9);
    }

    @Test
    void aBatchGivesEachPointTheBitsOfItsOwnSolve() {
        int[] order = IntStream.range(0, 6).toArray();
        double[] loads = IntStream.range(0, 18)
                .mapToDouble(k -> k < 6 ? 0.9 : k < 12 ? 1.5 : 0.2)
                .toArray();
        Solution solution = new Solution(3, 6, 6);
        ((Plan) assess(ring(order, 2, 0.5), OPTIONS)).batching().solver().solveLoads(loads, 3, solution);
        assertThat(solution.accuracy(1)).isNull();
        assertThat(Arrays.copyOfRange(solution.classes().column(Metric.THROUGHPUT), 12, 18))
                .isEqualTo(throughputs(ring(order, 2, 0.2)));
    }

    @Test
    void itDeclinesWhatIsNoPoolOrTooLarge() {
        assertThat(reason(
                        servers(1, 1).trafficClass("c", c -> c.route("s0", "s1").load(0)), OPTIONS))
                .contains("several links");
        assertThat(reason(
                        servers(1, 1)
                                .trafficClass(
                                        "c",
                                        c -> c.routes(Route.of("s0"), Route.of("s1"))
                                                .rateLimit(1.5)
                                                .load(0)),
                        OPTIONS))
                .contains("rate limit");
        Network.Builder tangle = ring(IntStream.range(0, 60).toArray(), 2, 0.1);
        for (int k = 0; k < 60; k++) {
            add(tangle, "chord" + k, 0.1, k, (7 * k + 11) % 60);
        }
        assertThat(reason(tangle, OPTIONS)).contains("too many connected subsets for the budget");
        assertThat(assess(ring(IntStream.range(0, 40).toArray(), 3, 0.5), OPTIONS.withMemory(1 << 19))
                        .shortOfMemory())
                .isTrue();
    }

    private static String reason(Network.Builder builder, Options options) {
        return ((Verdict.Declined) assess(builder, options)).reason();
    }
}
