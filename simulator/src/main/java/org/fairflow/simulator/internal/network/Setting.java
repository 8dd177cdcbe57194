package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.GaugeCost;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.Simulation;

/**
 * What all the replications of a network have in common.
 *
 * @param region the total rates that the groups can have, absent where the shortest queue is mixed with packet splits
 *     that only a linear program describes
 * @param mostFlows how many flows a replication has memory for
 */
record Setting(
        Problem problem,
        FlowGroups groups,
        Optional<Region> region,
        RunForecast forecast,
        OfferedTraffic traffic,
        Optional<SpeedTests> speedTests,
        long mostFlows) {
    /** The most flows that any heap allows, which keeps their indices within an int. */
    static final long MOST_FLOWS = 1 << 29;

    /** A flow takes 12 bytes in a queue that may be half empty. */
    private static final int FLOW_BYTES = 24;
    /** A class takes its state, its samplers and its tallies in the rounds that are kept. */
    private static final int CLASS_BYTES = 512;

    private static final long LONGEST_PROBE_EVENTS = 1L << 28;

    /** Returns the setting of a problem whose classes have so many lines in use at most. */
    static Setting of(Problem problem, RunForecast forecast, int[] lines, Options options) {
        FlowGroups groups = FlowGroups.withLines(problem, lines);
        Optional<Region> region = Optional.of(problem.region());
        if (groups.hasShortestQueue()) {
            region = groups.polytope().map(Region.class::cast);
        } else if (groups.count() > groups.classCount()) {
            region = Optional.of(LineGroups.region(groups));
        }
        return new Setting(
                problem,
                groups,
                region,
                forecast,
                new OfferedTraffic(problem, forecast),
                SpeedTests.of(groups),
                mostFlows(problem, options));
    }

    /** Returns how many flows fit in each replication's part of half the heap; below 0 if the classes do not. */
    static long mostFlows(Problem problem, Options options) {
        long bytes = (long) Simulation.replicationBytes(options);
        long fixed = (long) CLASS_BYTES * problem.classCount() + (long) Long.BYTES * problem.linkCount();
        return Math.min((bytes - fixed) / FLOW_BYTES, MOST_FLOWS);
    }

    /** Returns the bytes that the flows and classes of all the replications take as a rule. */
    double bytes() {
        return Simulation.MOST_REPLICATIONS
                * ((double) CLASS_BYTES * groups.count() + 2 * FLOW_BYTES * forecast.totalFlows());
    }

    /** Returns the time of a gauge that is no polytope, by the number of classes that have flows. */
    double[] gaugeSeconds() {
        double[] seconds = new double[groups.count() + 1];
        Arrays.setAll(seconds, present -> GaugeCost.of(problem, present));
        return seconds;
    }

    /** Returns about how many classes have flows at a time. */
    int usuallyPresent() {
        double present = 0;
        for (int i = 0; i < groups.classCount(); i++) {
            present -= StrictMath.expm1(-forecast.flows(i));
        }
        return (int) Math.min(groups.count(), Math.ceil(present));
    }

    boolean hasShortestQueue() {
        return groups.hasShortestQueue();
    }

    /** Returns how many events in a row find the network much the same: about the deviation of the flows in progress. */
    double burst() {
        return Math.sqrt(1 + forecast.totalFlows());
    }

    /** Returns what makes the speed tests of one replication, if there are any. */
    SpeedTests.Observer observer(int firstRatio, IntToDoubleFunction groupRates) {
        return speedTests.map(tests -> tests.observer(firstRatio, groupRates)).orElse(SpeedTests.Observer.NONE);
    }

    int testRatios() {
        return speedTests.isPresent() ? groups.classCount() : 0;
    }

    double testSeconds() {
        return speedTests.map(SpeedTests::secondsPerEvent).orElse(0.0);
    }

    /** Returns the mean size of each group's flows. */
    double[] meanSizes() {
        double[] sizes = new double[groups.count()];
        Arrays.setAll(sizes, g -> forecast.meanSize(groups.classOf(g)));
        return sizes;
    }

    /** Returns about how many states the groups spend their time in, if each ranges to {@code reach} times its mean. */
    double states(int[] some, double reach) {
        double states = 1;
        for (int g : some) {
            int trafficClass = groups.classOf(g);
            states *= 1 + reach * forecast.flows(trafficClass) / groups.groupCount(trafficClass);
        }
        return states;
    }

    void checkRoom(int flows) {
        if (flows >= mostFlows) {
            throw new LimitException("the simulation passed " + mostFlows
                    + " flows in progress, the most that fit in memory; lower the load, or give Java more memory");
        }
    }

    void checkProbe(long events, int trafficClass) {
        if (events >= LONGEST_PROBE_EVENTS) {
            throw new LimitException("a flow of class '"
                    + problem.trafficClass(trafficClass).name() + "' outlasts " + LONGEST_PROBE_EVENTS
                    + " events of the others, too many to simulate; remove the class or lower its mean_size");
        }
    }
}
