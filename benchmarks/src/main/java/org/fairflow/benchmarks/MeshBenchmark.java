package org.fairflow.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.Fairflow;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** An access tree, and the same with some of its traffic served by a cache at each line terminal, which makes it a mesh. */
@State(Scope.Thread)
@Warmup(iterations = 25)
public class MeshBenchmark {
    private static final int[] LIMITS = {100, 300, 1000};

    @Param({"false", "true"})
    public boolean cached;

    private final Options options = Options.defaults().withThreads(1);
    private Network network = network(false);

    @Setup
    public void build() {
        network = network(cached);
    }

    @Benchmark
    public Result solve() {
        return Fairflow.solve(network, options);
    }

    private static Network network(boolean cached) {
        SplittableRandom random = new SplittableRandom(1);
        Network.Builder builder = Network.builder().link("core", 100_000);
        for (int access = 0; access < 128; access++) {
            String[] route = {"p" + access, "t" + access / 8, "a" + access / 32, "core"};
            builder.link(route[0], 2_500);
            if (access % 8 == 0) {
                builder.link(route[1], 10_000);
            }
            if (access % 32 == 0) {
                builder.link(route[2], 40_000);
            }
            String[] toCache = cached ? Arrays.copyOf(route, 2) : route;
            for (int limit : LIMITS) {
                double load = random.nextDouble(150, 280);
                builder.trafficClass(
                        route[0] + "-" + limit,
                        c -> c.route(route).rateLimit(limit).load(load));
                builder.trafficClass(
                        route[0] + "-" + limit + "-cache",
                        c -> c.route(toCache).rateLimit(limit).load(load / 8));
            }
        }
        return builder.build();
    }
}
