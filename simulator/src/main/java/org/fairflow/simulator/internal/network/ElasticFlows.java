package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.markov.internal.allocation.StateKeys;
import org.fairflow.simulator.internal.run.SizeSampler;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;

/**
 * The flows in progress in a network that shares its capacity, with their sizes in units of their class's mean.
 *
 * <p>The flows of a group progress alike, so a step touches each group once and no flow. A group keeps its flows in a
 * {@link VirtualTimeQueue}, unless its sizes are exponential: then only the least is drawn, since the others exceed it
 * by fresh exponentials. There is no absolute clock to lose digits.
 */
final class ElasticFlows {
    private final int[] flows;
    private final long[] keySteps;
    private final SizeSampler[] sizes;
    private final ContinuousSampler exponential;
    private final VirtualTimeQueue[] queues;
    private final boolean[] queued;
    // For each group, since it last changed: the service to each flow, and what its first flow to end needed.
    private final double[] served;
    private final double[] due;
    // For each group, since the last harvest: the work done, and the integral of its flows over time.
    private final double[] work;
    private final double[] flowTime;
    private long key = 1;
    private int probed = -1;
    private double[] speeds = {};
    private int speedsAt;
    private int ending;

    /** Starts with no flows. Sizes are exponential in a group until {@link #useOwnSizes} is called for it. */
    ElasticFlows(SizeSampler[] sizes, UniformRandomProvider random) {
        int groups = sizes.length;
        this.sizes = sizes;
        exponential = ZigguratSampler.Exponential.of(random);
        flows = new int[groups];
        keySteps = StateKeys.steps(groups);
        queues = new VirtualTimeQueue[groups];
        Arrays.setAll(queues, g -> new VirtualTimeQueue());
        queued = new boolean[groups];
        served = new double[groups];
        due = new double[groups];
        Arrays.fill(due, Double.POSITIVE_INFINITY);
        work = new double[groups];
        flowTime = new double[groups];
    }

    /** Returns the number of flows in each group, which must not be changed. */
    int[] flows() {
        return flows;
    }

    /** Shares the capacity, and returns the time to the first departure or else {@code horizon}, if that is no later. */
    double share(Speeds cache, double horizon) {
        speedsAt = cache.locate(flows, key);
        double[] table = cache.table();
        if (speeds != table) {
            speeds = table;
        }
        int reciprocals = speedsAt + flows.length;
        double gap = horizon;
        int first = -1;
        for (int g = 0; g < flows.length; g++) {
            double time = (due[g] - served[g]) * table[reciprocals + g];
            if (time < gap) {
                gap = time;
                first = g;
            }
        }
        ending = horizon == 0 ? -1 : first;
        return gap > 0 ? gap : 0;
    }

    /** Returns the group whose flow ends at the time that {@link #share} gave, or -1 if the horizon came first. */
    int ending() {
        return ending;
    }

    /** Returns how fast a flow of a group progresses under the last {@link #share}. */
    double speed(int group) {
        return speeds[speedsAt + group];
    }

    /** Serves the flows for a time, under the last {@link #share}. */
    void elapse(double time) {
        for (int g = 0; g < flows.length; g++) {
            served[g] += time * speeds[speedsAt + g];
            flowTime[g] += time * flows[g];
        }
    }

    void arrive(int group) {
        settle(group);
        if (queued[group]) {
            queues[group].add(sizes[group].sample(), 0);
            due[group] = queues[group].leastRemaining();
        } else {
            due[group] = Math.min(due[group], exponential.sample());
        }
        count(group, 1);
    }

    void depart(int group) {
        work[group] += served[group] * flows[group];
        served[group] = 0;
        count(group, -1);
        if (queued[group]) {
            queues[group].finishNext();
            due[group] = queues[group].leastRemaining();
        } else {
            int others = group == probed ? flows[group] - 1 : flows[group];
            due[group] = others == 0 ? Double.POSITIVE_INFINITY : exponential.sample() / others;
        }
    }

    /** Gives a group's flows residual sizes of its own distribution, and its later flows whole ones. */
    void useOwnSizes(int group) {
        settle(group);
        queued[group] = true;
        for (int k = 0; k < flows[group]; k++) {
            queues[group].add(sizes[group].residual(), 0);
        }
        due[group] = queues[group].leastRemaining();
    }

    /** Returns the speed that one more flow of a group would have now. */
    double speedOfOneMore(int group, Speeds cache) {
        count(group, 1);
        double speed = cache.table()[cache.locate(flows, key) + group];
        count(group, -1);
        return speed;
    }

    /** Becomes a copy of other flows, with one more in a group that never ends. */
    void copyWithProbe(ElasticFlows other, int group) {
        System.arraycopy(other.flows, 0, flows, 0, flows.length);
        System.arraycopy(other.queued, 0, queued, 0, flows.length);
        System.arraycopy(other.served, 0, served, 0, flows.length);
        System.arraycopy(other.due, 0, due, 0, flows.length);
        for (int g = 0; g < flows.length; g++) {
            if (queued[g]) {
                queues[g].copyFrom(other.queues[g]);
            }
        }
        key = other.key;
        probed = group;
        count(group, 1);
    }

    /** Returns the work done for a group since the last call, in mean sizes. */
    double harvestWork(int group) {
        settle(group);
        double done = work[group];
        work[group] = 0;
        return done;
    }

    /** Returns the integral of a group's flows over the time since the last call. */
    double harvestFlowTime(int group) {
        double integral = flowTime[group];
        flowTime[group] = 0;
        return integral;
    }

    private void settle(int group) {
        work[group] += served[group] * flows[group];
        due[group] -= served[group];
        if (queued[group]) {
            queues[group].serve(served[group]);
        }
        served[group] = 0;
    }

    private void count(int group, int change) {
        flows[group] += change;
        key += change * keySteps[group];
    }
}
