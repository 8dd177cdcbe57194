package org.fairflow.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.engine.Evaluator;
import org.fairflow.engine.Fairflow;
import org.fairflow.engine.Scenario;
import org.fairflow.engine.Sweep;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.sweep.rows.SweepStream;
import org.fairflow.engine.internal.sweep.rows.TextFormat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A sweep of the ten-class link to CSV, beside the same points solved and not written. */
@State(Scope.Benchmark)
public class SweepBenchmark {
    private static final int POINTS = 200_000;
    private static final double LIGHTEST = TenClassLink.LEAST_UTILIZATION;
    private static final double HEAVIEST = TenClassLink.GREATEST_UTILIZATION;

    private SweepPlan onOneThread;
    private SweepPlan onTwoThreads;
    private Evaluator evaluator;
    private double[] loads;
    private double[] throughputs;

    @Setup
    public void prepare() {
        Scenario scenario = Scenario.parse(TenClassLink.scenario());
        Sweep sweep = Sweep.of(scenario).vary("utilization", LIGHTEST + ":" + HEAVIEST + ":" + POINTS);
        onOneThread =
                new SweepPlan(SweepSpec.of(sweep.options(Options.defaults().withThreads(1))));
        onTwoThreads =
                new SweepPlan(SweepSpec.of(sweep.options(Options.defaults().withThreads(2))));
        Network network = scenario.network();
        int classes = network.classes().size();
        evaluator = Fairflow.prepare(network);
        loads = new double[POINTS * classes];
        Arrays.setAll(
                loads,
                k -> (double) TenClassLink.CAPACITY
                        / classes
                        * (LIGHTEST + (HEAVIEST - LIGHTEST) * Math.floorDiv(k, classes) / (POINTS - 1)));
        throughputs = new double[loads.length];
    }

    @Benchmark
    public StatusCounts oneThread() throws IOException {
        return write(onOneThread);
    }

    @Benchmark
    public StatusCounts twoThreads() throws IOException {
        return write(onTwoThreads);
    }

    @Benchmark
    public double[] solverAlone() {
        evaluator.evaluate(loads, throughputs);
        return throughputs;
    }

    private static StatusCounts write(SweepPlan plan) throws IOException {
        StatusCounts tally = SweepStream.write(plan, TextFormat.CSV, OutputStream.nullOutputStream(), block -> {});
        if (tally.ok() != POINTS) {
            throw new IllegalStateException("the sweep gave " + tally);
        }
        return tally;
    }
}
