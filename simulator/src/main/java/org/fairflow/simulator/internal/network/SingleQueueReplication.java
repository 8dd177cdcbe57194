package org.fairflow.simulator.internal.network;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.SizeSampler;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;

/**
 * The history of {@link ElasticReplication} where the whole network is one processor-sharing queue. The flows of every
 * class share one {@link VirtualTimeQueue}, and a class's sums are brought up to date only when it changes, so the cost
 * of an event does not depend on the number of classes.
 */
final class SingleQueueReplication implements Experiment.Replication {
    /**
     * A queue in which each of n flows has the part min(limit, 1/n) of the resource.
     *
     * @param ceilings for each class, the rate that the whole resource would give it
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Shape(double[] ceilings, double limit) {}

    private final Setting setting;
    private final Shape shape;
    private final double[] meanWork;
    private final ContinuousSampler exponential;
    private final SizeSampler[] sizes;
    private final Arrivals arrivals;
    private final VirtualTimeQueue queue = new VirtualTimeQueue();
    private final int[] flows;
    // For each class: the time and the service at its last change, and its integrals up to then.
    private final double[] changedAt;
    private final double[] servedAt;
    private final double[] flowTime;
    private final double[] work;
    private final long warmUpArrivals;
    private boolean warm;

    SingleQueueReplication(Setting setting, Shape shape, UniformRandomProvider random) {
        this.setting = setting;
        this.shape = shape;
        meanWork = setting.meanSizes();
        int classes = meanWork.length;
        for (int i = 0; i < classes; i++) {
            meanWork[i] /= shape.ceilings()[i];
        }
        exponential = ZigguratSampler.Exponential.of(random);
        sizes = setting.traffic().sizes(random);
        arrivals = new Arrivals(setting.traffic(), random);
        flows = new int[classes];
        changedAt = new double[classes];
        servedAt = new double[classes];
        flowTime = new double[classes];
        work = new double[classes];
        warmUpArrivals = setting.traffic().warmUpArrivals();
    }

    @Override
    public void advance(long events, RatioSums tally, int worker) {
        // These two only feed the sums. The flows themselves follow the queue's virtual time.
        double time = 0;
        double served = 0;
        for (long done = 0; done < events; done++) {
            double slowdown = slowdown(queue.size());
            double due = queue.leastRemaining();
            double wait = arrivals.untilNext();
            if (due * slowdown < wait) {
                time += due * slowdown;
                served += due;
                arrivals.elapse(due * slowdown);
                int ending = queue.finishNext();
                count(ending, -1, time, served);
                arrivals.flowEnded(ending);
                continue;
            }
            time += wait;
            served += wait / slowdown;
            queue.serve(wait / slowdown);
            int arriving = arrivals.next();
            if (!warm && arrivals.poissonCount() == warmUpArrivals) {
                endWarmUp();
            }
            if (arriving < flows.length) {
                setting.checkRoom(queue.size());
                queue.add(meanWork[arriving] * (warm ? sizes[arriving].sample() : exponential.sample()), arriving);
                count(arriving, 1, time, served);
            } else {
                int probed = arriving - flows.length;
                tally.add(probed, shape.ceilings()[probed], slowdown(queue.size() + 1));
            }
        }
        harvest(tally, time, served);
    }

    /** Returns the time that a flow takes for a unit of the resource's work. */
    private double slowdown(int total) {
        return total * shape.limit() > 1 ? total : 1 / shape.limit();
    }

    private void count(int trafficClass, int change, double time, double served) {
        flowTime[trafficClass] += flows[trafficClass] * (time - changedAt[trafficClass]);
        work[trafficClass] += flows[trafficClass] * (served - servedAt[trafficClass]);
        changedAt[trafficClass] = time;
        servedAt[trafficClass] = served;
        flows[trafficClass] += change;
    }

    private void endWarmUp() {
        warm = true;
        queue.clear();
        for (int i = 0; i < flows.length; i++) {
            for (int k = 0; k < flows[i]; k++) {
                queue.add(meanWork[i] * sizes[i].residual(), i);
            }
        }
    }

    private void harvest(RatioSums tally, double time, double served) {
        for (int i = 0; i < flows.length; i++) {
            count(i, 0, time, served);
            if (setting.forecast().probeRate(i) == 0) {
                tally.add(i, work[i] * shape.ceilings()[i], flowTime[i]);
            }
            tally.add(flows.length + i, flowTime[i], time);
            changedAt[i] = 0;
            servedAt[i] = 0;
            flowTime[i] = 0;
            work[i] = 0;
        }
    }
}
