package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Threshold;
import org.fairflow.engine.RandomUpgrades.Kind;
import org.fairflow.engine.UpgradePlan.Purchase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UpgradePlanTest {
    /** The class gets the capacity less its load, which is 30, 60, 120 and 240 in the years 0 to 3. */
    private static final Network ONE_LINK = Network.builder()
            .link("up", link -> link.capacity(100).type("port"))
            .equipment("port", 40, 1)
            .equipment("port", 200, 50)
            .equipment("port", 400, 120)
            .trafficClass("c", c -> c.load(30))
            .build();

    private static List<String> bought(UpgradePlan plan) {
        return plan.purchases().stream()
                .map(p -> p.year() + " " + p.link() + " " + (int) p.from() + ">" + (int) p.to())
                .toList();
    }

    @Test
    void theDiscountDecidesWhetherToSkipAStep() {
        Sizing sizing = Sizing.of(ONE_LINK).minThroughput(20);
        assertThat(bought(sizing.plan(1, 3, 0))).containsExactly("2 up 100>400");
        UpgradePlan impatient = sizing.plan(1, 3, 1);
        assertThat(bought(impatient)).containsExactly("2 up 100>200", "3 up 200>400");
        assertThat(impatient.totalPrice()).isEqualTo(170);
        assertThat(impatient.discountedPrice()).isEqualTo(50 / 4.0 + 120 / 8.0);
        assertThat(impatient.years())
                .extracting(year -> year.worstClass().orElseThrow().get(Metric.THROUGHPUT))
                .containsExactly(70.0, 40.0, 80.0, 160.0);
    }

    @Test
    void anOverloadedFileIsMendedInYearZeroAndNoLinkShrinks() {
        assertThat(bought(Sizing.of(ONE_LINK.scaled(4)).minThroughput(20).plan(-0.5, 5, 0)))
                .containsExactly("0 up 100>200");
        assertThat(Sizing.of(ONE_LINK).minThroughput(1).plan(0, 5, 0).purchases())
                .isEmpty();
    }

    @Test
    void aTargetThatNoEquipmentMeetsNamesTheFirstYearTheClassAndTheLink() {
        assertThatThrownBy(() -> Sizing.of(ONE_LINK).minThroughput(20).plan(1, 9, 0))
                .isInstanceOf(LimitException.class)
                .hasMessageContainingAll("in year 4", "class 'c'", "link 'up' is overloaded", "up to year 3");
        assertThatThrownBy(() -> Sizing.of(ONE_LINK).maxCongestion(0.2).plan(1, 9, 0))
                .hasMessageContainingAll("in year 2", "link 'up'");
        assertThatThrownBy(() -> Sizing.of(ONE_LINK).minThroughput(200).plan(1, 9, 0))
                .hasMessageContainingAll("in year 3", "class 'c' gets 160", "link 'up'");
    }

    /** Three trees together are too many for an exhaustive search, and five for the careful one, so each search is tested. */
    @ParameterizedTest
    @EnumSource(Kind.class)
    void thePriceIsThatOfExhaustiveSearch(Kind kind) {
        List<Double> excesses = new ArrayList<>();

        List<RandomUpgrades> trees = new ArrayList<>();
        double total = 0;
        for (int seed = 0; seed < 5; seed++) {
            RandomUpgrades tree = new RandomUpgrades(seed, 1, kind);
            double cheapest = tree.cheapest();
            excesses.add(excess(List.of(tree), cheapest));
            trees.add(tree);
            total += cheapest;
            if (trees.size() == 3) {
                excesses.add(excess(trees, total));
            }
        }
        excesses.add(excess(trees, total));
        assertThat(excesses).allSatisfy(excess -> assertThat(excess).isBetween(-1e-12, 0.05));
        assertThat(excesses.stream().mapToDouble(excess -> excess).average().orElseThrow())
                .isLessThan(0.01);
    }

    /** Checks that every year meets the target and no purchase can wait, and returns the price's excess over the least. */
    private static double excess(List<RandomUpgrades> trees, double cheapest) {
        RandomUpgrades rules = trees.get(0);
        Network network = RandomUpgrades.network(trees);
        UpgradePlan plan = rules.sizing(network).plan(RandomUpgrades.GROWTH, RandomUpgrades.YEARS, rules.discount());
        Map<String, Double> capacities = new HashMap<>();
        for (int year = 0; year <= RandomUpgrades.YEARS; year++) {
            int present = year;
            List<Purchase> purchases = plan.purchases().stream()
                    .filter(purchase -> purchase.year() == present)
                    .toList();
            purchases.forEach(purchase -> capacities.put(purchase.link(), purchase.to()));
            Network then = network.withCapacities(capacities).scaled(Math.pow(1 + RandomUpgrades.GROWTH, year));
            assertThat(rules.meets(then)).isTrue();
            for (Purchase purchase : purchases) {
                assertThat(purchase.to()).isGreaterThan(purchase.from());
                assertThat(rules.meets(then.withCapacities(Map.of(purchase.link(), purchase.from()))))
                        .isFalse();
            }
        }
        return cheapest == 0 ? plan.discountedPrice() : plan.discountedPrice() / cheapest - 1;
    }

    /** The larger link is cheaper, but with it class x could have 20 alone and would get less than 80% of that. */
    @Test
    void anUpgradeThatRaisesTheLoneRateTooFarIsPassedOver() {
        Network network = Network.builder()
                .link("up", 20)
                .link("pon", link -> link.capacity(2).parent("up").type("pon"))
                .equipment("pon", 4, 10)
                .equipment("pon", 20, 5)
                .trafficClass("x", c -> c.route("pon").load(0.3))
                .trafficClass("y", c -> c.route("up").load(4).rateLimit(1))
                .build();
        assertThat(bought(Sizing.of(network).minShareOfLoneRate(0.9).plan(0, 0, 0)))
                .containsExactly("0 pon 2>4");
    }

    @Test
    void aPairOfDirectionsIsOnePurchaseAndSurvivesEachFailure() {
        Network.Builder triangle = Network.builder().equipment("wave", 40, 7);
        List.of("ab", "bc", "ca")
                .forEach(ends -> triangle.between(
                        ends.substring(0, 1),
                        ends.substring(1),
                        link -> link.capacity(10).type("wave")));
        triangle.trafficClass("ab", c -> c.endpoints("a", "b").load(2))
                .trafficClass("ac", c -> c.endpoints("a", "c").load(1));
        Sizing sizing = Sizing.of(triangle.build()).minThroughput(2);
        assertThat(bought(sizing.plan(1, 2, 0))).isEmpty();

        // In year 2 either link from a carries 12 when the other fails, and the third link then carries 4 or 8.
        UpgradePlan plan =
                sizing.minThroughput("ab", 1).survive(FailureKind.LINKS).plan(1, 2, 0);
        assertThat(bought(plan)).containsExactly("2 a-b 10>40", "2 c-a 10>40");
        assertThat(plan.totalPrice()).isEqualTo(14);
        assertThat(plan.years().get(2).result().link("a-c").get(Metric.CAPACITY))
                .isEqualTo(40);
        assertThat(plan.years().get(2).worstFailure()).isPresent();
    }

    /** Flows on a faster branch end sooner, so a test on the shared link finds it idle more often: 0.9 of the time, not 0.5. */
    @Test
    void aLinkOffTheRouteIsBoughtWhereThatIsTheCheapWayToPassASpeedTest() {
        Network network = Network.builder()
                .speedTest(Threshold.rate(9))
                .link("up", link -> link.capacity(10).type("up"))
                .link("branch", link -> link.capacity(2).parent("up").type("branch"))
                .equipment("up", 40, 100)
                .equipment("branch", 10, 1)
                .trafficClass("tester", c -> c.route("up").load(0))
                .trafficClass("bulk", c -> c.route("branch").load(1))
                .build();
        assertThat(bought(Sizing.of(network).minSpeedTest("tester", 0.8).plan(0, 0, 0)))
                .containsExactly("0 branch 2>10");
    }
}
