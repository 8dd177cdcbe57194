package org.fairflow.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.fairflow.core.UnstableException;
import org.fairflow.engine.internal.solve.NetworkTask;

/** A small random tree with equipment and a target, and its cheapest plan by trying every capacity in every year. */
final class RandomUpgrades {
    static final int YEARS = 4;
    static final double GROWTH = 0.3;

    private static final double[][] CAPACITIES = {{16, 24, 48, 96}, {8, 16, 40}, {4, 8, 20}};

    private final long seed;
    private final Kind kind;
    private final double discount;
    private final double[][] prices = new double[CAPACITIES.length][];

    enum Kind {
        RATE,
        SHARE,
        BLOCKING,
        SPEED_TEST
    }

    /** Trees with the same {@code market} have the same prices. */
    RandomUpgrades(long seed, long market, Kind kind) {
        this.seed = seed;
        this.kind = kind;
        SplittableRandom random = new SplittableRandom(~market);
        discount = 0.05 * random.nextInt(4);
        for (int depth = 0; depth < prices.length; depth++) {
            double unit = random.nextDouble(10, 100);
            prices[depth] = Arrays.stream(CAPACITIES[depth])
                    .map(capacity -> Math.rint(unit * Math.sqrt(capacity) * random.nextDouble(0.8, 1.25)))
                    .toArray();
        }
    }

    double discount() {
        return discount;
    }

    /** Returns the trees side by side in one network. */
    static Network network(List<RandomUpgrades> trees) {
        RandomUpgrades first = trees.get(0);
        Network.Builder network =
                Network.builder().sharing(first.kind == Kind.BLOCKING ? Sharing.LOSS : Sharing.BALANCED);
        if (first.kind == Kind.SPEED_TEST) {
            network.speedTest(Threshold.fraction(0.8));
        }
        for (int depth = 0; depth < CAPACITIES.length; depth++) {
            for (int k = 0; k < CAPACITIES[depth].length; k++) {
                network.equipment("depth" + depth, CAPACITIES[depth][k], first.prices[depth][k]);
            }
        }
        trees.forEach(tree -> tree.addTo(network));
        return network.build();
    }

    private void addTo(Network.Builder network) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] depths = new int[random.nextInt(3, 6)];
        for (int l = 0; l < depths.length; l++) {
            int drawn = l == 0 ? 0 : random.nextInt(l);
            int parent = depths[drawn] == 2 ? 0 : drawn;
            int depth = l == 0 ? 0 : depths[parent] + 1;
            depths[l] = depth;
            network.link(seed + "-" + l, link -> {
                link.capacity(CAPACITIES[depth][0]).type("depth" + depth);
                if (depth > 0) {
                    link.parent(seed + "-" + parent);
                }
            });
            for (int k = random.nextInt(1, 3); k > 0; k--) {
                String route = seed + "-" + l;
                double limit = random.nextInt(2, kind == Kind.RATE ? 9 : 5);
                double load = random.nextDouble(0.3, kind == Kind.BLOCKING ? 1.2 : 1.6);
                network.trafficClass(
                        route + "-" + k, c -> c.route(route).load(load).rateLimit(limit));
            }
        }
    }

    Sizing sizing(Network network) {
        Sizing sizing = Sizing.of(network);
        return switch (kind) {
            case RATE -> sizing.minThroughput(1.8);
            case SHARE -> sizing.minShareOfLoneRate(0.85);
            case BLOCKING -> sizing.maxBlocking(0.05);
            case SPEED_TEST -> sizing.minSpeedTest(0.8);
        };
    }

    boolean meets(Network network) {
        Result result;
        try {
            result = Fairflow.solve(network);
        } catch (UnstableException e) {
            return false;
        }
        double[] loneRates = new NetworkTask(network).loneRates();
        return IntStream.range(0, loneRates.length).allMatch(i -> {
            Figures figures = result.classes().get(i);
            return switch (kind) {
                case RATE -> figures.get(Metric.THROUGHPUT) >= 1.8;
                case SHARE -> figures.get(Metric.THROUGHPUT) >= 0.85 * loneRates[i];
                case BLOCKING -> figures.get(Metric.BLOCKING) <= 0.05;
                case SPEED_TEST -> figures.get(Metric.SPEED_TEST_PASS) >= 0.8;
            };
        });
    }

    private record State(int year, List<Integer> levels) {}

    /** Returns the least discounted price, by Dijkstra's search of all sequences, or infinity if none meets the target. */
    double cheapest() {
        Network network = network(List.of(this));
        List<Link> links = network.links();
        int[] depths = links.stream()
                .mapToInt(link -> link.type().orElseThrow().charAt(5) - '0')
                .toArray();
        PriorityQueue<Map.Entry<State, Double>> queue = new PriorityQueue<>(Map.Entry.comparingByValue());
        queue.add(Map.entry(new State(-1, Collections.nCopies(depths.length, 0)), 0.0));
        Set<State> seen = new HashSet<>();
        while (!queue.isEmpty()) {
            Map.Entry<State, Double> next = queue.remove();
            State state = next.getKey();
            Map<String, Double> capacities = new HashMap<>();
            IntStream.range(0, depths.length)
                    .forEach(l -> capacities.put(
                            links.get(l).name(),
                            CAPACITIES[depths[l]][state.levels().get(l)]));
            if (!seen.add(state)
                    || (state.year() >= 0
                            && !meets(network.withCapacities(capacities).scaled(Math.pow(1 + GROWTH, state.year()))))) {
                continue;
            }
            if (state.year() == YEARS) {
                return next.getValue();
            }
            offer(queue, state, depths, List.of(), next.getValue());
        }
        return Double.POSITIVE_INFINITY;
    }

    private void offer(
            PriorityQueue<Map.Entry<State, Double>> queue,
            State from,
            int[] depths,
            List<Integer> chosen,
            double price) {
        int l = chosen.size();
        if (l == depths.length) {
            queue.add(Map.entry(new State(from.year() + 1, chosen), price));
            return;
        }
        for (int level = from.levels().get(l); level < CAPACITIES[depths[l]].length; level++) {
            double added = level == from.levels().get(l)
                    ? 0
                    : prices[depths[l]][level] / Math.pow(1 + discount, from.year() + 1);
            offer(
                    queue,
                    from,
                    depths,
                    Stream.concat(chosen.stream(), Stream.of(level)).toList(),
                    price + added);
        }
    }
}
