package org.fairflow.markov.internal.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.markov.internal.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocatorTest {
    private static final double MAX_MIN = Double.POSITIVE_INFINITY;

    /** Returns a network with weights and rate limits whose routes have up to {@code hops} links. */
    private static FlowGroups random(SplittableRandom random, double alpha, int routes, int hops, boolean costs) {
        Network.Builder builder = alpha == MAX_MIN
                ? Network.builder().sharing(Sharing.MAX_MIN)
                : Network.builder().sharing(Sharing.ALPHA_FAIR).alpha(alpha);
        int links = random.nextInt(1, 6);
        double unit = Math.pow(1000, random.nextInt(-3, 4));
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, unit * random.nextInt(1, 5));
        }
        for (int i = random.nextInt(1, 7); i > 0; i--) {
            List<Route> alternatives = new ArrayList<>();
            for (int r = random.nextInt(routes); r >= 0; r--) {
                Map<String, Double> route = new HashMap<>();
                for (int k = random.nextInt(hops); k >= 0; k--) {
                    route.put("l" + random.nextInt(links), costs ? random.nextInt(1, 5) / 2.0 : 1);
                }
                alternatives.add(Route.withCosts(route));
            }
            builder.trafficClass("c" + i, c -> {
                c.routes(alternatives).load(0).weight(random.nextInt(1, 6));
                if (random.nextInt(3) == 0) {
                    c.rateLimit(unit / random.nextInt(1, 9));
                }
            });
        }
        return FlowGroups.of(Problem.of(builder.build()));
    }

    private static int[] state(SplittableRandom random, FlowGroups groups) {
        return random.ints(groups.count(), 0, random.nextBoolean() ? 4 : 60).toArray();
    }

    private static double[] rates(Allocator allocator, int[] flows) {
        double[] rates = new double[flows.length];
        Arrays.fill(rates, Double.NaN);
        allocator.allocate(flows, rates);
        return rates;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2, 5})
    void ratesMeetTheOptimalityConditions(double alpha) {
        SplittableRandom random = new SplittableRandom(Double.hashCode(alpha));
        for (int trial = 0; trial < 54; trial++) {
            FlowGroups groups = random(random, alpha, 1 + trial % 3, 1 + trial / 3 % 3, trial % 2 == 0);
            int[] flows = state(random, groups);
            new Optimality(groups, flows, rates(FairAllocators.of(groups), flows)).assertAlphaFair();
        }
    }

    @Test
    void maxMinRatesCannotRiseButAtTheCostOfASlowerFlow() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 108; trial++) {
            FlowGroups groups = random(random, MAX_MIN, 1 + trial % 3, 1 + trial / 3 % 3, trial % 2 == 0);
            int[] flows = state(random, groups);
            new Optimality(groups, flows, rates(FairAllocators.of(groups), flows)).assertMaxMinFair();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2, 5, MAX_MIN})
    void theGeneralSolversAgreeWithTheQuickOnes(double alpha) {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 500; trial++) {
            FlowGroups groups = random(random, alpha, 1 + trial % 3, 1 + trial / 3 % 3, trial % 2 == 0);
            RouteMatrix matrix = RouteMatrix.of(groups);
            Allocator general =
                    alpha == MAX_MIN ? new MaxMinProgram(groups, matrix) : new InteriorPoint(groups, matrix);
            int[] flows = state(random, groups);
            assertClose(rates(FairAllocators.of(groups), flows), rates(general, flows), 1e-5);
        }
    }

    @Test
    void theReportsNetworkFollowsLemma32() {
        FlowGroups groups = FlowGroups.of(Report.packet(0.3).weighted(2).problem());
        Allocator allocator = FairAllocators.of(groups);
        assertThat(allocator).isInstanceOf(WaterFilling.class);
        double five = Math.sqrt(5);
        double two = Math.sqrt(2);
        double all = five + 1 + two;
        assertClose(
                rates(allocator, new int[] {1, 1, 1}), new double[] {2 * five / all, 2 / all, 2 * two / all}, 1e-14);
        assertClose(
                rates(allocator, new int[] {1, 9, 1}),
                new double[] {five / (five + two), 1, two / (five + two)},
                1e-14);
        assertClose(rates(allocator, new int[] {0, 0, 4}), new double[] {0, 0, 1}, 1e-14);
    }

    @Test
    void aLineUnderProportionalFairnessHasItsClosedForm() {
        Network line = Network.builder()
                .sharing(Sharing.PROPORTIONAL)
                .link("a", 1)
                .link("b", 1)
                .trafficClass("long", c -> c.route("a", "b").load(0))
                .trafficClass("left", c -> c.route("a").load(0))
                .trafficClass("right", c -> c.route("b").load(0))
                .build();
        Allocator allocator = FairAllocators.of(FlowGroups.of(Problem.of(line)));
        for (int pass = 0; pass < 2; pass++) {
            assertClose(rates(allocator, new int[] {2, 3, 5}), new double[] {0.2, 0.8, 0.8}, 1e-10);
            assertClose(rates(allocator, new int[] {2, 0, 6}), new double[] {0.25, 0, 0.75}, 1e-10);
            assertClose(rates(allocator, new int[3]), new double[3], 0);
        }
    }

    @Test
    void parallelLinksBecomeATree() {
        Polytope tree = FlowGroups.of(Report.packet(0.3).problem()).polytope().orElseThrow();
        assertClose(tree.of(new double[] {1, 0.25, 0.25}), 0.75, 1e-15);
        assertClose(tree.of(new double[] {0.1, 0.9, 0}), 0.9, 1e-15);
    }
}
