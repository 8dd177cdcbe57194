package org.fairflow.engine.internal.solve;

import java.util.Arrays;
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
    /** What the model keeps of a class. It has a cost for each link of the route, which is 0 if it does not cross it. */
    @SuppressWarnings("ArrayRecordComponent") // never changed, and compared by content
    private record Kind(double[] costs, double rateLimit, boolean lines) {
        boolean crossesRoute() {
            for (double cost : costs) {
                if (cost > 0) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Kind kind
                    && rateLimit == kind.rateLimit
                    && lines == kind.lines
                    && Arrays.equals(costs, kind.costs);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(costs) + Double.hashCode(rateLimit);
        }
    }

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
        int[] route = own.stream()
                .flatMapToInt(part -> Arrays.stream(problem.routes(part).get(0).indices()))
                .distinct()
                .sorted()
                .toArray();
        List<Link> links = Arrays.stream(route).mapToObj(network.links()::get).toList();
        double[] capacities = problem.capacities();
        links.forEach(link -> model.link(link.name(), link.capacity()));

        TrafficClass itself = network.classes().get(owner);
        model.trafficClass("itself", c -> {
            c.load(itself.load())
                    .split(Split.STATIC)
                    .routes(own.stream()
                            .map(part -> named(kind(problem, part, route, capacities), links))
                            .toList())
                    .shares(own.stream().map(part -> problem.part(part).share()).toList());
            itself.rateLimit().ifPresent(c::rateLimit);
            itself.subscribers().ifPresent(c::subscribers);
        });
        int[] count = {0};
        others(problem, owner, route)
                .forEach((kind, total) -> model.trafficClass("other" + count[0]++, c -> {
                    c.load(total.load).routes(named(kind, links));
                    if (Double.isFinite(kind.rateLimit())) {
                        c.rateLimit(kind.rateLimit());
                    }
                    if (kind.lines() && total.subscribers <= Integer.MAX_VALUE) {
                        c.subscribers((int) total.subscribers);
                    }
                }));
        return model.build();
    }

    private static Map<Kind, Total> others(Problem problem, int owner, int[] route) {
        double[] loads = problem.loads();
        double[] capacities = problem.capacities();
        Map<Kind, Total> totals = new LinkedHashMap<>();
        for (int part = 0; part < loads.length; part++) {
            Kind kind = kind(problem, part, route, capacities);
            if (problem.part(part).owner() != owner && kind.crossesRoute()) {
                Total total = totals.computeIfAbsent(kind, unseen -> new Total());
                total.load += loads[part];
                total.subscribers += problem.subscribers(part);
            }
        }
        return totals;
    }

    private static Kind kind(Problem problem, int part, int[] route, double[] capacities) {
        double own = problem.trafficClass(part).rateLimit().orElse(Double.POSITIVE_INFINITY);
        double limit = own;
        double[] costs = new double[route.length];
        SparseVector links = problem.routes(part).get(0);
        for (int k = 0; k < links.size(); k++) {
            int place = Arrays.binarySearch(route, links.indices()[k]);
            if (place >= 0) {
                costs[place] = links.costs()[k];
            } else {
                limit = Math.min(limit, capacities[links.indices()[k]] / links.costs()[k]);
            }
        }
        return new Kind(costs, limit, problem.subscribers(part) > 0 && limit == own);
    }

    private static Route named(Kind kind, List<Link> route) {
        Map<String, Double> costs = new TreeMap<>();
        for (int place = 0; place < route.size(); place++) {
            if (kind.costs()[place] > 0) {
                costs.put(route.get(place).name(), kind.costs()[place]);
            }
        }
        return Route.withCosts(costs);
    }
}
