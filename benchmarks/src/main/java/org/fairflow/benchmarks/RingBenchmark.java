package org.fairflow.benchmarks;

import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.statespace.PlainTruncation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The states of a six-class ring up to a given number of flows: level by level, and by a memoised recursion. */
@State(Scope.Benchmark)
@Fork(jvmArgsPrepend = "-XX:-UseAdaptiveSizePolicy") // a heap that grows would be timed as it touches new pages
public class RingBenchmark {
    private static final int CLASSES = 6;
    private static final double UTILIZATION = 0.7;
    private static final int CHECKED_DEPTH = 14;

    /** A state is a key with this many bits for each class. */
    private static final int BITS = 10;

    /** Packed keys collide in the map unless they are first multiplied by an odd number. */
    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

    @Param("20")
    public int depth;

    private final Problem problem = ring(CLASSES, UTILIZATION);

    /** Returns a ring of unit links in which each class crosses two. */
    static Problem ring(int classes, double utilization) {
        Network.Builder builder = Network.builder();
        for (int i = 0; i < classes; i++) {
            String[] route = {"l" + i, "l" + (i + 1) % classes};
            builder.link(route[0], 1).trafficClass("c" + i, c -> c.route(route).load(utilization / 2));
        }
        return Problem.of(builder.build());
    }

    @Setup
    public void check() {
        double[] expected = new Memoised(CHECKED_DEPTH).throughputs();
        double[] actual = PlainTruncation.throughputs(problem, CHECKED_DEPTH, Options.defaults());
        for (int i = 0; i < CLASSES; i++) {
            if (!(Math.abs(actual[i] / expected[i] - 1) < 1e-11)) {
                throw new IllegalStateException(actual[i] + " is not " + expected[i]);
            }
        }
    }

    @Benchmark
    public double[] oneThread() {
        return PlainTruncation.throughputs(problem, depth, Options.defaults().withThreads(1));
    }

    @Benchmark
    public double[] twoThreads() {
        return PlainTruncation.throughputs(problem, depth, Options.defaults().withThreads(2));
    }

    @Benchmark
    public double[] memoised() {
        return new Memoised(depth).throughputs();
    }

    /** The recursion as one would first write it, though on packed keys and a primitive map sized in advance. */
    private static final class Memoised {
        private final int depth;
        private final LongDoubleHashMap weights;
        private final double[] flows = new double[CLASSES];
        private double mass;

        Memoised(int depth) {
            this.depth = depth;
            long states = 1;
            for (int i = 1; i <= CLASSES; i++) {
                states = states * (depth + i) / i;
            }
            weights = new LongDoubleHashMap((int) states);
            weights.put(0, 1);
        }

        double[] throughputs() {
            visit(0, 0, depth);
            double[] throughputs = new double[CLASSES];
            for (int i = 0; i < CLASSES; i++) {
                throughputs[i] = UTILIZATION / 2 * mass / flows[i];
            }
            return throughputs;
        }

        private void visit(long state, int next, int left) {
            if (next < CLASSES) {
                for (long held = 0; held <= left; held++) {
                    visit(state | (held << (BITS * next)), next + 1, left - (int) held);
                }
                return;
            }
            double weight = weight(state);
            mass += weight;
            for (int i = 0; i < CLASSES; i++) {
                flows[i] += held(state, i) * weight;
            }
        }

        private double weight(long state) {
            double weight = weights.getIfAbsent(state * SCRAMBLE, -1);
            if (weight < 0) {
                double last = below(state, CLASSES - 1);
                double before = last;
                for (int i = 0; i < CLASSES; i++) {
                    double current = i == CLASSES - 1 ? last : below(state, i);
                    weight = Math.max(weight, UTILIZATION / 2 * (before + current));
                    before = current;
                }
                weights.put(state * SCRAMBLE, weight);
            }
            return weight;
        }

        private double below(long state, int trafficClass) {
            return held(state, trafficClass) == 0 ? 0 : weight(state - (1L << (BITS * trafficClass)));
        }

        private static int held(long state, int trafficClass) {
            return (int) (state >>> (BITS * trafficClass)) & ((1 << BITS) - 1);
        }
    }
}
