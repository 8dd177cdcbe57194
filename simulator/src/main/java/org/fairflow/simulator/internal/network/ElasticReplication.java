package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.SizeSampler;
import org.jspecify.annotations.Nullable;

/**
 * One history of a network that shares its capacity. Ratio i is the throughput of class i, the work done over the time
 * that flows spent, and ratio {@code classCount + i} its mean number of flows. Those of any speed tests follow.
 *
 * <p>The warm-up uses exponential sizes. At its last Poisson arrival, which sees the stationary state, the flows in
 * progress get residual sizes of their own distributions. Under an insensitive policy that is the stationary law of
 * those distributions too, which a heavy tail would take far longer than any run to reach from an empty network.
 *
 * <p>A rare class is measured by probes. The mean duration of a flow is its mean size times the mean reciprocal of its
 * rate when it has had a residual size of service. So a probe is followed that far in a copy of the network, and leaves
 * the network itself alone. Under balanced fairness that mean is the same at any point of a flow, so the first is used.
 */
final class ElasticReplication implements Experiment.Replication {
    /** After this many mean sizes of service a probe is taken to have forgotten how it arrived. */
    private static final double LONGEST_PROBE = 1000;

    /** The flows of a network and its arrivals. */
    private record History(ElasticFlows flows, Arrivals arrivals) {}

    private final Setting setting;
    private final FlowGroups groups;
    private final UniformRandomProvider random;
    private final IntFunction<Speeds> caches;
    private final SizeSampler[] sizes;
    private final History history;
    private final int[] joinable;
    private final int classes;
    private final SpeedTests.Observer speedTests;
    private @Nullable History copy;
    private long arrivalsToWarmUp;

    /** Starts from an empty network, given each worker's cache. */
    ElasticReplication(Setting setting, UniformRandomProvider random, IntFunction<Speeds> caches) {
        this.setting = setting;
        this.random = random;
        this.caches = caches;
        groups = setting.groups();
        classes = groups.classCount();
        SizeSampler[] byClass = setting.traffic().sizes(random);
        sizes = new SizeSampler[groups.count()];
        Arrays.setAll(sizes, g -> byClass[groups.classOf(g)]);
        history = emptyHistory();
        joinable = new int[groups.count()];
        arrivalsToWarmUp = setting.traffic().warmUpArrivals();
        double[] meanSizes = setting.meanSizes();
        ElasticFlows flows = history.flows();
        speedTests = setting.observer(2 * classes, g -> flows.flows()[g] * flows.speed(g) * meanSizes[g]);
    }

    @Override
    public void advance(long events, RatioSums tally, int worker) {
        Speeds cache = caches.apply(worker);
        ElasticFlows flows = history.flows();
        Arrivals arrivals = history.arrivals();
        double time = 0;
        for (long done = 0; done < events; done++) {
            double gap = flows.share(cache, arrivals.untilNext());
            time += gap;
            long poissonCount = arrivals.poissonCount();
            int arriving = step(flows, arrivals, gap);
            if (arriving >= 0) {
                if (arrivals.poissonCount() > poissonCount) {
                    speedTests.test(tally);
                }
                if (arrivals.poissonCount() == arrivalsToWarmUp) {
                    endWarmUp();
                }
                if (arriving < classes) {
                    admit(flows, arriving);
                } else {
                    done += probe(arriving - classes, cache, tally);
                }
            }
        }
        harvest(tally, time);
    }

    /** Moves to the next event. Carries it out if it is a departure, and otherwise returns what arrives. */
    private int step(ElasticFlows flows, Arrivals arrivals, double gap) {
        flows.elapse(gap);
        int ending = flows.ending();
        if (ending < 0) {
            return arrivals.next();
        }
        flows.depart(ending);
        arrivals.elapse(gap);
        arrivals.flowEnded(groups.classOf(ending));
        return -1;
    }

    private void admit(ElasticFlows flows, int trafficClass) {
        int group = route(trafficClass, flows);
        setting.checkRoom(flows.flows()[group]);
        flows.arrive(group);
    }

    private int route(int trafficClass, ElasticFlows flows) {
        if (joinable.length == classes) {
            return trafficClass;
        }
        if (groups.hasLines(trafficClass)) {
            return LineGroups.pick(groups, trafficClass, flows.flows(), random);
        }
        int ties = groups.joinable(trafficClass, flows.flows(), joinable);
        return joinable[ties == 1 ? 0 : random.nextInt(ties)];
    }

    private void endWarmUp() {
        arrivalsToWarmUp = -1;
        for (int g = 0; g < sizes.length; g++) {
            if (!setting.traffic().exponential(groups.classOf(g))) {
                history.flows().useOwnSizes(g);
            }
        }
    }

    /** Tallies one probe, and returns the events that it took. */
    private long probe(int trafficClass, Speeds cache, RatioSums tally) {
        int group = route(trafficClass, history.flows());
        double meanSize = setting.forecast().meanSize(trafficClass);
        if (!setting.forecast().followsProbes()) {
            tally.add(trafficClass, meanSize, 1 / history.flows().speedOfOneMore(group, cache));
            return 0;
        }
        if (copy == null) {
            copy = emptyHistory();
        }
        ElasticFlows flows = copy.flows();
        Arrivals arrivals = copy.arrivals();
        flows.copyWithProbe(history.flows(), group);
        arrivals.copyFrom(history.arrivals());
        double left = Math.min(sizes[group].residual(), LONGEST_PROBE);
        for (long events = 0; ; events++) {
            double gap = flows.share(cache, arrivals.untilNext());
            left -= gap * flows.speed(group);
            if (left <= 0) {
                tally.add(trafficClass, meanSize, 1 / flows.speed(group));
                return events;
            }
            setting.checkProbe(events, trafficClass);
            int arriving = step(flows, arrivals, gap);
            if (arriving >= 0 && arriving < classes) {
                admit(flows, arriving);
            }
        }
    }

    private History emptyHistory() {
        return new History(new ElasticFlows(sizes, random), new Arrivals(setting.traffic(), random));
    }

    private void harvest(RatioSums tally, double time) {
        for (int g = 0; g < sizes.length; g++) {
            int i = groups.classOf(g);
            double work = history.flows().harvestWork(g) * setting.forecast().meanSize(i);
            double flowTime = history.flows().harvestFlowTime(g);
            if (setting.forecast().probeRate(i) == 0) {
                tally.add(i, work, flowTime);
            }
            tally.add(classes + i, flowTime, g == groups.firstGroup(i) ? time : 0);
        }
    }
}
