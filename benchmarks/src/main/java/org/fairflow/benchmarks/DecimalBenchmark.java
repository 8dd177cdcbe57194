package org.fairflow.benchmarks;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.fairflow.engine.internal.text.Bytes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Throughputs written as text by the sweep's own printer, and by the library that it falls back on. */
@State(Scope.Benchmark)
public class DecimalBenchmark {
    private final double[] values = new SplittableRandom(1)
            .doubles(4096)
            .map(u -> StrictMath.pow(1000, u))
            .toArray();
    private final Bytes out = new Bytes();

    @Benchmark
    public Bytes own() {
        out.clear();
        for (double value : values) {
            out.addNumber(value);
        }
        return out;
    }

    @Benchmark
    public Bytes jackson() {
        out.clear();
        for (double value : values) {
            out.add(NumberOutput.toString(value, true).getBytes(StandardCharsets.ISO_8859_1));
        }
        return out;
    }
}
