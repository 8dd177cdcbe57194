package org.fairflow.benchmarks;

import java.util.SplittableRandom;
import org.fairflow.core.Network;

/** The trees of the benchmarks. */
final class TreeNetworks {
    /** The mean load of each speed tier on one of 1,024 access links, which puts the core at 85%. */
    private static final double[] TIER_LOADS = {40, 90, 120, 80};

    private static final int ACCESS_LINKS = 16;

    private TreeNetworks() {}

    /**
     * Returns a core of 400,000 over 8 aggregation links of 100,000, each over 8 line terminals of 10,000, each over {@code
     * 16 * density} access links of 2,500 with a class for each limit. The load of a terminal does not depend on the density.
     */
    static Network metro(int density, double... limits) {
        SplittableRandom random = new SplittableRandom(1);
        Network.Builder builder = Network.builder().link("core", 400_000);
        for (int a = 0; a < 8; a++) {
            builder.link("a" + a, 100_000, "core");
            for (int t = 0; t < 8; t++) {
                String terminal = "a" + a + "t" + t;
                builder.link(terminal, 10_000, "a" + a);
                for (int p = 0; p < ACCESS_LINKS * density; p++) {
                    String access = terminal + "p" + p;
                    builder.link(access, 2_500, terminal);
                    for (int tier = 0; tier < limits.length; tier++) {
                        double load = TIER_LOADS[tier] * random.nextDouble(0.5, 1.5) / density;
                        double limit = limits[tier];
                        builder.trafficClass(
                                access + "c" + tier,
                                c -> c.route(access).load(load).rateLimit(limit));
                    }
                }
            }
        }
        return builder.build();
    }

    /** Returns branches of capacities 10 to 29 under a root of half their sum, which is at 80%. */
    static Network twentyBranches() {
        Network.Builder builder = Network.builder().link("root", 195);
        for (int capacity = 10; capacity < 30; capacity++) {
            String name = "b" + capacity;
            double load = 0.4 * capacity;
            builder.link(name, capacity, "root")
                    .trafficClass(name, c -> c.route(name).load(load));
        }
        return builder.build();
    }
}
