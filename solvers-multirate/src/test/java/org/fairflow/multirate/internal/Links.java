package org.fairflow.multirate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.recursion.MultirateSolver;

/** One-link problems for the tests, and readers of their solutions. */
public final class Links {
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private Links() {}

    public static double[] array(double... values) {
        return values;
    }

    public static Problem link(Sharing sharing, double capacity, double[] limits, double[] loads) {
        Network.Builder network = Network.builder().sharing(sharing).link("link", capacity);
        for (int i = 0; i < limits.length; i++) {
            double limit = limits[i];
            double load = loads[i];
            network.trafficClass("c" + i, c -> {
                c.load(load);
                if (limit != UNLIMITED) {
                    c.rateLimit(limit);
                }
            });
        }
        return Problem.of(network.build());
    }

    /** Returns loads in random proportions with the given sum. */
    public static double[] randomLoads(Random random, int classes, double total) {
        double[] weights = random.doubles(classes, 0.02, 1).toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> total * weight / sum).toArray();
    }

    /** Returns Erlang's probability of waiting. The recursion forgets its start within 20 standard deviations. */
    public static double erlangC(double servers, double load) {
        double inverse = 1;
        for (double n = Math.rint(load - 20 * Math.sqrt(load)); n <= servers; n++) {
            inverse = 1 + inverse * n / load;
        }
        return servers / (inverse * (servers - load) + load);
    }

    public static Plan recursion(Problem problem, Options options) {
        return (Plan) new MultirateSolver().assess(problem, options);
    }

    public static Solution solve(Problem problem) {
        return recursion(problem, Options.defaults()).solve();
    }

    /** Returns the throughputs of a point, or under loss sharing its blocking. */
    public static double[] perClass(Solution solution, int point) {
        Metric metric = solution.classes().has(Metric.BLOCKING) ? Metric.BLOCKING : Metric.THROUGHPUT;
        int width = solution.classes().width();
        return Arrays.copyOfRange(solution.classes().column(metric), point * width, (point + 1) * width);
    }

    public static double congestion(Solution solution, int point) {
        return solution.links().get(Metric.CONGESTION, point, 0);
    }

    public static double waiting(Solution solution, int point) {
        return solution.links().get(Metric.WAITING, point, 0);
    }

    /** The waiting is a difference whose first term is the congestion over the utilization, so its error is relative to that. */
    public static void assertSameWaiting(
            Solution actual, int point, Solution expected, double utilization, double tolerance) {
        double scale = utilization == 0 ? 0 : congestion(expected, 0) / utilization;
        assertThat(waiting(actual, point)).isCloseTo(waiting(expected, 0), within(tolerance * scale));
    }
}
