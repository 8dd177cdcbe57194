package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.markov.internal.allocation.BalanceFunction;
import org.fairflow.simulator.internal.run.SizeSampler;

/**
 * Rough figures from which a simulation is planned: the flows to expect, the time to forget the start, and the classes
 * that are too rare to observe and must be probed. They decide how long a run takes, not what it converges to.
 *
 * <p>Each class is taken as a queue at the utilization u of its busiest resource. Its relaxation time is that of M/M/1,
 * a mean service time over (1 − √u)², plus the time that flows at their rate limits take to build up. Sizes that
 * vary widely stretch it by their mean residual: a run that stopped before it met its long flows would look precise.
 */
final class RunForecast {
    private static final double RELAXATIONS = 3;
    private static final double SHORTEST_WARM_UP = 128;
    private static final double WIDEST_SPREAD = 100;
    /** A class is rare if it has less than this part of its even share of the arrivals, and is seldom present. */
    private static final double RARE = 0.02;
    /** A class with fewer flows in progress is not waited for, since the others all but never meet it. */
    private static final double NEGLIGIBLE_FLOWS = 1e-5;

    private final Problem problem;
    private final boolean insensitive;
    private final double[] meanSizes;
    private final double[] flowRates;
    private final double[] lineLoads;
    private final double[] durations;
    private final double[] flows;
    private final double[] probeRates;
    private final double totalFlows;
    private final double eventRate;
    private double warmUpTime;
    private double widestSpread = 1;

    RunForecast(Problem problem) {
        this.problem = problem;
        insensitive = problem.unlessSharedBy(Sharing.BALANCED, Sharing.LOSS).isEmpty();
        meanSizes = problem.meanSizes();
        int classes = meanSizes.length;
        double[] loads = problem.loads();
        flowRates = new double[classes];
        double[] limits = problem.rateLimits();
        lineLoads = new double[classes];
        Arrays.setAll(lineLoads, i -> problem.subscribers(i) == 0 ? 0 : loads[i] / problem.subscribers(i) / limits[i]);
        // Under loss the attempts of all the lines are generated, and those of busy lines are dropped.
        Arrays.setAll(
                flowRates, i -> loads[i] / meanSizes[i] / (problem.sharing() == Sharing.LOSS ? 1 - lineLoads[i] : 1));
        durations = new double[classes];
        flows = new double[classes];
        probeRates = new double[classes];
        estimateClasses(loads);
        totalFlows = Arrays.stream(flows).sum();
        double flowRate = Arrays.stream(flowRates).sum();
        eventRate = 2 * flowRate + planProbes(flowRate);
        for (int i = 0; i < classes; i++) {
            warmUpTime = Math.max(warmUpTime, 1 / (probeRates[i] > 0 ? probeRates[i] : flowRates[i]));
        }
        warmUpTime = Math.max(warmUpTime, SHORTEST_WARM_UP * widestSpread / eventRate);
    }

    private void estimateClasses(double[] loads) {
        double[] limits = problem.rateLimits();
        double[] ceilings = BalanceFunction.ceilings(problem.region(), loads.length);
        Map<SizeDistribution, Double> spreads = new HashMap<>();
        boolean loss = problem.sharing() == Sharing.LOSS;
        double[] utilizations = loss ? new double[loads.length] : utilizations(loads);
        for (int i = 0; i < loads.length; i++) {
            double utilization = utilizations[i];
            double lineLoad = loss ? 0 : lineLoads[i];
            double lineRoot = Math.sqrt(lineLoad);
            double alone = meanSizes[i] / (loss ? limits[i] : Math.min(limits[i], ceilings[i]));
            double queueing = meanSizes[i] / ceilings[i] * utilization / (1 - utilization);
            double onLine = meanSizes[i] / limits[i] * lineLoad / (1 - lineLoad);
            durations[i] = alone + queueing + onLine;
            flows[i] = Math.min(flowRates[i] * durations[i], loss ? ceilings[i] / limits[i] : Double.MAX_VALUE);
            if (loss && problem.subscribers(i) > 0) {
                flows[i] = Math.min(flows[i], loads[i] / limits[i]);
            }
            if (flows[i] > NEGLIGIBLE_FLOWS) {
                double root = Math.sqrt(utilization);
                double spread =
                        spreads.computeIfAbsent(problem.trafficClass(i).sizeDistribution(), RunForecast::spread);
                widestSpread = Math.max(widestSpread, spread);
                double relaxation = alone
                        + spread
                                * (alone / (1 + flows[i])
                                        + queueing * (1 + root) / (1 - root)
                                        + onLine * (1 + lineRoot) / (1 - lineRoot));
                double time = RELAXATIONS * relaxation + alone * StrictMath.log1p(flows[i]);
                warmUpTime = Math.max(warmUpTime, time * problem.trafficClass(i).flowsPerSession());
            }
        }
    }

