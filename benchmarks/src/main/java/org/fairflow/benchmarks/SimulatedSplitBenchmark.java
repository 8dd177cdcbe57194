package org.fairflow.benchmarks;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.fairflow.simulator.internal.network.SimulationSolver;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The run behind a row of table 2 of Lieshout (2007), at its highest load: γ = 0.6 and α = 2, from a cold start. */
@State(Scope.Thread)
public class SimulatedSplitBenchmark {
    private static final int EVENTS = 4_000_000;
    private static final double LOAD = 0.6;
    private static final double[] PRINTED_FLOWS = {2.35, 4.81, 3.66};
    private static final double NOISE = 0.06;

    private Problem problem;

    @Setup
    public void setUp() {
        Network network = Network.builder()
                .sharing(Sharing.ALPHA_FAIR)
                .alpha(2)
                .link("l1", 1)
                .link("l2", 1)
                .trafficClass(
                        "c0",
                        c -> c.routes(Route.of("l1"), Route.of("l2")).load(LOAD).weight(5))
                .trafficClass("c1", c -> c.route("l1").load(LOAD))
                .trafficClass("c2", c -> c.route("l2").load(LOAD).weight(2))
                .build();
        problem = Problem.of(network, ProgrammedRegions::of);
        RatioSums tally = simulate();
        for (int i = 0; i < PRINTED_FLOWS.length; i++) {
            double flows = LOAD * tally.denominator(i) / tally.numerator(i);
            if (!(Math.abs(flows / PRINTED_FLOWS[i] - 1) < NOISE)) {
                throw new IllegalStateException("class " + i + " has " + flows + " flows, not " + PRINTED_FLOWS[i]);
            }
        }
    }

    @Benchmark
    public RatioSums simulate() {
        Experiment experiment = SimulationSolver.experiment(problem, Options.defaults());
        RatioSums tally = new RatioSums(experiment.ratios());
        experiment.start(RandomSource.XO_SHI_RO_256_PP.create(1L)).advance(EVENTS, tally, 0);
        return tally;
    }

    /** A flow is two events, and needs an arrival time, a class and a size. */
    @Benchmark
    public double drawRandomNumbers() {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        double sum = 0;
        for (int flow = 0; flow < EVENTS / 2; flow++) {
            sum += exponential.sample() + random.nextDouble() + exponential.sample();
        }
        return sum;
    }
}
