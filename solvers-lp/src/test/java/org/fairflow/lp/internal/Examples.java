package org.fairflow.lp.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/** Seeded networks with schedules or several routes. Even seeds give small whole numbers, which make many ties. */
public final class Examples {
    private Examples() {}

    public static Problem listed(Network network) {
        return Problem.of(network, ProgrammedRegions::of);
    }

    public static Problem unlisted(Network network) {
        return Problem.of(network, ProgrammedRegions::unlisted);
    }

    public static Network schedules(long seed, int classes, int vectors, double scale) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        for (int k = 0; k < vectors; k++) {
            Map<String, Double> rates = new LinkedHashMap<>();
            for (int i = 0; i < classes; i++) {
                if (k % classes == i || random.nextDouble() < 0.4) {
                    rates.put("c" + i, scale * number(seed, random));
                }
            }
            builder.schedule(rates);
        }
        for (int i = 0; i < classes; i++) {
            builder.trafficClass("c" + i, c -> c.load(scale * random.nextDouble(0.1, 1) / classes));
        }
        return builder.build();
    }

    public static Network multipath(long seed, int classes, int links, double scale) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            if (l > 0 && random.nextDouble() < 0.2) {
                builder.link("l" + l, scale * number(seed, random), "l" + random.nextInt(l));
            } else {
                builder.link("l" + l, scale * number(seed, random));
            }
        }
        for (int i = 0; i < classes; i++) {
            List<Route> routes = new ArrayList<>();
            for (int r = i == 0 ? 2 : random.nextInt(1, 4); r > 0; r--) {
                Map<String, Double> costs = new LinkedHashMap<>();
                for (int hop = random.nextInt(1, 4); hop > 0; hop--) {
                    costs.put("l" + random.nextInt(links), seed % 3 == 0 ? number(seed, random) : 1);
                }
                routes.add(Route.withCosts(costs));
            }
            builder.trafficClass("c" + i, c -> c.routes(routes).load(scale * random.nextDouble(0.1, 1) / classes));
        }
        return builder.build();
    }

    /** Returns rates among which are zeros, ties, and entries hundreds of orders of magnitude below the rest. */
    public static double[] awkwardRates(SplittableRandom random, int classes) {
        double[] rates = new double[classes];
        double scale = Math.pow(10, random.nextInt(-100, 100));
        for (int i = 0; i < classes; i++) {
            rates[i] = scale
                    * switch (random.nextInt(8)) {
                        case 0 -> 0;
                        case 1 -> Math.pow(10, -random.nextInt(150));
                        case 2 -> Math.pow(10, -random.nextInt(16));
                        case 3, 4, 5 -> random.nextInt(1, 4);
                        default -> random.nextDouble();
                    };
        }
        return rates;
    }

    private static double number(long seed, SplittableRandom random) {
        return seed % 2 == 0 ? random.nextInt(1, 5) : random.nextDouble(1, 5);
    }
}
