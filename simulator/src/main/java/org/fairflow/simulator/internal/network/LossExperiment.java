package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.approx.bounds.GaugeCost;
import org.fairflow.core.internal.problem.LossDemands;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Interval;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/** Estimates the blocking of a loss network, from {@link LossReplication}s. */
final class LossExperiment implements NetworkExperiment {

    /** About half of the events miss the cache with this many classes. */
    private static final double CACHED_CLASSES = 10_000;

    private final Setting setting;
    private final boolean linear;
    private final double fittingSeconds;
    private final double[] holdingTimes;
    private final Supplier<HeldCapacity> occupancies;

    LossExperiment(Setting setting, Region region) {
        this.setting = setting;
        FlowGroups groups = setting.groups();
        double[] sizes = setting.meanSizes();
        holdingTimes = new double[sizes.length];
        Arrays.setAll(holdingTimes, g -> sizes[g] / groups.rateLimit(g));
        Polytope polytope = region.polytope().orElse(null);
        linear = polytope != null;
        // An arrival counts as two events, and calls the gauge once.
        fittingSeconds = polytope != null
                ? routeSeconds(polytope)
                : GaugeCost.of(setting.problem(), setting.usuallyPresent()) / 2;
        if (polytope == null) {
            HeldCapacity shared = HeldCapacity.of(region.gauge(), groups);
            occupancies = () -> shared;
        } else {
            double[] rates = new double[groups.count()];
            Arrays.setAll(rates, groups::rateLimit);
            long[][] needs = LossDemands.of(polytope, rates, !setting.problem().singleRoutes());
            occupancies = () -> new HeldCapacity.OfPolytope(polytope, needs);
        }
    }

    /** The routes of many classes do not stay in the cache, and a hop then costs several times as much. */
    private static double routeSeconds(Polytope polytope) {
        double hops = IntStream.range(0, polytope.classCount())
                .mapToDouble(g -> polytope.route(g).size())
                .average()
                .orElse(0);
        return SimulatorTimings.SAMPLED_HOP * hops
                + SimulatorTimings.LOSS_MISSES * polytope.classCount() / (polytope.classCount() + CACHED_CLASSES);
    }

    @Override
    public int ratios() {
        return setting.groups().classCount();
    }

    @Override
    public long warmUp() {
        return (long) setting.forecast().warmUpEvents();
    }

    @Override
    public double secondsPerEvent() {
        return SimulatorTimings.LOSS_EVENT
                + SimulatorTimings.HEAP_LEVEL
                        * StrictMath.log1p(setting.forecast().totalFlows())
                + fittingSeconds;
    }

    /** Flows are blocked in bursts. */
    @Override
    public double burst(int ratio) {
        return setting.burst();
    }

    /** A gauge that keeps a cache serves one thread, and its last bits may follow the order of the calls. */
    @Override
    public boolean parallel() {
        return linear;
    }

    @Override
    public Replication start(UniformRandomProvider random) {
        return new LossReplication(setting, occupancies.get(), holdingTimes, random);
    }

    @Override
    public void report(Estimates estimates, Solution solution) {
        int classes = setting.groups().classCount();
        for (int i = 0; i < classes; i++) {
            Interval blocking = estimates.get(i);
            solution.classes().column(Metric.BLOCKING)[i] = blocking.value();
            solution.classes().column(Metric.BLOCKING_ERROR)[i] = blocking.halfWidth();
        }
    }
}