    private static double spread(SizeDistribution sizes) {
        return Math.max(1, Math.min(WIDEST_SPREAD, SizeSampler.meanResidual(sizes)));
    }

    private double[] utilizations(double[] loads) {
        double[] utilizations = new double[loads.length];
        Polytope polytope = problem.region().polytope().orElse(null);
        if (polytope == null) {
            Arrays.fill(utilizations, problem.region().gauge().of(loads));
            return utilizations;
        }
        for (int l = 0; l < polytope.constraintCount(); l++) {
            double utilization = polytope.utilization(l, loads);
            for (int i : polytope.users(l).indices()) {
                utilizations[i] = Math.max(utilizations[i], utilization);
            }
        }
        return utilizations;
    }

    /** Lets the probes cost about as much as the flows, and returns the rate of the events that they take. */
    private double planProbes(double flowRate) {
        int[] rare = IntStream.range(0, flows.length)
                .filter(i -> isRare(i, flowRate))
                .toArray();
        double cost = 0;
        for (int i : rare) {
            cost += 1 + (followsProbes() ? 2 * flowRate * durations[i] + totalFlows / 16 : 0);
        }
        double probeEventRate =
                flowRate > 0 ? 2 * flowRate : 1 / Arrays.stream(durations).max().orElseThrow();
        for (int i : rare) {
            probeRates[i] = probeEventRate / cost;
        }
        return rare.length == 0 ? 0 : probeEventRate;
    }

    private boolean isRare(int i, double flowRate) {
        // A probe sees what the first flow of a session sees, which only insensitivity makes typical of the rest.
        boolean typical = insensitive || problem.trafficClass(i).flowsPerSession() == 1;
        return flowRates[i] == 0 || (typical && flows[i] < RARE && flowRates[i] < RARE * flowRate / flows.length);
    }

    /** Returns whether the results depend on the traffic through the loads alone. */
    boolean insensitive() {
        return insensitive;
    }

    /** Returns whether a probe must be followed through its life, because its first instant does not tell its fate. */
    boolean followsProbes() {
        return !insensitive && problem.sharing() != Sharing.LOSS;
    }

    double meanSize(int trafficClass) {
        return meanSizes[trafficClass];
    }

    double flowRate(int trafficClass) {
        return flowRates[trafficClass];
    }

    /** Returns the utilization of each of a class's lines, 0 if it has none. */
    double lineLoad(int trafficClass) {
        return lineLoads[trafficClass];
    }

    /** Returns the rate at which a class is probed, 0 for most. */
    double probeRate(int trafficClass) {
        return probeRates[trafficClass];
    }

    /** Returns roughly the mean number of a class's flows in progress. */
    double flows(int trafficClass) {
        return flows[trafficClass];
    }

    double totalFlows() {
        return totalFlows;
    }

    double warmUpTime() {
        return warmUpTime;
    }

    /** Returns the events of a warm-up, which is not finite if the rates pass the range of a double. */
    double warmUpEvents() {
        return warmUpTime * eventRate;
    }
}
