package org.fairflow.benchmarks;

import java.util.Collections;
import java.util.List;
import org.fairflow.markov.internal.crossprotect.BalancedRouting;
import org.fairflow.markov.internal.crossprotect.ElasticQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The blocking 1 / δ of balanced routing, for three tunnels of 100 flows at 95% load and for ten of 1,000. */
@State(Scope.Thread)
@Fork(jvmArgsPrepend = "-Xmn16m") // in a run this short, a growing heap would time the first touch of its pages
public class DeltaBenchmark {
    private static final int PLACES = 100;

    private final List<ElasticQueue> three = List.of(
            new ElasticQueue(0.30 / 0.95, PLACES),
            new ElasticQueue(0.33 / 0.95, PLACES),
            new ElasticQueue(0.37 / 0.95, PLACES));
    private final List<ElasticQueue> ten = Collections.nCopies(10, new ElasticQueue(0.1 / 1.25, 1000));

    @Setup
    public void check() {
        // So deep in overload, the tunnels refuse exactly the excess.
        if (!(Math.abs(convolution() / lattice() - 1) < 1e-11 && Math.abs(tenTunnels() / 0.2 - 1) < 1e-11)) {
            throw new IllegalStateException("the convolution gives a wrong blocking");
        }
    }

    @Benchmark
    public double convolution() {
        return BalancedRouting.blocking(three);
    }

    @Benchmark
    public double tenTunnels() {
        return BalancedRouting.blocking(ten);
    }

    /** The recursion (11) of Ferragut et al. 2008, updating one plane in place so that it stays in cache. */
    @Benchmark
    public double lattice() {
        double a = three.get(0).speed();
        double b = three.get(1).speed();
        double c = three.get(2).speed();
        double[][] plane = new double[PLACES + 2][PLACES + 1];
        for (int x = 0; x <= PLACES; x++) {
            for (int y = 1; y < plane.length; y++) {
                double[] row = plane[y];
                double[] before = plane[y - 1];
                double delta = 0;
                for (int z = 0; z < row.length; z++) {
                    delta = (1 + a * row[z] + b * before[z]) + c * delta;
                    row[z] = delta;
                }
            }
        }
        return 1 / plane[PLACES + 1][PLACES];
    }
}
