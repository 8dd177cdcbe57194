package org.fairflow.multirate.internal.contour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.Sharing.BALANCED;
import static org.fairflow.core.testing.Close.assertClose;
import static org.fairflow.multirate.internal.Links.UNLIMITED;
import static org.fairflow.multirate.internal.Links.array;
import static org.fairflow.multirate.internal.Links.congestion;
import static org.fairflow.multirate.internal.Links.link;
import static org.fairflow.multirate.internal.Links.perClass;
import static org.fairflow.multirate.internal.Links.randomLoads;
import static org.fairflow.multirate.internal.Links.solve;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.multirate.internal.Links;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContourSolverTest {
    private static final Options FORCED = Options.defaults().withMethod(Method.CONTOUR);
    private static final double[] TEN_LIMITS = array(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000);

    private static Verdict assess(Problem problem, Options options) {
        return new ContourSolver().assess(problem, options);
    }

    @Test
    void agreesWithTheRecursionOnThousandsOfAwkwardMixes() {
        Random random = new Random(5);
        int trials = 3000;
        int answered = 0;
        int withOwnCongestion = 0;
        for (int trial = 0; trial < trials; trial++) {
            Problem problem = awkwardMix(random);
            // With no time for the recursion, any congestion is the method's own.
            if (assess(problem, FORCED.withBudget(Duration.ofNanos(1))) instanceof Plan plan) {
                Solution solution = plan.solve();
                Solution expected = solve(problem);
                assertClose(perClass(solution, 0), perClass(expected, 0), 1e-10);
                answered++;
                if (plan.automatic()) {
                    assertClose(congestion(solution, 0), congestion(expected, 0), 1e-9);
                    Links.assertSameWaiting(
                            solution, 0, expected, problem.region().gauge().of(problem.loads()), 1e-9);
                    withOwnCongestion++;
                }
            }
        }
        assertThat(answered).isGreaterThan(trials * 98 / 100);
        assertThat(withOwnCongestion).isGreaterThan(trials * 95 / 100);
    }

    private static Problem awkwardMix(Random random) {
        double capacity = Math.rint(Math.pow(10, 1 + 3.7 * random.nextDouble()));
        double[] limits = new double[1 + random.nextInt(8)];
        int base = 1 + random.nextInt((int) Math.sqrt(capacity));
        int kind = random.nextInt(4);
        for (int i = 0; i < limits.length; i++) {
            limits[i] = switch (kind) {
                case 0 -> base * (1 + random.nextInt(6)) + (i == 0 ? 1 : 0);
                case 1 -> base + i;
                case 2 -> 1 + random.nextInt(12);
                default -> Math.rint(Math.pow(capacity, random.nextDouble()));
            };
        }
        double[] odd = array(capacity - 1, capacity, UNLIMITED);
        if (random.nextInt(4) == 0) {
            limits[limits.length - 1] = odd[random.nextInt(odd.length)];
        }
        capacity += random.nextInt(4) == 0 ? 0.37 : 0;
        double[] utilizations = array(0.001, 0.999999, 0.99, random.nextDouble(), random.nextDouble());
        double[] loads = randomLoads(random, limits.length, capacity * utilizations[random.nextInt(5)]);
        if (random.nextInt(3) == 0) {
            loads[limits.length - 1] *= random.nextBoolean() ? 0 : Math.pow(10, -12 * random.nextDouble());
        }
        return link(BALANCED, capacity, limits, loads);
    }

    @ParameterizedTest
    @CsvSource({"1e6, 0.7", "1e6, 0.97", "1e6, 0.999999", "1e8, 0.999", "1e8, 0.9999"})
    void autoTakesLargeLinksAndKeepsTheDigitsOfTheirCongestion(double capacity, double utilization) {
        double[] limits = capacity < 1e7 ? TEN_LIMITS : array(1, 7);
        Problem problem =
                link(BALANCED, capacity, limits, randomLoads(new Random(6), limits.length, utilization * capacity));
        Plan plan = (Plan) assess(problem, Options.defaults());
        Solution expected = solve(problem);
        assertThat(plan.automatic()).isTrue();
        assertThat(plan.seconds()).isLessThan(1e-3);
        assertClose(perClass(plan.solve(), 0), perClass(expected, 0), 1e-10);
        assertClose(congestion(plan.solve(), 0), congestion(expected, 0), 1e-9);
    }

    @Test
    void solvesAGridTooLongForTheRecursion() {
        double servers = 4e9;
        double load = servers - 200_000;
        Plan plan = (Plan) assess(link(BALANCED, servers, array(1), array(load)), Options.defaults());
        double waiting = Links.erlangC(servers, load);
        assertClose(perClass(plan.solve(), 0)[0], 1 / (1 + waiting / (servers - load)), 1e-10);
        assertClose(congestion(plan.solve(), 0), waiting * load / servers, 1e-9);
    }

    @Test
    void declinesFewFlowsOnAFineGrid() {
        Problem problem = link(BALANCED, 10, array(1, 3.000001), array(3, 4));
        assertThat(((Verdict.Declined) assess(problem, FORCED)).reason()).contains("use multirate");
    }

    @Test
    void takesTheCongestionFromTheRecursionBetweenTwoLumps() {
        Problem lumpy = link(BALANCED, 1500, array(1, 1000), array(20, 1e-20));
        assertThat(((Plan) assess(lumpy, FORCED.withBudget(Duration.ofNanos(1)))).automatic())
                .isFalse();
        assertClose(congestion(((Plan) assess(lumpy, FORCED)).solve(), 0), congestion(solve(lumpy), 0), 1e-9);
    }

    @Test
    void autoLeavesSmallLinksAndLossToTheRecursion() {
        Problem small = link(BALANCED, 10, array(1, 2), array(3, 4));
        assertThat(assess(small, Options.defaults())).isInstanceOf(Verdict.Declined.class);
        assertThat(assess(small, FORCED)).isInstanceOf(Plan.class);
        assertThat(assess(link(Sharing.LOSS, 1e6, array(1), array(9e5)), FORCED))
                .isInstanceOf(Verdict.Declined.class);
    }

    @ParameterizedTest
    @CsvSource({"SCALAR, AUTO", "SIMD, AUTO", "SIMD, CONTOUR"})
    void aSweepEqualsSingleSolvesBitForBit(Kernel kernel, Method method) {
        Random random = new Random(7);
        int points = 300;
        int classes = TEN_LIMITS.length;
        double[] loads = new double[points * classes];
        for (int k = 0; k < points; k++) {
            double[] point = randomLoads(random, classes, 10_000 * random.nextDouble());
            Arrays.fill(point, 0, k % 3 == 0 ? random.nextInt(classes) : 0, 0);
            System.arraycopy(point, 0, loads, k * classes, classes);
        }
        Options options = Options.defaults().withMethod(method).withKernel(kernel);
        Problem problem = link(BALANCED, 10_000.5, TEN_LIMITS, randomLoads(random, classes, 7000));
        Solution solution = new Solution(points, classes, 1);
        ((Plan) assess(problem, options)).batching().solver().solveLoads(loads, points, solution);
        assertThat(solution.kernel()).isEqualTo(kernel);
        int unanswered = 0;
        for (int k = 0; k < points; k++) {
            Problem single = problem.withLoads(Arrays.copyOfRange(loads, k * classes, (k + 1) * classes));
            if (assess(single, options) instanceof Plan plan) {
                assertThat(perClass(solution, k)).containsExactly(perClass(plan.solve(), 0));
            } else {
                assertThat(solution.accuracy(k)).isNull();
                unanswered++;
            }
        }
        assertThat(unanswered).isBetween(method == Method.AUTO ? 1 : 0, method == Method.AUTO ? points / 2 : 0);
    }

    @Test
    void polynomialsMatchTheLibrary() {
        for (double x = -0.5; x <= 0.5; x += 1.0 / 1024) {
            assertClose(Elementary.sinPi(x), Math.sin(Math.PI * x), 1e-15);
            assertThat(Elementary.cosPi(x)).isCloseTo(Math.cos(Math.PI * x), within(1e-15));
            double decay = 70 * (x + 0.5);
            assertThat(Elementary.decay(decay)).isCloseTo(Math.exp(-decay), within(1e-14 * Math.exp(-decay / 4)));
        }
    }
}
