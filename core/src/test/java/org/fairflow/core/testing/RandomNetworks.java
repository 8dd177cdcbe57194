package org.fairflow.core.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;

/** Seeded networks for property tests. Links are named l0, l1, … and classes c0, c1, …. */
public final class RandomNetworks {
    private RandomNetworks() {}

    /** Returns a tree with whole capacities, in which a share {@code limited} of the classes have whole rate limits. */
    public static Network tree(long seed, int links, int classes, double limited, double utilization) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        int[] capacities = new int[links];
        capacities[0] = random.nextInt(8, 25);
        builder.link("l0", capacities[0]);
        for (int l = 1; l < links; l++) {
            int parent = random.nextInt(l);
            capacities[l] = random.nextInt(Math.max(1, capacities[parent] / 3), capacities[parent] + 1);
            builder.link("l" + l, capacities[l], "l" + parent);
        }
        for (int i = 0; i < classes; i++) {
            int link = i < links ? links - 1 - i : random.nextInt(links);
            addClass(builder, i, Route.of("l" + link), random, limited);
        }
        return atUtilization(builder.build(), utilization);
    }

    /** Returns a network whose classes each cross a random set of the links. */
    public static Network mesh(long seed, int links, int classes, double limited, double utilization) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, random.nextInt(4, 13));
        }
        for (int i = 0; i < classes; i++) {
            List<String> route = new ArrayList<>();
            int sure = random.nextInt(links);
            for (int l = 0; l < links; l++) {
                if (l == sure || random.nextDouble() < 1.5 / links) {
                    route.add("l" + l);
                }
            }
            addClass(builder, i, Route.of(route), random, limited);
        }
        return atUtilization(builder.build(), utilization);
    }

    /** Returns the network with its loads scaled so that its busiest resource is at the given fraction. */
    public static Network atUtilization(Network network, double utilization) {
        Problem problem = Problem.of(network);
        return network.scaled(utilization / problem.region().gauge().of(problem.loads()));
    }

    private static void addClass(
            Network.Builder builder, int index, Route route, SplittableRandom random, double limited) {
        builder.trafficClass("c" + index, c -> {
            c.routes(route).load(random.nextDouble(0.2, 1));
            if (random.nextDouble() < limited) {
                c.rateLimit(random.nextInt(1, 6));
            }
        });
    }
}
