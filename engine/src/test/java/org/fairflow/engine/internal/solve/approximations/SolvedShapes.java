package org.fairflow.engine.internal.solve.approximations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.lp.internal.pools.PoolsSolver;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.fairflow.tree.internal.TreeSolver;

/** Seeded networks of any size whose shape has an exact solution of its own. */
final class SolvedShapes {
    private SolvedShapes() {}

    /** The class that breaks the tree comes last, and has no true throughput here. */
    static Example nearTree(int seed) {
        int classes = 20 + seed * 7 % 61;
        double utilization = 0.5 + 0.05 * (seed % 10);
        Network tree = RandomNetworks.tree(seed, classes / 2, classes, seed % 3 / 2.0, utilization);
        double[] exact = throughputs(new TreeSolver(), tree);
        return Example.exact(SmallMeshes.nearTree(seed, classes / 2, classes, utilization), exact);
    }

    /**
     * One class along a line and one on each link. With C the least capacity, G is 1/(C − ρ₀) times the product over the
     * links of (Cₗ − ρ₀)/(Cₗ − ρ₀ − ρₗ), up to a constant.
     */
    static Example line(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] capacities = random.doubles(random.nextInt(5, 40), 10, 40).toArray();
        double through = random.nextDouble(1, 4);
        double highest = random.nextDouble(0.55, 0.95);
        double[] throughputs = new double[capacities.length + 1];
        double delay = 1 / (Arrays.stream(capacities).min().orElseThrow() - through);
        List<String> all = new ArrayList<>();
        Network.Builder builder = Network.builder();
        for (int l = 0; l < capacities.length; l++) {
            String name = "l" + l;
            double load = random.nextDouble(0.5, highest) * capacities[l] - through;
            builder.link(name, capacities[l])
                    .trafficClass(name, c -> c.route(name).load(load));
            all.add(name);
            throughputs[l] = capacities[l] - through - load;
            delay += 1 / throughputs[l] - 1 / (capacities[l] - through);
        }
        throughputs[capacities.length] = 1 / delay;
        builder.trafficClass("through", c -> c.routes(Route.of(all)).load(through));
        return Example.exact(builder.build(), throughputs);
    }

    /**
     * Rows and columns, where each row meets each column on a link of capacity 1. With X flows on the rows and Y on the
     * columns, Φ is X + Y choose X. Equal loads make the numbers of states with X and with Y flows binomial too.
     */
    static Example grid(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] counts = {random.nextInt(2, 6), random.nextInt(2, 6)};
        double utilization = random.nextDouble(0.3, 0.9);
        double part = random.nextDouble(0.2, 0.8);
        double[] loads = {utilization * part, utilization * (1 - part)};
        Network.Builder builder = Network.builder();
        for (int link = 0; link < counts[0] * counts[1]; link++) {
            builder.link(link / counts[1] + "x" + link % counts[1], 1);
        }
        for (int side = 0; side < 2; side++) {
            for (int k = 0; k < counts[side]; k++) {
                List<String> route = new ArrayList<>();
                for (int other = 0; other < counts[1 - side]; other++) {
                    route.add(side == 0 ? k + "x" + other : other + "x" + k);
                }
                double load = loads[side];
                builder.trafficClass(
                        side + "-" + k, c -> c.routes(Route.of(route)).load(load));
            }
        }
        double[] sums = new double[3];
        double first = 1;
        for (int x = 0; x < 400; x++) {
            double term = first;
            for (int y = 0; y < 400; y++) {
                sums[0] += term * x;
                sums[1] += term * y;
                sums[2] += term;
                term *= loads[1] * (x + y + 1) * (y + counts[1]) / ((y + 1.0) * (y + 1));
            }
            first *= loads[0] * (x + counts[0]) / (x + 1);
        }
        double[] throughputs = new double[counts[0] + counts[1]];
        Arrays.fill(throughputs, loads[1] * counts[1] * sums[2] / sums[1]);
        Arrays.fill(throughputs, 0, counts[0], loads[0] * counts[0] * sums[2] / sums[0]);
        return Example.exact(builder.build(), throughputs);
    }

    /** Six to twelve servers on a ring, and classes that each use two or three of them at once. */
    static Example pool(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int servers = random.nextInt(6, 13);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < servers; l++) {
            builder.link("l" + l, seed % 2 == 0 ? 10 : random.nextInt(5, 16));
            Route[] routes = SmallMeshes.path(l, random.nextInt(2, 4), servers).stream()
                    .map(Route::of)
                    .toArray(Route[]::new);
            builder.trafficClass("c" + l, c -> c.routes(routes).load(random.nextDouble(0.3, 1)));
        }
        Network network = SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
        return Example.exact(network, throughputs(new PoolsSolver(), network));
    }

    /** An access tree of 24 to 96 classes with real plans. Three classes with no load cross between its leaves, and come last. */
    static Example accessNearTree(int seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        int leaves = 2 * random.nextInt(3, 13);
        Network.Builder builder = Network.builder().link("root", 800.0 * leaves);
        for (int leaf = 0; leaf < leaves; leaf++) {
            if (leaf < 2) {
                builder.link("b" + leaf, 480.0 * leaves);
            }
            builder.link("pon" + leaf, random.nextBoolean() ? 1244 : 2488);
            for (int plan : new int[] {37, 73, 290, 940}) {
                List<String> route = List.of("pon" + leaf, "b" + leaf % 2, "root");
                SmallMeshes.addClass(builder, leaf + "-" + plan, route, random.nextDouble(0.3, 1), plan);
            }
        }
        double[] truth =
                throughputs(new TreeSolver(), SmallMeshes.atUtilization(builder.build(), 0.7 + seed % 6 * 0.05));
        for (int k = 0; k < 3; k++) {
            SmallMeshes.addClass(builder, "across" + k, List.of("pon" + k, "pon" + (k + 3), "b" + k % 2), 0, 100);
        }
        return Example.exact(SmallMeshes.atUtilization(builder.build(), 0.7 + seed % 6 * 0.05), truth);
    }

    static double[] throughputs(Solver<Problem> exact, Network network) {
        Plan plan = (Plan) exact.assess(Problem.of(network, ProgrammedRegions::of), Options.defaults());
        return plan.solve().classes().column(Metric.THROUGHPUT);
    }
}
