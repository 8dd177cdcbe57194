package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.problem.Part;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.simulator.internal.run.SizeSampler;

/** What arrives in a simulation, class by class: flows, sessions and probes. It is immutable. */
final class OfferedTraffic {
    private final Problem problem;
    private final RunForecast forecast;
    private final double[] continuations;
    private final double[] thinkTimes;
    private final double[] poissonRates;
    private final double poissonRate;

    OfferedTraffic(Problem problem, RunForecast forecast) {
        this.problem = problem;
        this.forecast = forecast;
        int classes = problem.classCount();
        continuations = new double[classes];
        thinkTimes = new double[classes];
        poissonRates = new double[2 * classes];
        for (int i = 0; i < classes; i++) {
            double flowsPerSession = problem.trafficClass(i).flowsPerSession();
            continuations[i] = 1 - 1 / flowsPerSession;
            thinkTimes[i] = problem.trafficClass(i).meanThinkTime();
            poissonRates[i] = forecast.flowRate(i) / flowsPerSession;
            poissonRates[classes + i] = forecast.probeRate(i);
        }
        poissonRate = Arrays.stream(poissonRates).sum();
    }

    int classCount() {
        return continuations.length;
    }

    double flowRate(int trafficClass) {
        return forecast.flowRate(trafficClass);
    }

    /** Returns the probability that a flow is not the last of its session. */
    double continuation(int trafficClass) {
        return continuations[trafficClass];
    }

    double thinkTime(int trafficClass) {
        return thinkTimes[trafficClass];
    }

    /** Returns the classes whose sessions pause between flows. */
    int[] pausingClasses() {
        return IntStream.range(0, classCount())
                .filter(i -> continuations[i] > 0 && thinkTimes[i] > 0)
                .toArray();
    }

    /** Returns the total rate of new sessions and probes. */
    double poissonRate() {
        return poissonRate;
    }

    /** Returns a sampler of what a Poisson arrival is: i for a session of class i, classCount + i for its probe. */
    DiscreteSampler poissonKinds(UniformRandomProvider random) {
        if (poissonRates[0] == poissonRate) {
            return () -> 0;
        }
        return GuideTableDiscreteSampler.of(random, poissonRates, Math.max(1, 256.0 / poissonRates.length));
    }

    /** Returns the number of Poisson arrivals in a warm-up. */
    long warmUpArrivals() {
        return (long) Math.ceil(forecast.warmUpTime() * poissonRate);
    }

    /** Returns the class of a session's next flow, which under a static split draws its route afresh. */
    int sibling(int trafficClass, UniformRandomProvider random) {
        Part part = problem.part(trafficClass);
        if (part.share() == 1) {
            return trafficClass;
        }
        int i = trafficClass;
        while (i > 0 && problem.part(i - 1).owner() == part.owner()) {
            i--;
        }
        double draw = random.nextDouble() - problem.part(i).share();
        while (draw >= 0 && i + 1 < classCount() && problem.part(i + 1).owner() == part.owner()) {
            draw -= problem.part(++i).share();
        }
        return i;
    }

    boolean exponential(int trafficClass) {
        return problem.trafficClass(trafficClass).sizeDistribution().equals(SizeDistribution.exponential());
    }

    /** Returns each class's sampler of sizes. */
    SizeSampler[] sizes(UniformRandomProvider random) {
        Map<SizeDistribution, SizeSampler> distinct = new HashMap<>();
        SizeSampler[] samplers = new SizeSampler[classCount()];
        for (int i = 0; i < samplers.length; i++) {
            samplers[i] = distinct.computeIfAbsent(
                    problem.trafficClass(i).sizeDistribution(), shape -> SizeSampler.of(shape, random));
        }
        return samplers;
    }
}
