package org.fairflow.benchmarks;

import java.util.Arrays;
import org.fairflow.core.Network;
import org.fairflow.core.internal.problem.Problem;

/** The link of the one-link targets: ten classes of equal load, with rate limits from 1,000 down to 1. */
final class TenClassLink {
    static final int CAPACITY = 10_000;
    static final int CLASSES = 10;

    /** The utilization of a single point, and the range of a sweep. */
    static final double UTILIZATION = 0.8;

    static final double LEAST_UTILIZATION = 0.1;
    static final double GREATEST_UTILIZATION = 0.95;

    private TenClassLink() {}

    static int[] limits() {
        return new int[] {1000, 500, 200, 100, 50, 20, 10, 5, 2, 1};
    }

    static double[] loads(double total) {
        double[] loads = new double[CLASSES];
        Arrays.fill(loads, total / CLASSES);
        return loads;
    }

    static Problem problem(double capacity, double load) {
        Network.Builder network = Network.builder().link("link", capacity);
        for (int limit : limits()) {
            network.trafficClass("c" + limit, c -> c.load(load / CLASSES).rateLimit(limit));
        }
        return Problem.of(network.build());
    }

    static String scenario() {
        StringBuilder text = new StringBuilder("links:\n  - {name: link, capacity: " + CAPACITY + "}\nclasses:\n");
        for (int limit : limits()) {
            text.append("  - {name: c" + limit + ", load: 800, rate_limit: " + limit + "}\n");
        }
        return text.toString();
    }

    /** Throws unless the throughputs from {@code offset} on are those of the recursion as printed. */
    static void check(double[] throughputs, int offset, int capacity, double load) {
        double[] expected = new PrintedRecursion(capacity, limits()).throughputs(loads(load));
        for (int i = 0; i < CLASSES; i++) {
            if (!(Math.abs(throughputs[offset + i] / expected[i] - 1) < 1e-9)) {
                throw new IllegalStateException(
                        "at load " + load + " a throughput is " + throughputs[offset + i] + ", not " + expected[i]);
            }
        }
    }
}
