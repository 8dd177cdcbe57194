package org.fairflow.engine.internal.solve.choice;

import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Solution;

/**
 * Corrects the figures of subscribers whose flows take several paths. A solver sees each path with lines of its own, which
 * carry only that path's share. So it misses the wait for the line's flows on other paths, which is added here, and it
 * lets one line send on two paths at once, which makes the links' demand burstier than it is. The error covers that.
 */
final class SpreadSubscribers {
    /** The errors are this multiple of their first-order estimates. */
    private static final double MARGIN = 2;

    private SpreadSubscribers() {}

    static boolean occurIn(Problem problem) {
        return IntStream.range(0, problem.classCount()).anyMatch(part -> isSpread(problem, part));
    }

    private static boolean isSpread(Problem problem, int part) {
        return problem.subscribers(part) > 0 && problem.part(part).share() < 1;
    }

    static void correct(Problem problem, Solution solution) {
        double[] loads = problem.loads();
        double[] doubts = doubts(problem, loads);
        double[] loneRates = problem.loneRates();
        Columns classes = solution.classes();
        for (int part = 0; part < loads.length; part++) {
            if (problem.sharing() == Sharing.LOSS) {
                double blocking = classes.get(Metric.BLOCKING, 0, part);
                classes.add(Metric.BLOCKING_ERROR, part, Math.min(1 - blocking, doubts[part] * blocking));
                continue;
            }
            correctThroughput(problem, classes, part, loads[part], loneRates[part], doubts[part]);
            if (classes.has(Metric.SPEED_TEST_PASS)) {
                double pass = classes.get(Metric.SPEED_TEST_PASS, 0, part);
                classes.add(Metric.SPEED_TEST_PASS_ERROR, part, doubts[part] * Math.min(pass, 1 - pass));
            }
        }
        solution.answered(0, Accuracy.APPROXIMATE);
        solution.note("Subscribers with several paths are solved path by path. The errors include the effect.");
    }

    private static void correctThroughput(
            Problem problem, Columns classes, int part, double load, double loneRate, double doubt) {
        double delay = 1 / classes.get(Metric.THROUGHPUT, 0, part);
        double alone = 1 / loneRate;
        double missed = 0;
        double overlap = 0;
        if (isSpread(problem, part)) {
            double line = problem.trafficClass(part).rateLimit().orElseThrow();
            double seen = 1 / (line - load / problem.subscribers(part));
            missed = 1 / (line * (1 - activity(problem, part, load))) - seen;
            alone = Math.max(alone, seen);
            // Where the route slows a flow too, the two waits overlap, and their sum is too long.
            overlap = missed * Math.min(1, MARGIN * Math.max(0, 1 - seen / delay));
        }
        double throughput = 1 / (delay + missed);
        double shorter = doubt * Math.max(0, delay - alone) + overlap;
        double error = 1 / (delay + missed - shorter) - throughput;
        classes.column(Metric.THROUGHPUT)[part] = throughput;
        classes.add(Metric.ERROR, part, error);
        for (Metric bound : List.of(Metric.LOWER, Metric.UPPER)) {
            if (classes.has(bound)) {
                double moved = 1 / (1 / classes.get(bound, 0, part) + missed);
                classes.column(bound)[part] = bound == Metric.LOWER ? moved : moved + error;
            }
        }
    }

    /** Returns the share of the time that one line of a part's class would be busy, on any path. */
    private static double activity(Problem problem, int part, double load) {
        double line = problem.trafficClass(part).rateLimit().orElseThrow();
        return load / (problem.part(part).share() * problem.subscribers(part) * line);
    }

    /**
     * Returns, for each part, the share of its slowing or blocking that the extra burstiness may explain. A link of spare
     * capacity s, whose demand has variance v, is congested about v exp(-s²/2v) of the time, so an excess d in the variance
     * changes that by the share (d/v)(1 + s²/2v). The links of a route weigh by Chernoff's bound on their congestion.
     */
    private static double[] doubts(Problem problem, double[] loads) {
        double[] capacities = problem.capacities();
        double[] loneRates = problem.loneRates();
        double[] mean = new double[capacities.length];
        double[] variance = new double[capacities.length];
        double[] excess = new double[capacities.length];
        for (int part = 0; part < loads.length; part++) {
            double elsewhere = isSpread(problem, part)
                    ? activity(problem, part, loads[part])
                            * (1 - problem.part(part).share())
                    : 0;
            for (SparseVector route : problem.routes(part)) {
                for (int k = 0; k < route.size(); k++) {
                    int l = route.indices()[k];
                    double cost = route.costs()[k];
                    mean[l] += cost * loads[part];
                    variance[l] += cost * cost * loads[part] * loneRates[part];
                    excess[l] += cost * cost * loads[part] * loneRates[part] * elsewhere;
                }
            }
        }
        double[] doubts = new double[loads.length];
        for (int part = 0; part < loads.length; part++) {
            double weights = Double.MIN_NORMAL;
            for (int l : problem.routes(part).get(0).indices()) {
                if (variance[l] > 0) {
                    double spare = Math.max(0, capacities[l] - mean[l]);
                    double exponent = (mean[l] + spare) * StrictMath.log1p(spare / mean[l]) - spare;
                    double weight = StrictMath.exp(-exponent * mean[l] / variance[l]) / (spare + 1e-9 * capacities[l]);
                    double change = excess[l] / variance[l] * (1 + spare * spare / (2 * variance[l]));
                    doubts[part] += weight * Math.min(1, MARGIN * change);
                    weights += weight;
                }
            }
            doubts[part] /= weights;
        }
        return doubts;
    }
}
