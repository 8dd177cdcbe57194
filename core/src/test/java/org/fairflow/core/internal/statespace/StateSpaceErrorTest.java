package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

/** Holds the reported error against the true one, on networks that are no trees. */
class StateSpaceErrorTest {
    private static final int NETWORKS = 200;

    /** What the defining recursion itself may be out by. */
    private static final double ORACLE_ERROR = 1e-12;

    @Test
    void theReportedErrorCoversTheTrueOne() {
        List<Options> stops = List.of(
                Options.defaults().withTolerance(1e-2),
                Options.defaults().withTolerance(1e-4),
                Options.defaults(),
                Options.defaults()
                        .withMethod(Method.STATE_SPACE)
                        .withTolerance(1e-10)
                        .withBudget(Duration.ofMillis(1)));
        List<Double> worst = new ArrayList<>();
        for (int seed = 0; seed < NETWORKS; seed++) {
            Network network = network(seed);
            double[] exact = DefiningRecursion.throughputs(Problem.of(network));
            double ratio = 0;
            for (Options options : stops) {
                ratio = Math.max(ratio, trueOverReported(network, options, exact));
            }
            worst.add(ratio);
        }
        assertThat(worst).allMatch(ratio -> ratio < 10);
        assertThat(worst.stream().filter(ratio -> ratio <= 1).count()).isGreaterThanOrEqualTo(NETWORKS * 95 / 100);
    }

    private static double trueOverReported(Network network, Options options, double[] exact) {
        Solution solution = Cases.plan(network, options).solve();
        double worst = 0;
        for (int i = 0; i < exact.length; i++) {
            double throughput = solution.classes().get(Metric.THROUGHPUT, 0, i);
            double error = solution.classes().get(Metric.ERROR, 0, i);
            if (solution.accuracy(0) == Accuracy.CONVERGED) {
                assertThat(error).isLessThanOrEqualTo(options.tolerance() * throughput);
            }
            worst = Math.max(worst, Math.abs(throughput - exact[i]) / (error + ORACLE_ERROR * exact[i]));
        }
        return worst;
    }

    /** Returns a polytope with costs, an ellipsoid or a broadcast channel, as loaded as the oracle can bear. */
    private static Network network(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> names = Cases.names(2 + seed % 2);
        List<String> links = List.of("x", "y", "z");
        Network.Builder builder = Network.builder();
        boolean linked = seed % 5 > 1;
        if (linked) {
            links.forEach(link -> builder.link(link, random.nextDouble(1, 1.5)));
        } else if (seed % 5 == 0) {
            builder.ellipsoid(random.nextDouble(1.1, 6), draw(names, 0.5, 3, random));
        } else {
            builder.broadcast(1, draw(names, 0, 25, random));
        }
        for (String name : names) {
            builder.trafficClass(name, c -> {
                c.load(random.nextDouble(0.2, 1));
                if (linked) {
                    c.routes(Route.withCosts(draw(links, 0.01, 1, random)));
                }
                if (random.nextInt(4) == 0) {
                    c.rateLimit(random.nextDouble(0.2, 1));
                }
            });
        }
        double utilization = names.size() == 2 ? random.nextDouble(0.5, 0.88) : random.nextDouble(0.2, 0.5);
        return RandomNetworks.atUtilization(builder.build(), utilization);
    }

    private static Map<String, Double> draw(List<String> names, double least, double most, SplittableRandom random) {
        Map<String, Double> values = new HashMap<>();
        names.forEach(name -> values.put(name, random.nextDouble(least, most)));
        return values;
    }
}
