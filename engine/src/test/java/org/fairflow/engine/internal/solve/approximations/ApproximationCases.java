package org.fairflow.engine.internal.solve.approximations;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.approx.bounds.BoundsSolver;
import org.fairflow.core.internal.approx.interpolation.InterpolationSolver;
import org.fairflow.core.internal.approx.series.SeriesSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.fairflow.multirate.internal.perlink.PerLinkSolver;
import org.fairflow.tree.internal.linktrees.LinkTreesSolver;

/** Seeded networks for the tests of the approximations. None, half or all of their classes have rate limits. */
final class ApproximationCases {
    static final List<Solver<Problem>> SOLVERS = List.of(
            new LinkTreesSolver(),
            new SeriesSolver(),
            new PerLinkSolver(),
            new InterpolationSolver(),
            new BoundsSolver());

    static final Options BRIEF = Options.defaults().withThreads(1).withBudget(Duration.ofMillis(4));

    private ApproximationCases() {}

    private static double limited(int seed) {
        return seed % 3 / 2.0;
    }

    /** Returns a problem at 30, 60 or 90% load, with any linear program left as one. */
    private static Problem loaded(Network network, int seed) {
        Problem problem = Problem.of(network, ProgrammedRegions::unlisted);
        double factor = 0.3 * (1 + seed / 3 % 3) / problem.region().gauge().of(problem.loads());
        return Problem.of(network.scaled(factor), ProgrammedRegions::unlisted);
    }

    static Problem tree(int seed) {
        int links = 6 + seed * 7 % 16;
        return loaded(RandomNetworks.tree(seed, links, links + seed % 4, limited(seed), 0.5), seed);
    }

    /** Returns a tree in which every rate limit is far below the capacities. */
    static Problem wideTree(int seed) {
        int links = 6 + seed * 7 % 16;
        Network tree = RandomNetworks.tree(seed, links, links + seed % 4, 1, 0.5);
        Map<String, Double> capacities = new HashMap<>();
        for (Link link : tree.links()) {
            capacities.put(link.name(), link.capacity() * (4 + seed % 20));
        }
        return loaded(tree.withCapacities(capacities), seed);
    }

    static Problem mesh(int seed) {
        return loaded(RandomNetworks.mesh(seed, 3 + seed % 4, 3 + seed % 2, limited(seed), 0.5), seed);
    }

    /** Returns three classes on an ellipsoid, a broadcast channel, schedules or pairs of routes. */
    static Problem otherSet(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        switch (seed % 4) {
            case 0 -> builder.ellipsoid(random.nextDouble(1.2, 5), perClass(random, 1, 5));
            case 1 -> builder.broadcast(1, perClass(random, 0, 30));
            case 2 -> {
                perClass(random, 4, 9).forEach((name, rate) -> builder.schedule(Map.of(name, rate)));
                builder.schedule(perClass(random, 1, 6)).schedule(perClass(random, 1, 6));
            }
            default -> perClass(random, 2, 9).forEach(builder::link);
        }
        for (int i = 0; i < 3; i++) {
            Route[] routes = {Route.of("c" + i), Route.of("c" + (i + 1) % 3, "c" + (i + 2) % 3)};
            builder.trafficClass("c" + i, c -> {
                c.load(random.nextDouble(0.2, 1));
                if (seed % 4 == 3) {
                    c.routes(routes);
                }
                if (random.nextDouble() < limited(seed)) {
                    c.rateLimit(random.nextDouble(0.5, 4));
                }
            });
        }
        return loaded(builder.build(), seed);
    }

    private static Map<String, Double> perClass(SplittableRandom random, double least, double most) {
        Map<String, Double> values = new HashMap<>();
        for (int i = 0; i < 3; i++) {
            values.put("c" + i, random.nextDouble(least, most));
        }
        return values;
    }
}
