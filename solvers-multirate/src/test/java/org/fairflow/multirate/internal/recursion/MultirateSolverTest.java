package org.fairflow.multirate.internal.recursion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.Sharing.BALANCED;
import static org.fairflow.core.Sharing.LOSS;
import static org.fairflow.core.testing.Close.assertClose;
import static org.fairflow.multirate.internal.Links.UNLIMITED;
import static org.fairflow.multirate.internal.Links.array;
import static org.fairflow.multirate.internal.Links.congestion;
import static org.fairflow.multirate.internal.Links.link;
import static org.fairflow.multirate.internal.Links.perClass;
import static org.fairflow.multirate.internal.Links.randomLoads;
import static org.fairflow.multirate.internal.Links.solve;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.multirate.internal.Links;
import org.fairflow.multirate.internal.PrintedRecursion;
import org.fairflow.multirate.internal.link.GridLink;
import org.junit.jupiter.api.Test;

class MultirateSolverTest {
    @Test
    void agreesWithTheDefinitionsOnAndOffTheGrid() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double capacity = (10 + random.nextInt(30)) / 10.0;
            double[] limits = random.ints(1 + random.nextInt(3), 1, 12)
                    .mapToDouble(k -> k * 3 / 10.0)
                    .toArray();
            Problem elastic = link(BALANCED, capacity, limits, randomLoads(random, limits.length, 0.3 * capacity));
            assertClose(perClass(solve(elastic), 0), DefiningRecursion.throughputs(elastic), 1e-12);
            Problem loss = link(LOSS, capacity, limits, randomLoads(random, limits.length, 1.5 * capacity));
            assertClose(perClass(solve(loss), 0), DefiningRecursion.blocking(loss), 1e-12);
        }
    }

    @Test
    void agreesWithThePrintedRecursion() {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            int capacity = 2 + random.nextInt(60);
            double[] limits = random.ints(4, 1, capacity + 3).asDoubleStream().toArray();
            limits[0] = trial % 2 == 0 ? capacity : limits[0];
            double utilization = array(1e-9, 0.001, 0.5, 0.9, 0.999999)[trial % 5];
            assertMatchesPrinted(capacity, limits, randomLoads(random, 4, utilization * capacity));
        }
    }

    @Test
    void passesTheRangeOfADouble() {
        assertMatchesPrinted(5000, array(1, 7, 900), array(3500, 1000, 300));
    }

    @Test
    void tinyProbabilitiesKeepTheirDigits() {
        assertThat(assertMatchesPrinted(2000, array(1, 3), array(500, 100))).isBetween(1e-300, 1e-200);
        assertThat(congestion(solve(link(BALANCED, 1e5, array(1, 3), array(500, 100))), 0))
                .isZero();
    }

    private static double assertMatchesPrinted(int capacity, double[] limits, double[] loads) {
        PrintedRecursion printed = new PrintedRecursion(capacity, limits, loads);
        Solution elastic = solve(link(BALANCED, capacity, limits, loads));
        Solution loss = solve(link(LOSS, capacity, limits, loads));
        for (int i = 0; i < limits.length; i++) {
            assertClose(perClass(elastic, 0)[i], printed.throughput(i), 1e-12);
            assertClose(perClass(loss, 0)[i], printed.blocking(i), 1e-12);
        }
        assertClose(congestion(elastic, 0), printed.congestion(), 1e-12);
        return printed.congestion();
    }

    @Test
    void matchesErlangsFormulasOnAHundredMillionSteps() {
        int servers = 100_000_000;
        double load = servers - 30_000;
        double waiting = Links.erlangC(servers, load);
        Solution solution = solve(link(BALANCED, servers, array(1, 1_000_000), array(load, 0)));
        assertClose(perClass(solution, 0)[0], 1 / (1 + waiting / (servers - load)), 1e-12);
        assertClose(congestion(solution, 0), waiting * load / servers, 1e-10);
    }

    @Test
    void lossTakesAnyOverload() {
        double[] loads = array(1e21, 1e22);
        PrintedRecursion printed = new PrintedRecursion(301, array(2, 5), loads);
        assertClose(
                perClass(solve(link(LOSS, 301, array(2, 5), loads)), 0),
                array(printed.blocking(0), printed.blocking(1)),
                1e-12);
        assertThat(reason(link(LOSS, 10, array(1), array(1e100)))).contains("the load is more than");
    }

    @Test
    void idleAndUnlimitedClassesNeedNoSpecialCare() {
        double[] limits = array(5, 500, UNLIMITED, 20);
        double[] idle = perClass(solve(link(BALANCED, 100, limits, array(12, 20, 15, 0))), 0);
        assertClose(idle, perClass(solve(link(BALANCED, 100, limits, array(12, 20, 15, 1e-12))), 0), 1e-12);
        assertClose(idle[2], 53, 1e-15);
        Solution empty = solve(link(BALANCED, 100, limits, new double[4]));
        assertClose(perClass(empty, 0), array(5, 100, 100, 20), 1e-15);
        assertThat(congestion(empty, 0)).isZero();
        assertClose(congestion(solve(link(BALANCED, 8, array(UNLIMITED), array(2))), 0), 0.25, 1e-15);
    }

    @Test
    void ratesAreDecimalsOfAnyMagnitude() {
        double expected = perClass(solve(link(LOSS, 3, array(1), array(2))), 0)[0];
        assertClose(perClass(solve(link(LOSS, 0.3, array(0.1), array(0.2))), 0)[0], expected, 1e-14);
        assertClose(perClass(solve(link(LOSS, 3e-90, array(1e-90), array(2e-90))), 0)[0], expected, 1e-14);
        assertClose(perClass(solve(link(LOSS, 3e90, array(1e90), array(2e90))), 0)[0], expected, 1e-14);
    }

    @Test
    void seesOneLinkThroughCostsAndLinksThatNeverBind() {
        Problem problem = withSideLink(9);
        Solution solution = solve(problem);
        assertClose(perClass(solution, 0), DefiningRecursion.throughputs(problem), 1e-12);
        assertThat(solution.links().get(Metric.CONGESTION, 0, 2)).isBetween(0.01, 0.99);
        assertThat(reason(withSideLink(1))).contains("more than one link");
    }

    private static Problem withSideLink(double capacity) {
        return Problem.of(Network.builder()
                .link("unused", 1)
                .link("side", capacity)
                .link("main", 4)
                .trafficClass(
                        "a",
                        c -> c.routes(Route.withCosts(Map.of("main", 2.5, "side", 1.0)))
                                .load(0.3)
                                .rateLimit(0.3))
                .trafficClass(
                        "b", c -> c.routes(Route.withCosts(Map.of("main", 0.5))).load(1))
                .build());
    }

    @Test
    void declinesWhatItCannotSolve() {
        assertThat(reason(link(BALANCED, 100, array(1, Math.PI), array(1, 1)))).contains("no usable common divisor");
        assertThat(reason(link(BALANCED, 1e10, array(1, 2), array(1, 1)))).contains("10000000000 steps");
        assertThat(reason(link(BALANCED, 1e9, array(1, 9e8), array(1, 1)))).contains("memory");
        assertThat(reason(link(Sharing.MAX_MIN, 10, array(1), array(1)))).contains("max-min");
    }

    @Test
    void solvesALinkGivenAsArrays() {
        double[] limits = array(1, 4, UNLIMITED);
        double[] loads = array(2, 3, 1);
        assertThat(MultirateSolver.throughputs(GridLink.of(10, limits).orElseThrow(), loads))
                .containsExactly(perClass(solve(link(BALANCED, 10, limits, loads)), 0));
    }

    private static String reason(Problem problem) {
        return ((Verdict.Declined) new MultirateSolver().assess(problem, Options.defaults())).reason();
    }

    @Test
    void saysWhenALargerHeapWouldLetItRun() {
        Problem problem = link(LOSS, 1e7, array(1, 2, 5e6), array(1, 1, 1));
        Verdict cramped =
                new MultirateSolver().assess(problem, Options.defaults().withMemory(50_000_000));
        assertThat(cramped).isInstanceOf(Verdict.Declined.class);
        assertThat(cramped.shortOfMemory()).isTrue();
        assertThat(Links.recursion(problem, Options.defaults().withMemory(200_000_000))
                        .bytes())
                .isBetween(4e7, 1.1e8);
    }

    @Test
    void theWaitingOfOneClassIsErlangC() {
        assertClose(Links.waiting(solve(link(BALANCED, 14, array(1), array(10))), 0), 0.1741319335950499, 1e-12);
        assertClose(
                Links.waiting(solve(link(BALANCED, 5000, array(0.5), array(4800))), 0),
                Links.erlangC(10_000, 9600),
                1e-11);
        assertClose(Links.waiting(solve(link(BALANCED, 8, array(8), array(2))), 0), 0.25, 1e-15);
        assertClose(Links.waiting(solve(link(BALANCED, 8, array(UNLIMITED), array(2))), 0), 0.25, 1e-15);
        assertThat(Links.waiting(solve(link(BALANCED, 8, array(1), array(0))), 0))
                .isZero();
    }

    /** The mass of the states of demand n is Σ ρⱼ p(n − cⱼ) / min(n, C), which is summed here far past the capacity. */
    @Test
    void theWaitingIsTheShareOfTheLoadThatFindsLessThanItsLoneRateFree() {
        Random random = new Random(7);
        for (int trial = 0; trial < 30; trial++) {
            int capacity = 3 + random.nextInt(12);
            double[] limits = random.ints(3, 1, capacity + 3).asDoubleStream().toArray();
            double[] loads = randomLoads(random, 3, 0.6 * capacity);
            double[] mass = new double[2000];
            mass[0] = 1;
            for (int n = 1; n < mass.length; n++) {
                for (int i = 0; i < 3; i++) {
                    mass[n] += n < limits[i] ? 0 : loads[i] * mass[n - (int) limits[i]] / Math.min(n, capacity);
                }
            }
            double waiting = 0;
            for (int i = 0; i < 3; i++) {
                waiting += loads[i]
                        * Arrays.stream(mass)
                                .skip(Math.max(0, capacity - (int) limits[i]) + 1)
                                .sum();
            }
            assertClose(
                    Links.waiting(solve(link(BALANCED, capacity, limits, loads)), 0),
                    waiting / (0.6 * capacity * Arrays.stream(mass).sum()),
                    1e-12);
        }
    }
}
