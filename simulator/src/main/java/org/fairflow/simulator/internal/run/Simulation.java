package org.fairflow.simulator.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Workers;
import org.fairflow.core.internal.solver.Plan;

/**
 * Runs an {@link Experiment} until its 95% intervals have the precision of the options, or their budget is spent.
 *
 * <p>The intervals come from independent replications, so correlation in time cannot narrow them. All the replications
 * grow together, in rounds. The warm-up is discarded, and so is any round that ends in the first eighth of the run, so a
 * warm-up that was guessed too short is outgrown. Each replication has its own stream, a jump of xoshiro256++ from the
 * last, and sums are taken in a fixed order: the result does not depend on the number of threads.
 */
public final class Simulation {
    /** The most replications of a run, and so the most threads that it can use. */
    public static final int MOST_REPLICATIONS = 32;

    private static final int FEWEST_REPLICATIONS = 8;
    private static final int SHORTEST_IN_WARM_UPS = 8;
    private static final double MOST_EVENTS = 0x1p60;
    private static final int DISCARDED_PART = 8;
    private static final double LEAST_GROWTH = 1.5;
    private static final double MOST_GROWTH = 4;
    /** Aiming past the precision keeps a run from stopping just because its variance happens to look small. */
    private static final double MARGIN = 1.3;
    /** What has not happened once in this part of the budget cannot be estimated with the rest. */
    private static final int PATIENCE = 16;

    private final Experiment experiment;
    private final Workers workers;
    private final List<Experiment.Replication> replications = new ArrayList<>();
    private final List<RatioSums[]> stretches = new ArrayList<>();
    private final List<Long> stretchEnds = new ArrayList<>();
    private long length;

    private Simulation(Experiment experiment, Workers workers, int count, long seed) {
        this.experiment = experiment;
        this.workers = workers;
        JumpableUniformRandomProvider streams =
                (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed);
        for (int r = 0; r < count; r++) {
            replications.add(experiment.start(streams.jump()));
        }
    }

    /** Returns the time of the shortest run that gives an answer. A plan whose budget is below it should not run. */
    public static double leastSeconds(Experiment experiment) {
        return leastSeconds(experiment.secondsPerEvent(), (double) experiment.warmUp());
    }

    /** Returns the same from the time of an event and the events of a warm-up. */
    public static double leastSeconds(double secondsPerEvent, double warmUp) {
        return secondsPerEvent * warmUp * SHORTEST_IN_WARM_UPS * FEWEST_REPLICATIONS;
    }

    /** Returns the bytes that each replication may take: its part of half the memory. */
    public static double replicationBytes(Options options) {
        return MemoryBudget.of(options).share(0.5) / MOST_REPLICATIONS;
    }

    /** Runs the experiment with the seed, precision, budget and threads of the options. */
    public static Estimates run(Experiment experiment, Options options) {
        double events = Plan.budget(options) / experiment.secondsPerEvent();
        int count = MOST_REPLICATIONS;
        while (count > FEWEST_REPLICATIONS && events / count < 2.0 * SHORTEST_IN_WARM_UPS * experiment.warmUp()) {
            count /= 2;
        }
        try (Workers workers = new Workers(experiment.parallel() ? Math.min(options.threads(), count) : 1)) {
            return new Simulation(experiment, workers, count, options.seed())
                    .runTo(options.precision(), Plan.budget(options));
        }
    }

    private Estimates runTo(double precision, double budget) {
        long warmUp = Math.max(1, experiment.warmUp());
        int[] needed = IntStream.range(0, experiment.ratios())
                .filter(experiment::needsPrecision)
                .toArray();
        extendTo(warmUp);
        extendTo(warmUp * SHORTEST_IN_WARM_UPS / 2);
        extendTo(warmUp * SHORTEST_IN_WARM_UPS);
        while (true) {
            long events = length * replications.size();
            Estimates estimates = new Estimates(
                    stretches,
                    events,
                    precision,
                    needed,
                    experiment.caution(),
                    experiment.leastRelativeHalfWidth(events),
                    experiment::burst);
            experiment.review(estimates);
            long longest = longest(budget);
            boolean hopeless = estimates.preciseWhereSeen() && length >= longest / PATIENCE;
            if (estimates.precise() || hopeless || length * LEAST_GROWTH > longest) {
                return estimates;
            }
            double growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, MARGIN * estimates.growthNeeded()));
            // A sliver of a last round would say nothing about drift, so the round before it takes it in.
            extendTo(length * growth * LEAST_GROWTH > longest ? longest : (long) (length * growth));
        }
    }

    /** Returns the length at which the budget will be spent, at the pace so far. */
    private long longest(double budget) {
        double seconds = experiment.secondsPerEvent() * replications.size() + experiment.extraSeconds() / length;
        return (long) Math.min(budget / seconds, MOST_EVENTS / replications.size());
    }

    private void extendTo(long end) {
        long events = end - length;
        RatioSums[] tallies = new RatioSums[replications.size()];
        workers.forEach(tallies.length, (r, worker) -> {
            tallies[r] = new RatioSums(experiment.ratios());
            replications.get(r).advance(events, tallies[r], worker);
        });
        length = end;
        stretches.add(tallies);
        stretchEnds.add(end);
        while (stretches.size() > 2 && stretchEnds.get(0) <= end / DISCARDED_PART) {
            stretches.remove(0);
            stretchEnds.remove(0);
        }
    }
}
