package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.LimitException;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * Subscribers in a network that shares its capacity. Each line in use is a group of flows, and an arriving flow picks
 * any of its class's lines with equal probability. Idle lines are only counted, so the cost follows the traffic and
 * not the number of subscribers.
 */
final class LineGroups {
    // The flows that a rate limit explains are Poisson and the rest geometric. These margins leave each tail about
    // 1e-11.
    private static final double DEVIATIONS = 7;
    private static final double GEOMETRIC_REACH = 25;
    private static final double SPARE = 12;

    private LineGroups() {}

    /** Returns why the subscribers of a problem cannot be simulated, if they cannot. */
    static Optional<String> obstacle(Problem problem) {
        for (int i = 0; i < problem.classCount(); i++) {
            boolean loss = problem.sharing() == Sharing.LOSS;
            String fault = problem.part(i).share() < 1
                    ? "are spread over several paths"
                    : !loss && problem.joinsShortestQueue(i)
                            ? "join the shortest queue"
                            : loss && problem.trafficClass(i).flowsPerSession() > 1
                                    ? "have sessions under loss sharing"
                                    : "";
            if (problem.subscribers(i) > 0 && !fault.isEmpty()) {
                return Optional.of("it takes no subscribers that " + fault + ", as those of class '"
                        + problem.trafficClass(i).name() + "' do");
            }
        }
        return Optional.empty();
    }

    /** Returns how many lines of each class can be in use at once. Under loss a line holds one flow, and needs no group. */
    static int[] mostInUse(Problem problem, RunForecast forecast) {
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        int[] lines = new int[loads.length];
        for (int i = 0; i < lines.length && problem.sharing() != Sharing.LOSS; i++) {
            double paced = loads[i] / limits[i];
            double most = paced
                    + DEVIATIONS * Math.sqrt(paced)
                    + GEOMETRIC_REACH * Math.max(0, forecast.flows(i) - paced / (1 - forecast.lineLoad(i)))
                    + SPARE;
            lines[i] = (int) Math.min(problem.subscribers(i), most);
        }
        return lines;
    }

    /** Returns the capacity set of the groups, each taking what its class takes. The lines' own rates are left out. */
    static Region region(FlowGroups groups) {
        Region classes = groups.problem().region();
        Polytope polytope = classes.polytope().orElse(null);
        if (polytope != null) {
            int count = polytope.constraintCount();
            return new Polytope(
                    IntStream.range(0, count).mapToObj(polytope::name).toList(),
                    IntStream.range(0, count).mapToDouble(polytope::capacity).toArray(),
                    IntStream.range(0, groups.count())
                            .mapToObj(g -> polytope.route(groups.classOf(g)))
                            .toList());
        }
        return () -> {
            Gauge gauge = classes.gauge();
            double[] sums = new double[groups.classCount()];
            return rates -> {
                Arrays.fill(sums, 0);
                for (int g = 0; g < rates.length; g++) {
                    sums[groups.classOf(g)] += rates[g];
                }
                return gauge.of(sums);
            };
        };
    }

    /** Returns the group of the line on which a class's next flow arrives. */
    static int pick(FlowGroups groups, int trafficClass, int[] flows, UniformRandomProvider random) {
        int first = groups.firstGroup(trafficClass);
        int count = groups.groupCount(trafficClass);
        int line = random.nextInt(groups.problem().subscribers(trafficClass));
        if (line < count && flows[first + line] > 0) {
            return first + line;
        }
        for (int g = first; g < first + count; g++) {
            if (flows[g] == 0) {
                return g;
            }
        }
        throw new LimitException(
                "class '" + groups.problem().trafficClass(trafficClass).name() + "' had more than " + count
                        + " lines in use at once, far more than foreseen; lower the load, or leave out its subscribers");
    }
}
