package org.fairflow.simulator.internal.network;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Interval;
import org.fairflow.simulator.internal.run.Simulation;
import org.fairflow.simulator.internal.run.SimulatorTimings;
import org.jspecify.annotations.Nullable;

/** Estimates the throughputs of a network that shares its capacity, from {@link ElasticReplication}s. */
final class ElasticExperiment implements NetworkExperiment {
    /** With geometric numbers of flows, the states that matter reach about this many times the mean. */
    private static final double REACH = 4;
    // A round four times longer has 4 times the flows if they pile up steadily, and 2 if they wander.
    private static final double STEADY_GROWTH = 3;
    private static final double AGREEMENT = 0.1;
    private static final double PILE = 1000;
    private static final double PILE_IN_FORECASTS = 10;

    private final Setting setting;
    private final Policy policy;
    private final int classes;
    private final @Nullable Speeds[] caches = new Speeds[Simulation.MOST_REPLICATIONS];

    ElasticExperiment(Setting setting, Policy policy) {
        this.setting = setting;
        this.policy = policy;
        classes = setting.groups().classCount();
    }

    @Override
    public int ratios() {
        return 2 * classes + setting.testRatios();
    }

    @Override
    public boolean needsPrecision(int ratio) {
        return ratio < classes;
    }

    @Override
    public double burst(int ratio) {
        return ratio < 2 * classes ? 0 : setting.burst();
    }

    @Override
    public long warmUp() {
        return (long) setting.forecast().warmUpEvents();
    }

    @Override
    public double secondsPerEvent() {
        if (singleQueue().isPresent()) {
            return SimulatorTimings.ELASTIC_EVENT;
        }
        int groups = setting.groups().count();
        double states = setting.states(IntStream.range(0, groups).toArray(), REACH);
        double misses = 1 / (1 + Speeds.slots(groups) / states);
        return SimulatorTimings.ELASTIC_EVENT
                + groups * SimulatorTimings.GROUP_STEP
                + misses * (groups * SimulatorTimings.GROUP_STEP + policy.secondsPerState())
                + setting.testSeconds();
    }

    @Override
    public double extraSeconds() {
        return policy.extraSeconds();
    }

    /**
     * Flows that always had their rate limits give an interval of no width. The rule of three, applied to the times that
     * the flows in progress were renewed, bounds how often they could be slowed without the run seeing it.
     */
    @Override
    public double leastRelativeHalfWidth(long events) {
        return 3 * 2 * (1 + setting.forecast().totalFlows()) / events;
    }

    @Override
    public boolean parallel() {
        return policy.parallel();
    }

    @Override
    public boolean dependable() {
        return policy.dependable();
    }

    @Override
    public Optional<String> obstacle() {
        return policy.obstacle();
    }

    @Override
    public boolean shortOfMemory() {
        return policy.shortOfMemory();
    }

    @Override
    public double bytes() {
        return policy.bytes();
    }

    @Override
    public Replication start(UniformRandomProvider random) {
        return singleQueue()
                .<Replication>map(shape -> new SingleQueueReplication(setting, shape, random))
                .orElseGet(() -> new ElasticReplication(setting, random, this::cache));
    }

    /** The quick replication of one queue never finds the rates that a speed test looks at. */
    private Optional<SingleQueueReplication.Shape> singleQueue() {
        return policy.singleQueue().filter(shape -> setting.speedTests().isEmpty());
    }

    private Speeds cache(int worker) {
        Speeds cache = caches[worker];
        if (cache == null) {
            cache = new Speeds(policy.allocator(), setting.meanSizes());
            caches[worker] = cache;
        }
        return cache;
    }

    /** Any load inside the capacity set is stable, except under the shortest queue. */
    @Override
    public void review(Estimates soFar) {
        for (int i = 0; setting.hasShortestQueue() && i < classes; i++) {
            Interval flows = soFar.late(classes + i);
            if (flows.value() > PILE + PILE_IN_FORECASTS * setting.forecast().flows(i)
                    && flows.value() > STEADY_GROWTH * soFar.early(classes + i).value()
                    && flows.relativeHalfWidth() < AGREEMENT) {
                throw pileUp(i, soFar.late(i).value() * flows.value());
            }
        }
    }

    private UnstableException pileUp(int trafficClass, double carried) {
        double load = setting.problem().loads()[trafficClass];
        return new UnstableException(
                "flows of class '" + name(trafficClass) + "' pile up without end in the simulation: it offers "
                        + Messages.rate(load, setting.problem().network().unit()) + " and about "
                        + Messages.number(100 * carried / load, 3)
                        + "% of that is carried. The load fits the links, but joining the shortest queue wastes"
                        + " capacity; use a packet or static split, or lower the load",
                Math.max(1, load / carried));
    }

    @Override
    public void report(Estimates estimates, Solution solution) {
        for (int i = 0; i < classes; i++) {
            Interval throughput = estimates.get(i);
            if (throughput.value() == 0) {
                throw new LimitException(
                        "the simulation served no flow of class '" + name(i) + "' in its budget; raise the budget");
            }
            solution.classes().column(Metric.THROUGHPUT)[i] = throughput.value();
            solution.classes().column(Metric.ERROR)[i] = throughput.halfWidth();
        }
        setting.speedTests().ifPresent(tests -> tests.report(estimates, 2 * classes, solution));
    }

    private String name(int trafficClass) {
        return setting.problem().trafficClass(trafficClass).name();
    }
}
