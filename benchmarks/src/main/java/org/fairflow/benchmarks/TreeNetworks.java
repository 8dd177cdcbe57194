package org.fairflow.benchmarks;

import java.util.Arrays;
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

    /**
     * Returns the shape of the example access network: 12 line terminals of 10,000 under a core of 100,000, each over six PONs of 2,500
     * and two of 10,000, with four round plans.
     */
    static Network roundPlans() {
        return access(
                100_000,
                12,
                new double[] {2500, 2500, 2500, 2500, 2500, 2500, 10_000, 10_000},
                130,
                0,
                50,
                100,
                300,
                1000);
    }

    /** Returns 60 line terminals under a core of 400,000, each over eight PONs, with six plans whose rates have no common factor. */
    static Network realPlans(double pon) {
        double[] pons = new double[8];
        Arrays.fill(pons, pon);
        return access(400_000, 60, pons, 113, 0, 18, 37, 73, 150, 330, 940);
    }

    /** Returns 20,000 PONs with three plans, each class a number of subscribers, or plain flows if that is 0. */
    static Network manyPons(int subscribers) {
        double[] pons = new double[16];
        Arrays.fill(pons, 2500);
        return access(7_700_000, 1250, pons, 120, subscribers, 100, 500, 1000);
    }

    private static Network access(
            double core, int terminals, double[] pons, double meanLoad, int subscribers, double... limits) {
        SplittableRandom random = new SplittableRandom(1);
        Network.Builder builder = Network.builder().link("core", core);
        for (int t = 0; t < terminals; t++) {
            builder.link("t" + t, 10_000, "core");
            for (int p = 0; p < pons.length; p++) {
                String pon = "t" + t + "p" + p;
                double load = meanLoad * random.nextDouble(0.5, 1.5);
                builder.link(pon, pons[p], "t" + t);
                for (double limit : limits) {
                    builder.trafficClass(pon + "c" + (int) limit, c -> {
                        c.route(pon).load(load).rateLimit(limit);
                        if (subscribers > 0) {
                            c.subscribers(subscribers);
                        }
                    });
                }
            }
        }
        return builder.build();
    }
}
