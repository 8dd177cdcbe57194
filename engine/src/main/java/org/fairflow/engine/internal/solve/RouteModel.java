package org.fairflow.engine.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A small network that slows one class about as a large one does. It has only the links of that class's route. The other
 * links are left only as limits on the rate of the classes that cross them, and classes that are then alike are merged.
 * The class itself comes first.
 */
final class RouteModel {
    private record Kind(Map<String, Double> costs, double rateLimit, boolean lines) {}

    private static final class Total {
        double load;
        double subscribers;
    }

    private RouteModel() {}

    /** Returns the model of a class in a problem whose classes all have single routes. */
    static Network of(Problem problem, int owner) {
        Network network = problem.network();
        Network.Builder model = Network.builder().unit(network.unit()).sharing(network.sharing());
        List<Integer> own = IntStream.range(0, problem.classCount())
                .filter(part -> problem.part(part).owner() == owner)
                .boxed()
                .toList();
        BitSet route = new BitSet();
        own.forEach(part -> Arrays.stream(problem.routes(part).get(0).indices()).forEach(route::set));
        route.stream().mapToObj(network.links()::get).forEach(link -> model.link(link.name(), link.capacity()));

        TrafficClass itself = network.classes().get(owner);
        model.trafficClass("itself", c -> {
            c.load(itself.load())
                    .split(Split.STATIC)
                    .routes(own.stream()
                            .map(part ->
                                    Route.withCosts(kind(problem, part, route).costs()))
                            .toList())
                    .shares(own.stream().map(part -> problem.part(part).share()).toList());
            itself.rateLimit().ifPresent(c::rateLimit);
            itself.subscribers().ifPresent(c::subscribers);
        });
        int[] count = {0};
        others(problem, owner, route)
                .forEach((kind, total) -> model.trafficClass("other" + count[0]++, c -> {
                    c.load(total.load).routes(Route.withCosts(kind.costs()));
                    if (Double.isFinite(kind.rateLimit())) {
                        c.rateLimit(kind.rateLimit());
                    }
                    if (kind.lines() && total.subscribers <= Integer.MAX_VALUE) {
                        c.subscribers((int) total.subscribers);
                    }
                }));
        return model.build();
    }

    private static Map<Kind, Total> others(Problem problem, int owner, BitSet route) {
        double[] loads = problem.loads();
        Map<Kind, Total> totals = new LinkedHashMap<>();
        for (int part = 0; part < loads.length; part++) {
            Kind kind = kind(problem, part, route);
            if (problem.part(part).owner() != owner && !kind.costs().isEmpty()) {
                Total total = totals.computeIfAbsent(kind, unseen -> new Total());
                total.load += loads[part];
                total.subscribers += problem.subscribers(part);
            }
        }
        return totals;
    }

    private static Kind kind(Problem problem, int part, BitSet route) {
        double own = problem.trafficClass(part).rateLimit().orElse(Double.POSITIVE_INFINITY);
        double limit = own;
        Map<String, Double> costs = new TreeMap<>();
        SparseVector links = problem.routes(part).get(0);
        for (int k = 0; k < links.size(); k++) {
            Link link = problem.network().links().get(links.indices()[k]);
            if (route.get(links.indices()[k])) {
                costs.put(link.name(), links.costs()[k]);
            } else {
                limit = Math.min(limit, link.capacity() / links.costs()[k]);
            }
        }
        return new Kind(costs, limit, problem.subscribers(part) > 0 && limit == own);
    }
}
