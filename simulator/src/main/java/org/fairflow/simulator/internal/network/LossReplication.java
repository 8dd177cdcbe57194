package org.fairflow.simulator.internal.network;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.SizeSampler;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;

/**
 * One history of a loss network. Ratio i is the blocked over the offered flows of class i. A session goes on after a
 * blocked flow, which keeps blocking insensitive. A probe is counted like a flow, but never stays. The warm-up is that
 * of {@link ElasticReplication}.
 */
final class LossReplication implements Experiment.Replication {
    private final Setting setting;
    private final FlowGroups groups;
    private final HeldCapacity occupancy;
    private final double[] holdingTimes;
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final SizeSampler[] sizes;
    private final Arrivals arrivals;
    private final VirtualTimeQueue departures = new VirtualTimeQueue();
    private final int[] flows;
    private final int[] joinable;
    private final int[] subscribers;
    private final long warmUpArrivals;
    private boolean warm;

    /** Starts from an empty network, given the mean holding time of each group. */
    LossReplication(Setting setting, HeldCapacity occupancy, double[] holdingTimes, UniformRandomProvider random) {
        this.setting = setting;
        this.occupancy = occupancy;
        this.holdingTimes = holdingTimes;
        this.random = random;
        groups = setting.groups();
        exponential = ZigguratSampler.Exponential.of(random);
        sizes = setting.traffic().sizes(random);
        arrivals = new Arrivals(setting.traffic(), random);
        flows = new int[groups.count()];
        joinable = new int[groups.count()];
        subscribers = IntStream.range(0, groups.classCount())
                .map(setting.problem()::subscribers)
                .toArray();
        warmUpArrivals = setting.traffic().warmUpArrivals();
    }

    @Override
    public void advance(long events, RatioSums tally, int worker) {
        // A flow counts as two events when it arrives, whether or not it stays to depart.
        for (long done = 0; done < events; done += 2) {
            while (departures.leastRemaining() < arrivals.untilNext()) {
                arrivals.elapse(departures.leastRemaining());
                int group = departures.finishNext();
                change(group, -1);
                arrivals.flowEnded(groups.classOf(group));
            }
            departures.serve(arrivals.untilNext());
            int arriving = arrivals.next();
            if (!warm && arrivals.poissonCount() == warmUpArrivals) {
                endWarmUp();
            }
            offer(arriving, tally);
        }
    }

    private void offer(int arriving, RatioSums tally) {
        boolean probe = arriving >= sizes.length;
        int trafficClass = probe ? arriving - sizes.length : arriving;
        if (lineIsBusy(trafficClass)) {
            return;
        }
        int group = route(trafficClass);
        tally.add(trafficClass, group < 0 ? 1 : 0, 1);
        if (probe) {
            return;
        }
        if (group < 0) {
            arrivals.flowEnded(trafficClass);
            return;
        }
        setting.checkRoom(departures.size());
        departures.add(holdingTimes[group] * (warm ? sizes[trafficClass].sample() : exponential.sample()), group);
        change(group, 1);
    }

    /** In Engset's model only idle lines make attempts, so an arrival is dropped if it falls on a busy one. */
    private boolean lineIsBusy(int trafficClass) {
        if (subscribers[trafficClass] == 0) {
            return false;
        }
        int busy = 0;
        for (int k = 0; k < groups.groupCount(trafficClass); k++) {
            busy += flows[groups.firstGroup(trafficClass) + k];
        }
        return random.nextInt(subscribers[trafficClass]) < busy;
    }

    /** Returns the group to join, any of the shortest queues that has room, or -1. */
    private int route(int trafficClass) {
        int ties = groups.joinable(trafficClass, flows, joinable);
        int open = 0;
        for (int k = 0; k < ties; k++) {
            if (occupancy.fits(joinable[k], flows)) {
                joinable[open++] = joinable[k];
            }
        }
        return open == 0 ? -1 : joinable[open == 1 ? 0 : random.nextInt(open)];
    }

    private void change(int group, int change) {
        flows[group] += change;
        occupancy.change(group, change);
    }

    private void endWarmUp() {
        warm = true;
        departures.clear();
        for (int g = 0; g < flows.length; g++) {
            for (int k = 0; k < flows[g]; k++) {
                departures.add(holdingTimes[g] * sizes[groups.classOf(g)].residual(), g);
            }
        }
    }
}
