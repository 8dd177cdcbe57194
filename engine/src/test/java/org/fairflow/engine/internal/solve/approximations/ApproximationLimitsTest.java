package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;
import static org.fairflow.engine.internal.solve.approximations.ApproximationCases.BRIEF;
import static org.fairflow.engine.internal.solve.approximations.ApproximationCases.SOLVERS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.approx.bounds.BoundsSolver;
import org.fairflow.core.internal.approx.interpolation.InterpolationSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.junit.jupiter.api.Test;

/** The approximations on awkward inputs. */
class ApproximationLimitsTest {
    private static List<Problem> problems(int seed) {
        return List.of(
                ApproximationCases.tree(seed),
                ApproximationCases.wideTree(seed),
                ApproximationCases.mesh(seed),
                ApproximationCases.otherSet(seed));
    }

    private static Columns solve(Solver<Problem> solver, Problem problem) {
        return ((Plan) solver.assess(problem, BRIEF)).solve().classes();
    }

    private static List<Solver<Problem>> solvers(Problem problem) {
        return SOLVERS.stream()
                .filter(solver -> solver.assess(problem, BRIEF) instanceof Plan)
                .toList();
    }

    private static Problem inOtherUnits(Network network, double factor) {
        Network.Builder builder = Network.builder();
        network.links()
                .forEach(link -> link.parent()
                        .ifPresentOrElse(
                                parent -> builder.link(link.name(), factor * link.capacity(), parent),
                                () -> builder.link(link.name(), factor * link.capacity())));
        for (Map<String, Double> schedule : network.schedules()) {
            Map<String, Double> rates = new HashMap<>(schedule);
            rates.replaceAll((name, rate) -> factor * rate);
            builder.schedule(rates);
        }
        network.capacitySet().ifPresent(set -> builder.capacitySet(rates -> set.gauge(rates) / factor));
        for (TrafficClass original : network.classes()) {
            builder.trafficClass(original.name(), c -> {
                c.load(factor * original.load()).routes(original.routes());
                original.rateLimit().ifPresent(limit -> c.rateLimit(factor * limit));
            });
        }
        return Problem.of(builder.build(), ProgrammedRegions::unlisted);
    }

    private static void assertSound(Columns classes) {
        for (int i = 0; i < classes.width(); i++) {
            double throughput = classes.get(Metric.THROUGHPUT, 0, i);
            double error = classes.get(Metric.ERROR, 0, i);
            assertThat(0 < classes.get(Metric.LOWER, 0, i)
                            && classes.get(Metric.LOWER, 0, i) <= throughput
                            && throughput <= classes.get(Metric.UPPER, 0, i)
                            && Double.isFinite(throughput + error)
                            && error > 0)
                    .as("class %d has %s ± %s", i, throughput, error)
                    .isTrue();
        }
    }

    @Test
    void theUnitOfRateScalesTheResultsAndNothingElse() {
        for (int seed = 0; seed < 12; seed++) {
            for (Problem problem : problems(seed)) {
                for (Solver<Problem> solver : solvers(problem)) {
                    Columns plain = solve(solver, problem);
                    for (double factor : new double[] {1e-9, 1e12}) {
                        Columns scaled = solve(solver, inOtherUnits(problem.network(), factor));
                        for (int i = 0; i < plain.width(); i++) {
                            double throughput = plain.get(Metric.THROUGHPUT, 0, i);
                            assertClose(scaled.get(Metric.THROUGHPUT, 0, i) / factor, throughput, 1e-8);
                            assertClose(
                                    throughput + scaled.get(Metric.ERROR, 0, i) / factor,
                                    throughput + plain.get(Metric.ERROR, 0, i),
                                    1e-7);
                        }
                    }
                }
            }
        }
    }

    @Test
    void aClassOfNoLoadGetsTheLimitOfLightLoads() {
        for (int seed = 0; seed < 4; seed++) {
            for (Problem problem : problems(seed)) {
                double[] loads = problem.loads();
                loads[1] *= 1e-13;
                Problem light = problem.withLoads(loads);
                loads[1] = 0;
                for (Solver<Problem> solver : solvers(problem)) {
                    Columns idle = solve(solver, problem.withLoads(loads));
                    assertSound(idle);
                    assertClose(
                            idle.column(Metric.THROUGHPUT), solve(solver, light).column(Metric.THROUGHPUT), 1e-6);
                }
            }
        }
    }

    @Test
    void anEmptyNetworkGivesTheLoneRatesAndAFullOneStaysSound() {
        for (int seed = 0; seed < 4; seed++) {
            for (Problem problem : problems(seed)) {
                double factor = (1 - 1e-12) / problem.region().gauge().of(problem.loads());
                Problem full = problem.withLoads(Arrays.stream(problem.loads())
                        .map(load -> factor * load)
                        .toArray());
                Problem empty = problem.withLoads(new double[problem.classCount()]);
                for (Solver<Problem> solver : solvers(problem)) {
                    assertSound(solve(solver, full));
                    assertClose(solve(solver, empty).column(Metric.THROUGHPUT), problem.loneRates(), 1e-9);
                }
            }
        }
    }

    @Test
    void aLinearProgramGivesTheSlopesOfItsFacets() {
        for (int seed = 2; seed < 24; seed += seed % 4 == 2 ? 1 : 3) {
            Problem programmed = ApproximationCases.otherSet(seed);
            Problem listed = Problem.of(programmed.network(), ProgrammedRegions::of);
            Columns expected = solve(new InterpolationSolver(), listed);
            Columns actual = solve(new InterpolationSolver(), programmed);
            assertClose(actual.column(Metric.LIGHT_SLOPE), expected.column(Metric.LIGHT_SLOPE), 1e-9);
            assertClose(actual.column(Metric.UPPER), expected.column(Metric.UPPER), 1e-9);
            for (int i = 0; i < listed.classCount(); i++) {
                var facets = listed.region().polytope().orElseThrow();
                int[] saturating = facets.users(facets.busiest(listed.loads())).indices();
                if (Arrays.binarySearch(saturating, i) >= 0) {
                    assertClose(actual.get(Metric.HEAVY_SLOPE, 0, i), expected.get(Metric.HEAVY_SLOPE, 0, i), 1e-9);
                }
            }
        }
    }

    @Test
    void everyMethodFitsTheBudgetOnAHundredThousandLinksAndClasses() {
        int size = 100_000;
        SplittableRandom random = new SplittableRandom(1);
        Network.Builder builder = Network.builder();
        for (int i = 0; i < size; i++) {
            Route route = Route.of("l" + i, "l" + (i + 1 + random.nextInt(size - 1)) % size);
            builder.link("l" + i, random.nextDouble(50, 100));
            builder.trafficClass("c" + i, c -> c.routes(route).load(1).rateLimit(random.nextDouble(1, 10)));
        }
        Problem problem = Problem.of(RandomNetworks.atUtilization(builder.build(), 0.9));
        for (Solver<Problem> solver : SOLVERS) {
            assertThat(((Plan) solver.assess(problem, Options.defaults())).seconds())
                    .isLessThanOrEqualTo(Plan.budget(Options.defaults()));
        }
        assertSound(solve(new BoundsSolver(), problem));
    }

    @Test
    void otherSharingIsDeclined() {
        Problem problem = Problem.of(Network.builder()
                .sharing(Sharing.MAX_MIN)
                .link("link", 1)
                .trafficClass("class", c -> c.load(0.5))
                .build());
        for (Solver<Problem> solver : SOLVERS) {
            assertThat(((Verdict.Declined) solver.assess(problem, BRIEF)).reason())
                    .contains("max-min");
        }
    }
}
