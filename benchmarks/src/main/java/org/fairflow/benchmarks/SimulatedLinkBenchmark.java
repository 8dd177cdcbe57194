package org.fairflow.benchmarks;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.simulator.internal.network.SimulationSolver;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One event on a link that holds many flows of rate limit 1 and is sometimes congested. The sizes are not exponential,
 * so the simulator has to keep every flow.
 */
@State(Scope.Thread)
public class SimulatedLinkBenchmark {
    private static final int EVENTS = 20_000;
    private static final SizeDistribution SIZES = SizeDistribution.hyperexponential(1.5);

    @Param("1000")
    int flows;

    private Experiment.Replication replication;
    private RatioSums tally;
    private RescanningLink plain;

    @Setup
    public void setUp() {
        double capacity = flows + 2 * Math.sqrt(flows);
        Network link = Network.builder()
                .link("link", capacity)
                .trafficClass("flows", c -> c.load(flows).rateLimit(1).sizeDistribution(SIZES))
                .build();
        Experiment experiment = SimulationSolver.experiment(Problem.of(link), Options.defaults());
        replication = experiment.start(stream());
        replication.advance(2 * experiment.warmUp(), new RatioSums(experiment.ratios()), 0);
        tally = new RatioSums(experiment.ratios());
        simulator();
        check("the simulator", tally.numerator(1) / tally.denominator(1));
        plain = new RescanningLink(capacity, flows, SIZES, stream());
        check("the rescanning simulator", plain.meanFlows(Math.min(EVENTS, 20_000_000 / flows)));
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public RatioSums simulator() {
        replication.advance(EVENTS, tally, 0);
        return tally;
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public double rescanning() {
        return plain.meanFlows(EVENTS);
    }

    private void check(String who, double meanFlows) {
        if (!(Math.abs(meanFlows - flows) < 4 * Math.sqrt(flows))) {
            throw new IllegalStateException(who + " has " + meanFlows + " flows in place of about " + flows);
        }
    }

    private static UniformRandomProvider stream() {
        return RandomSource.XO_SHI_RO_256_PP.create(1L);
    }
}
