package org.fairflow.lp.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.lp.internal.Examples;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class ProgrammedRegionsTest {
    private static Stream<Network> networks(int count, double scale) {
        return LongStream.range(0, count)
                .boxed()
                .flatMap(seed -> Stream.of(
                        Examples.schedules(seed, 1 + (int) (seed % 5), 9, scale),
                        Examples.multipath(seed, 1 + (int) (seed % 5), 6, scale)));
    }

    private static Polytope polytope(Network network) {
        return Examples.listed(network).region().polytope().orElseThrow();
    }

    private static List<String> described(Polytope polytope) {
        return IntStream.range(0, polytope.constraintCount())
                .mapToObj(l -> polytope.name(l) + ": "
                        + Arrays.toString(polytope.users(l).indices())
                        + Arrays.toString(polytope.users(l).costs()) + " <= " + polytope.capacity(l))
                .toList();
    }

    @Test
    void aSplitOverParallelLinksGivesNestedCutsWithDecimalCapacities() {
        Network network = Network.builder()
                .link("root", 0.35)
                .link("l1", 0.1, "root")
                .link("l2", 0.2, "root")
                .link("access", 0.25)
                .link("unused", 1)
                .trafficClass(
                        "both",
                        c -> c.routes(Route.of("access", "l1"), Route.of("access", "l2"))
                                .split(Split.SHORTEST_QUEUE)
                                .load(0))
                .trafficClass("one", c -> c.route("l1").load(0))
                .trafficClass("two", c -> c.route("l2").load(0))
                .trafficClass("top", c -> c.route("root").load(0))
                .build();
        assertThat(described(polytope(network)))
                .containsExactlyInAnyOrder(
                        "link 'root': [0, 1, 2, 3][1.0, 1.0, 1.0, 1.0] <= 0.35",
                        "link 'l1': [1][1.0] <= 0.1",
                        "link 'l2': [2][1.0] <= 0.2",
                        "link 'access': [0][1.0] <= 0.25",
                        "links 'l1', 'l2' together: [0, 1, 2][1.0, 1.0, 1.0] <= 0.3");
    }

    @Test
    void thousandsOfClassesAndHundredsOfParallelLinksStayListed() {
        Network.Builder builder = Network.builder();
        List<Route> all = new ArrayList<>();
        for (int l = 0; l < 500; l++) {
            builder.link("l" + l, 0.1);
            all.add(Route.of("l" + l));
        }
        for (int i = 0; i < 5000; i++) {
            Route route = all.get(i % 500);
            builder.trafficClass("c" + i, c -> c.routes(route).load(0));
        }
        Polytope polytope =
                polytope(builder.trafficClass("all", c -> c.routes(all).load(1)).build());
        assertThat(polytope.constraintCount()).isEqualTo(501);
        assertThat(polytope.capacity(500)).isEqualTo(50);
        assertThat(polytope.users(500).costs()).hasSize(5001).containsOnly(1);
    }

    @Test
    void aConstraintThatTwoOthersImplyIsLeftOut() {
        Network network = Network.builder()
                .link("root", 5)
                .link("l1", 1, "root")
                .link("l2", 2, "root")
                .link("l3", 2, "root")
                .trafficClass(
                        "split", c -> c.routes(Route.of("l1"), Route.of("l2")).load(0))
                .trafficClass("single", c -> c.route("l3").load(0))
                .build();
        assertThat(polytope(network).constraintCount()).isEqualTo(2);
    }

    @Test
    void classesServedOneAtATimeShareOneConstraint() {
        Network.Builder builder = Network.builder();
        for (int i = 0; i < 300; i++) {
            builder.schedule(Map.of("c" + i, 1.0 + i)).trafficClass("c" + i, c -> c.load(0));
        }
        Polytope polytope = polytope(builder.build());
        assertThat(polytope.constraintCount()).isEqualTo(1);
        assertClose(polytope.capacity(0) / polytope.users(0).costs()[299], 300, 1e-14);
    }

    @Test
    void listedFacetsAndTheProgramAgreeOnAwkwardRates() {
        SplittableRandom random = new SplittableRandom(1);
        networks(30, 1).forEach(network -> {
            Gauge listed = polytope(network);
            Gauge programmed = Examples.unlisted(network).region().gauge();
            for (int k = 0; k < 40; k++) {
                double[] rates = Examples.awkwardRates(random, network.classes().size());
                assertClose(programmed.of(rates), listed.of(rates), 1e-11);
            }
        });
    }

    @Test
    void theGaugeIsTheOptimumOfTheProgramAsFirstStated() {
        Stream<Network> large = Stream.of(Examples.multipath(1, 60, 25, 1), Examples.schedules(2, 40, 70, 1));
        Stream.concat(networks(30, 1), large).map(Examples::listed).forEach(problem -> {
            assertClose(problem.region().gauge().of(problem.loads()), stated(problem), 1e-9);
        });
    }

    /** Solves for the gauge of the loads with one variable for each schedule or route, and no reduction. */
    private static double stated(Problem problem) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable factor = model.addVariable().lower(0).weight(1);
        List<Expression> links = Arrays.stream(problem.capacities())
                .mapToObj(capacity -> model.addExpression().upper(0).set(factor, -capacity))
                .toList();
        List<Map<String, Double>> schedules = problem.network().schedules();
        List<Variable> times = schedules.stream()
                .map(unused -> model.addVariable().lower(0).weight(1))
                .toList();
        for (int i = 0; i < problem.classCount(); i++) {
            Expression served = model.addExpression().lower(problem.loads()[i]);
            for (int k = 0; k < times.size(); k++) {
                served.set(times.get(k), schedules.get(k).getOrDefault("c" + i, 0.0));
            }
            for (SparseVector route : problem.routes(i)) {
                Variable flow = model.addVariable().lower(0);
                served.set(flow, 1);
                for (int k = 0; k < route.size(); k++) {
                    links.get(route.indices()[k]).set(flow, route.costs()[k]);
                }
            }
        }
        return model.minimise().getValue();
    }

    @Test
    void theProgramsValueDoesNotDependOnWhatWasCached() {
        SplittableRandom random = new SplittableRandom(2);
        networks(10, 0.1).forEach(network -> {
            Region region = Examples.unlisted(network).region();
            Gauge used = region.gauge();
            for (int k = 0; k < 40; k++) {
                double[] rates = Examples.awkwardRates(random, network.classes().size());
                assertThat(used.of(rates)).isEqualTo(region.gauge().of(rates));
            }
        });
    }

    @Test
    void aChangeOfUnitChangesNothingElse() {
        List<Network> plain = networks(12, 1).toList();
        for (double scale : new double[] {1e-9, 1e12}) {
            List<Network> scaled = networks(12, scale).toList();
            for (int k = 0; k < plain.size(); k++) {
                Polytope expected = polytope(plain.get(k));
                double utilization = expected.of(Examples.listed(plain.get(k)).loads());
                Problem problem = Examples.unlisted(scaled.get(k));
                assertThat(polytope(scaled.get(k)).constraintCount()).isEqualTo(expected.constraintCount());
                assertClose(polytope(scaled.get(k)).of(problem.loads()), utilization, 1e-13);
                assertClose(problem.region().gauge().of(problem.loads()), utilization, 1e-11);
            }
        }
    }

    @Test
    void theFacetsOfAProgramHoldTheSetAndTouchTheLoadLineAndEveryAxis() {
        SplittableRandom random = new SplittableRandom(3);
        networks(15, 1).map(Examples::unlisted).forEach(problem -> {
            Gauge gauge = problem.region().gauge();
            double[] loads = Examples.awkwardRates(random, problem.classCount());
            Polytope facets = problem.region().facets(loads).orElseThrow();
            assertClose(facets.of(loads), gauge.of(loads), 1e-10);
            for (int i = 0; i < loads.length; i++) {
                double[] axis = new double[loads.length];
                axis[i] = 1;
                assertClose(facets.of(axis), gauge.of(axis), 1e-10);
                double[] rates = random.doubles(loads.length).toArray();
                assertThat(facets.of(rates)).isLessThanOrEqualTo(gauge.of(rates) * (1 + 1e-10));
            }
        });
    }

    @Test
    void theRecursionGivesTheSameThroughputsThroughTheProgram() {
        Network network = Examples.schedules(4, 3, 6, 1);
        assertClose(
                DefiningRecursion.throughputs(Examples.unlisted(network)),
                DefiningRecursion.throughputs(Examples.listed(network)),
                1e-10);
    }

    @Test
    void cuttingPlanesFindTheCutsIntoAndOutOfEveryLeaf() {
        Network.Builder builder = Network.builder();
        for (int k = 0; k < 15; k++) {
            builder.link("up" + k / 3 + "-" + k % 3, 10).link("down" + k / 3 + "-" + k % 3, 10);
        }
        for (int pair = 0; pair < 25; pair++) {
            int from = pair / 5;
            int to = pair % 5;
            List<Route> routes = IntStream.range(0, 3)
                    .mapToObj(s -> Route.of("up" + from + "-" + s, "down" + to + "-" + s))
                    .toList();
            builder.trafficClass(from + "-" + to, c -> c.routes(routes).load(4));
        }
        Problem problem = Problem.of(builder.build(), ProgrammedRegions::unlisted);
        Polytope facets = problem.region().refinedFacets(problem.loads()).orElseThrow();
        assertThat(facets.constraintCount()).isEqualTo(10);
        SplittableRandom random = new SplittableRandom(4);
        Gauge gauge = problem.region().gauge();
        for (int trial = 0; trial < 50; trial++) {
            double[] rates = random.doubles(25).map(draw -> Math.pow(draw, 8)).toArray();
            assertClose(facets.of(rates), gauge.of(rates), 1e-10);
        }
    }
}
