package org.fairflow.benchmarks;

import java.util.List;

/** The speed of the Markov chain's solver. */
final class MarkovTargets {
    private MarkovTargets() {}

    static List<Target> all() {
        return List.of(Target.atLeast(
                "traffic splitting at load 0.6 to 1e-4, against Gauss-Seidel on 405,224 states",
                10,
                17,
                meter -> meter.seconds(MarkovBenchmark.class, "gaussSeidelSweep")
                        * MarkovBenchmark.sweepsNeeded()
                        / meter.seconds(MarkovBenchmark.class, "markov")));
    }
}
