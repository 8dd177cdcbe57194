package org.fairflow.engine.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.fairflow.tree.internal.TreeSolver;

/** Networks with their true throughputs, by family, on other seeds than those that any constant was fitted to. */
final class ExactCases {
    private static final int FIRST_SEED = 5000;
    private static final Path STORED = Path.of("src", "test", "resources", "state-space-throughputs.txt");

    /**
     * A problem and its throughputs, of which there may be fewer than classes.
     *
     * @param doubt how far the throughputs may themselves be off, as a part of them
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Case(Problem problem, double[] throughputs, double doubt) {}

    private ExactCases() {}

    /** Returns the families by the names that the manual gives them. */
    static Map<String, List<Case>> families() {
        Iterator<String> lines = stored().iterator();
        return families(problem -> new Case(
                problem,
                Arrays.stream(lines.next().split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                tolerance(problem)));
    }

    /** Writes the throughputs that take {@code state-space} too long to find in every run. Run it from the module's folder. */
    public static void main(String[] arguments) throws IOException {
        List<String> lines = new ArrayList<>();
        families(problem -> {
            Case example = converged(problem);
            lines.add(Arrays.stream(example.throughputs())
                    .mapToObj(value -> String.format(Locale.ROOT, "%.6g", value))
                    .collect(Collectors.joining(" ")));
            return example;
        });
        Files.write(STORED, lines);
    }

    private static List<String> stored() {
        try {
            return Files.readAllLines(STORED);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double tolerance(Problem problem) {
        return problem.classCount() > 7 ? 3e-4 : 5e-5;
    }

    private static Map<String, List<Case>> families(Function<Problem, Case> truth) {
        Map<String, List<Case>> families = new LinkedHashMap<>();
        for (MeshFamily family : MeshFamily.values()) {
            int count = switch (family) {
                case MESH, BACKBONE, NEAR_TREE -> 150;
                case ALL_PAIRS -> 20;
                default -> 60;
            };
            families.put(family.title, seeded(count, seed -> truth.apply(listed(family.network(seed)))));
        }
        families.put("large near-trees", seeded(24, ExactCases::nearTree));
        families.put("long lines", seeded(12, ExactCases::line));
        families.put("grids", seeded(40, ExactCases::grid));
        families.put("large rings", seeded(18, seed -> truth.apply(largeRing(seed))));
        families.put("fabrics", seeded(18, seed -> truth.apply(fabric(seed))));
        families.put("unlisted cuts", seeded(30, seed -> truth.apply(unlisted(seed))));
        families.put("smooth sets and schedules", seeded(36, seed -> truth.apply(ApproximationCases.otherSet(seed))));
        return families;
    }

    static List<Case> seeded(int count, IntFunction<Case> cases) {
        return IntStream.range(FIRST_SEED, FIRST_SEED + count).mapToObj(cases).toList();
    }

    static Problem listed(Network network) {
        return Problem.of(network, ProgrammedRegions::of);
    }

    static Case converged(Problem problem) {
        Options options = Options.defaults().withThreads(1).withTolerance(tolerance(problem));
        Columns classes = ((Plan) new StateSpaceSolver().assess(listed(problem.network()), options))
                .solve()
                .classes();
        return new Case(problem, classes.column(Metric.THROUGHPUT), options.tolerance());
    }

    /** Eight or nine links of two sizes, each class on two or three of them. */
    private static Problem largeRing(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int links = random.nextInt(8, 10);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, seed % 2 == 0 || random.nextBoolean() ? 10 : 15);
            MeshFamily.addClass(
                    builder,
                    "c" + l,
                    MeshFamily.path(l, 2 + seed / 2 % 2, links),
                    random.nextDouble(0.7, 1),
                    seed % 3 == 0 ? 5 : 15);
        }
        return Problem.of(RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, 0.75)));
    }

    /** Three links up and three down, and a class from each of the first to each of the second. */
    private static Problem fabric(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < 6; l++) {
            builder.link("l" + l, 12);
        }
        for (int i = 0; i < 9; i++) {
            MeshFamily.addClass(
                    builder,
                    "c" + i,
                    List.of("l" + i / 3, "l" + (3 + i % 3)),
                    random.nextDouble(0.7, 1),
                    12.0 / (1 + seed % 3));
        }
        return Problem.of(RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, 0.72)));
    }

    private static Problem unlisted(int seed) {
        return Problem.of(MeshFamily.PACKET_SPLIT.network(seed), ProgrammedRegions::unlisted);
    }

    /** The class that breaks the tree comes last, and has no true throughput here. */
    static Case nearTree(int seed) {
        int classes = 20 + seed * 7 % 61;
        double utilization = 0.5 + 0.05 * (seed % 10);
        Network tree = RandomNetworks.tree(seed, classes / 2, classes, seed % 3 / 2.0, utilization);
        double[] exact = ((Plan) new TreeSolver().assess(Problem.of(tree), Options.defaults()))
                .solve()
                .classes()
                .column(Metric.THROUGHPUT);
        return new Case(Problem.of(MeshFamily.nearTree(seed, classes / 2, classes, utilization)), exact, 1e-9);
    }

    /**
     * One class along a line and one on each link. With C the least capacity, G is 1/(C − ρ₀) times the product over the
     * links of (Cₗ − ρ₀)/(Cₗ − ρ₀ − ρₗ), up to a constant.
     */
    static Case line(int seed) {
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
        return new Case(Problem.of(builder.build()), throughputs, 1e-9);
    }

    /**
     * Rows and columns, where each row meets each column on a link of capacity 1. With X flows on the rows and Y on the
     * columns, Φ is X + Y choose X. Equal loads make the numbers of states with X and with Y flows binomial too.
     */
    static Case grid(int seed) {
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
        return new Case(Problem.of(builder.build()), throughputs, 1e-9);
    }
}
