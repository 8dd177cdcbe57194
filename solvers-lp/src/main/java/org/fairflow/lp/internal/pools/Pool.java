package org.fairflow.lp.internal.pools;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Servers that classes connect, each class using a set of them at once. Servers that have the same classes are one, and
 * so are classes that have the same servers, which are called a <em>kind</em>. It does not depend on the loads.
 *
 * @param capacities the capacity of each server, in the {@link ServerOrder}
 * @param kinds the servers of each kind, rising
 * @param classes the problem's classes that are in the pool
 * @param kindOf the kind of each of those
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Pool(double[] capacities, int[][] kinds, int[] classes, int[] kindOf) {
    /** Returns why a problem is not one of pools, or nothing if it is. */
    static Optional<String> obstacle(Problem problem) {
        if (problem.linkCount() == 0) {
            return Optional.of("the network is not described by links");
        }
        double[] capacities = problem.capacities();
        double[] limits = problem.rateLimits();
        for (int i = 0; i < limits.length; i++) {
            Optional<String> fault = fault(problem.routes(i), capacities, limits[i]);
            if (fault.isPresent()) {
                return Optional.of("class '" + problem.trafficClass(i).name() + "' " + fault.get());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> fault(List<SparseVector> routes, double[] capacities, double limit) {
        for (SparseVector route : routes) {
            if (route.size() != 1) {
                return Optional.of("has a route of several links");
            }
            if (route.costs()[0] != routes.get(0).costs()[0]) {
                return Optional.of("has different costs on its routes");
            }
        }
        double whole = 0;
        for (int link : Components.links(routes)) {
            whole += capacities[link];
        }
        return limit * routes.get(0).costs()[0] < whole
                ? Optional.of("has a rate limit below what its links give it")
                : Optional.empty();
    }

    /** Returns the independent pools of a problem that has no {@link #obstacle}. */
    static List<Pool> of(Problem problem) {
        int[][] links = new int[problem.classCount()][];
        SparseVector[] crossed = new SparseVector[links.length];
        for (int i = 0; i < links.length; i++) {
            links[i] = Components.links(problem.routes(i));
            crossed[i] = new SparseVector(links[i], new double[links[i].length]);
        }
        double[] capacities = problem.capacities();
        SparseVector[] users = Polytope.transpose(crossed, capacities.length);
        int[] serverOf = new int[capacities.length];
        List<Pool> pools = new ArrayList<>();
        IntFunction<int[]> linksOf = i -> links[i];
        for (int[] classes : Components.of(links.length, capacities.length, linksOf)) {
            int[] own = Components.resources(classes, linksOf);
            Map<IntBuffer, Integer> servers = new HashMap<>();
            double[] merged = new double[own.length];
            for (int link : own) {
                serverOf[link] = number(servers, users[link].indices());
                merged[serverOf[link]] += capacities[link];
            }
            pools.add(withKinds(Arrays.copyOf(merged, servers.size()), classes, links, serverOf));
        }
        return pools;
    }

    private static Pool withKinds(double[] capacities, int[] classes, int[][] links, int[] serverOf) {
        Map<IntBuffer, Integer> numbers = new HashMap<>();
        int[][] kinds = new int[classes.length][];
        int[] kindOf = new int[classes.length];
        for (int k = 0; k < classes.length; k++) {
            int[] servers = renumbered(links[classes[k]], serverOf);
            kindOf[k] = number(numbers, servers);
            kinds[kindOf[k]] = servers;
        }
        kinds = Arrays.copyOf(kinds, numbers.size());
        int[] places = ServerOrder.places(capacities.length, kinds);
        double[] ordered = new double[capacities.length];
        for (int server = 0; server < places.length; server++) {
            ordered[places[server]] = capacities[server];
        }
        for (int kind = 0; kind < kinds.length; kind++) {
            kinds[kind] = renumbered(kinds[kind], places);
        }
        return new Pool(ordered, kinds, classes, kindOf);
    }

    /** Numbers lists by their contents, in the order in which they are first seen. */
    private static int number(Map<IntBuffer, Integer> numbers, int[] list) {
        Integer known = numbers.putIfAbsent(IntBuffer.wrap(list), numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }

    /** Returns the new numbers of some items, rising and each once. */
    private static int[] renumbered(int[] items, int[] numbers) {
        BitSet renumbered = new BitSet();
        for (int item : items) {
            renumbered.set(numbers[item]);
        }
        int[] rising = new int[renumbered.cardinality()];
        for (int k = 0; k < rising.length; k++) {
            rising[k] = renumbered.nextSetBit(k == 0 ? 0 : rising[k - 1] + 1);
        }
        return rising;
    }

    int serverCount() {
        return capacities.length;
    }
}
