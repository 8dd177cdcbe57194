package org.fairflow.markov.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.markov.internal.Report;
import org.fairflow.markov.internal.Solved;
import org.fairflow.markov.internal.dps.DpsSolver;
import org.junit.jupiter.api.Test;

class MarkovSolverTest {
    private static Network.Builder link(double capacity) {
        return Network.builder().sharing(Sharing.PROPORTIONAL).link("l", capacity);
    }

    /** Some classes have no load, and weights, sizes and units vary widely. */
    private static Problem randomNode(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double capacity = Math.pow(1000, random.nextInt(-3, 5));
        Network.Builder builder = link(capacity);
        int classes = random.nextInt(1, 5);
        double utilization = random.nextDouble(0.01, classes > 2 ? 0.75 : 0.97);
        for (int i = 0; i < classes; i++) {
            double share = random.nextInt(5) == 0 ? 0 : random.nextInt(5) == 0 ? 1e-4 : 1;
            builder.trafficClass(
                    "c" + i,
                    c -> c.load(share * capacity * utilization / classes)
                            .weight(Math.pow(30, random.nextDouble()))
                            .meanSize(Math.pow(seed % 2 == 0 ? 3 : 1000, random.nextDouble())));
        }
        return Problem.of(builder.build());
    }

    @Test
    void oneNodeMatchesTheLinearSystemWithinTheStatedError() {
        for (int seed = 0; seed < 90; seed++) {
            Problem problem = randomNode(seed);
            double tolerance = seed % 3 == 0 ? 1e-3 : 1e-6;
            double[] exact = Solved.by(new DpsSolver(), problem).throughputs();
            Solved solved = Solved.chain(problem, tolerance);
            assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.CONVERGED);
            assertClose(solved.throughputs(), exact, tolerance);
            solved.assertCovers(exact);
        }
    }

    @Test
    void balancedFairnessMatchesItsRecursion() {
        for (int seed = 0; seed < 12; seed++) {
            Problem problem = Problem.of(RandomNetworks.mesh(seed, 3, 3, 0.5, 0.45));
            double[] exact = DefiningRecursion.throughputs(problem);
            Solved solved = Solved.chain(problem, 1e-8);
            assertClose(solved.throughputs(), exact, 1e-8);
            solved.assertCovers(exact);
        }
    }

    @Test
    void proportionalFairnessOnALineHasItsProductForm() {
        Network line = link(1).link("m", 1)
                .trafficClass("long", c -> c.route("l", "m").load(0.3))
                .trafficClass("left", c -> c.route("l").load(0.4).meanSize(3))
                .trafficClass("right", c -> c.route("m").load(0.2))
                .build();
        double[] exact = {1 / (1 / 0.3 + 1 / 0.5 - 1 / 0.7), 0.3, 0.5};
        assertClose(Solved.chain(Problem.of(line), 1e-9).throughputs(), exact, 1e-9);
    }

    /** The expected values come from an independent solution of the balance equations. */
    @Test
    void splitsOfTheReportsNetwork() {
        assertClose(
                Solved.chain(Report.packet(0.5).weighted(2).problem(), 1e-6).meanFlows(),
                new double[] {0.868713196, 1.696676806, 1.433657624},
                1e-6);
        Report queues = Report.packet(0.3).weighted(1).splitBy(Split.SHORTEST_QUEUE);
        assertClose(
                Solved.chain(queues.problem(), 1e-6).meanFlows(),
                new double[] {0.369393646, 0.526436467, 0.514983110},
                1e-6);
    }

    @Test
    void errorsOfTheShortestQueueCoverAFinerSolution() {
        for (double load : new double[] {0.05, 0.25, 0.45}) {
            Problem problem = Report.packet(load)
                    .weighted(2)
                    .splitBy(Split.SHORTEST_QUEUE)
                    .problem();
            double[] finer = Solved.chain(problem, 1e-7).throughputs();
            for (double tolerance : new double[] {1e-2, 1e-3, 1e-5}) {
                Solved.chain(problem, tolerance).assertCovers(finer);
            }
        }
    }

    @Test
    void thousandsOfLimitedFlowsAreFoundFarFromTheEmptyState() {
        Network network =
                link(2000).trafficClass("c", c -> c.load(1950).rateLimit(1)).build();
        double blocking = 1;
        for (int servers = 1; servers <= 2000; servers++) {
            blocking = 1950 * blocking / (servers + 1950 * blocking);
        }
        double waiting = 2000 * blocking / (50 + 1950 * blocking); // Erlang's C formula
        assertClose(Solved.chain(Problem.of(network), 1e-8).meanFlows()[0], 1950 + waiting * 1950 / 50, 1e-8);
    }

    @Test
    void independentPartsAndLikeClassesCostNoDimensions() {
        Network.Builder builder = link(1);
        for (int l = 0; l < 30; l++) {
            String name = "l" + l;
            builder.link(name, 100 + l);
            for (int i = 0; i < 20; i++) {
                builder.trafficClass(name + "c" + i, c -> c.route(name).load(4));
            }
        }
        double[] throughputs = Solved.chain(Problem.of(builder.build()), 1e-6).throughputs();
        for (int i = 0; i < throughputs.length; i++) {
            int l = i / 20;
            assertClose(throughputs[i], 20 + l, 1e-6);
        }
    }

    @Test
    void aShortBudgetGivesAnApproximationWithItsError() {
        Problem problem = Report.packet(0.6).weighted(1).problem();
        Options options = Options.defaults().withBudget(Duration.ofMillis(60));
        assertThat(((Plan) new MarkovSolver().assess(problem, options)).expectedError())
                .isGreaterThan(options.tolerance());
        Solved solved = Solved.by(new MarkovSolver(), problem, options);
        assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
        solved.assertCovers(Solved.chain(problem, 1e-6).throughputs());
    }

    /** Some routing carries this load, but the shortest queue sends too much over the route that costs more. */
    @Test
    void anUnstableRoutingGetsNoAnswer() {
        Network network = link(1).sharing(Sharing.MAX_MIN)
                .link("m", 1)
                .link("up", 1)
                .trafficClass(
                        "c",
                        c -> c.routes(
                                        Route.withCosts(Map.of("l", 1.0, "up", 0.01)),
                                        Route.withCosts(Map.of("m", 0.01, "up", 9.0)))
                                .split(Split.SHORTEST_QUEUE)
                                .load(0.4))
                .build();
        Options options = Options.defaults().withMethod(Method.MARKOV).withBudget(Duration.ofMillis(200));
        assertThatThrownBy(() -> Solved.by(new MarkovSolver(), Problem.of(network), options))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("has not settled");
    }

    @Test
    void aSplitOverUnequalLinksNearSaturationPoolsThem() {
        Network network = link(1).link("m", 100)
                .trafficClass("c", c -> c.routes(Route.of("l"), Route.of("m")).load(0.98 * 101))
                .build();
        assertClose(Solved.chain(Problem.of(network), 1e-6).throughputs()[0], 0.02 * 101, 1e-6);
    }

    /** Two queues do worse than one server with both their capacities, but not much at this load. */
    @Test
    void theShortestOfUnequalQueuesConvergesNearSaturation() {
        Network network = link(1).link("m", 3)
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("l"), Route.of("m"))
                                .split(Split.SHORTEST_QUEUE)
                                .load(0.98 * 4))
                .build();
        Solved solved = Solved.by(
                new MarkovSolver(), Problem.of(network), Options.defaults().withTolerance(1e-4));
        assertThat(solved.solution().accuracy(0)).isEqualTo(Accuracy.CONVERGED);
        assertThat(solved.meanFlows()[0]).isBetween(49.0, 54.0);
    }

    @Test
    void declinesWhatIsNotAChainThatFits() {
        MarkovSolver solver = new MarkovSolver();
        Network pareto = link(1).trafficClass("c", c -> c.load(0.5).sizeDistribution(SizeDistribution.pareto(2)))
                .build();
        assertThat(Solved.refusal(solver, Problem.of(pareto))).contains("'c' are not exponential");
        Network sessions =
                link(1).trafficClass("c", c -> c.load(0.5).sessions(3, 1)).build();
        assertThat(Solved.refusal(solver, Problem.of(sessions))).contains("sessions");
        Network.Builder many = link(1);
        for (int i = 1; i <= 10; i++) {
            int weight = i;
            many.trafficClass("c" + i, c -> c.load(0.095).weight(weight));
        }
        assertThat(Solved.refusal(solver, Problem.of(many.build()))).contains("too many likely states");
    }

    @Test
    void aChainThatTheHeapCutsShortSaysSo() {
        Plan plan = (Plan) new MarkovSolver()
                .assess(Report.packet(0.5).problem(), Options.defaults().withMemory(4 << 20));
        Solution solution = plan.solve();
        assertThat(plan.shortOfMemory()).isTrue();
        assertThat(solution.shortOfMemory(0)).isTrue();
        assertThat(solution.notes()).singleElement().asString().contains("a larger heap");
    }
}
