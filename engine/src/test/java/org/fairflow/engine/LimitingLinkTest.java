package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.junit.jupiter.api.Test;

class LimitingLinkTest {
    @Test
    void itIsTheBestOfEveryDoublingOnRandomTrees() {
        Random random = new Random(14);
        int notTheBusiest = 0;
        for (int trial = 0; trial < 100; trial++) {
            Network network = randomTree(random, trial < 30 ? 170 : 1);
            Result result = Fairflow.solve(network);
            double[] lone = new NetworkTask(network).loneRates();
            String worst = network.classes()
                    .get(IntStream.range(0, lone.length)
                            .boxed()
                            .min(Comparator.comparingDouble(
                                    i -> result.classes().get(i).get(Metric.THROUGHPUT) / lone[i]))
                            .orElseThrow())
                    .name();
            Map<String, Double> doubled = new HashMap<>();
            network.links()
                    .forEach(link -> doubled.put(
                            link.name(),
                            Fairflow.solve(network.withCapacities(Map.of(link.name(), 2 * link.capacity())))
                                    .throughput(worst)));
            Optional<String> limiting = Fairflow.limitingLink(network, result, Options.defaults());
            assertThat(limiting.map(doubled::get).orElse(result.throughput(worst)))
                    .isCloseTo(Collections.max(doubled.values()), withinPercentage(2e-3));
            String busiest = Collections.max(
                            result.links(), Comparator.comparingDouble(link -> link.get(Metric.UTILIZATION)))
                    .name();
            notTheBusiest += limiting.equals(Optional.of(busiest)) ? 0 : 1;
        }
        assertThat(notTheBusiest).isPositive();
    }

    @Test
    void thereIsNoneWhereFlowsGetTheirFullRate() {
        Network idle = Network.builder()
                .link("wide", 1000)
                .trafficClass("few", c -> c.load(5).rateLimit(1))
                .build();
        assertThat(Fairflow.limitingLink(idle, Fairflow.solve(idle), Options.defaults()))
                .isEmpty();
    }

    private static Network randomTree(Random random, int copies) {
        Network.Builder builder = Network.builder().link("l0", 30 + random.nextInt(40));
        for (int l = 1; l < 7; l++) {
            String name = "l" + l;
            double load = 1 + 5 * random.nextDouble();
            double limit = 1 + random.nextInt(15);
            builder.link(name, 8 + random.nextInt(30), "l" + random.nextInt(l));
            for (int copy = 0; copy < copies; copy++) {
                builder.trafficClass(
                        name + "." + copy, c -> c.route(name).load(load).rateLimit(limit));
            }
        }
        Network network = builder.build();
        return network.scaled(new NetworkTask(network).scaleFor(0.3 + 0.6 * random.nextDouble()));
    }
}
