package org.fairflow.engine.internal.solve.choice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/** Writes a problem as a network with nothing left to route, since a solver variant cannot ask where flows go. */
final class WrittenRoutes {
    private WrittenRoutes() {}

    /** Returns the loaded network. If it has failures or endpoints, only what is up is kept, with its routes in full. */
    static Network of(Problem problem) {
        Network given = problem.loadedNetwork();
        if (given.failed().isEmpty()
                && given.classes().stream().allMatch(each -> each.from().isEmpty())) {
            return given;
        }
        Network.Builder written = Network.builder().unit(given.unit()).sharing(given.sharing());
        if (given.sharing() == Sharing.ALPHA_FAIR) {
            written.alpha(given.alpha());
        }
        BitSet down = problem.failedLinks();
        for (int l = down.nextClearBit(0); l < given.links().size(); l = down.nextClearBit(l + 1)) {
            written.link(given.links().get(l).name(), given.links().get(l).capacity());
        }
        Map<Integer, List<Integer>> parts = new TreeMap<>();
        for (int part = 0; part < problem.classCount(); part++) {
            parts.computeIfAbsent(problem.part(part).owner(), owner -> new ArrayList<>())
                    .add(part);
        }
        parts.forEach((owner, own) -> {
            TrafficClass source = given.classes().get(owner);
            written.trafficClass(source.name(), copy -> {
                copyFlows(source, copy);
                copy.routes(own.stream()
                        .flatMap(part -> problem.routes(part).stream())
                        .map(route -> named(route, given.links()))
                        .toList());
                if (own.size() > 1) {
                    copy.split(Split.STATIC)
                            .shares(own.stream()
                                    .map(part -> problem.part(part).share())
                                    .toList());
                } else if (problem.routes(own.get(0)).size() > 1) {
                    copy.split(source.split());
                }
            });
        });
        return written.build();
    }

    private static void copyFlows(TrafficClass source, TrafficClass.Builder copy) {
        copy.load(source.load()).weight(source.weight()).sizeDistribution(source.sizeDistribution());
        source.rateLimit().ifPresent(copy::rateLimit);
        source.meanSize().ifPresent(copy::meanSize);
        source.subscribers().ifPresent(copy::subscribers);
        source.plan().ifPresent(copy::plan);
        if (source.flowsPerSession() > 1) {
            copy.sessions(source.flowsPerSession(), source.meanThinkTime());
        }
    }

    private static Route named(SparseVector route, List<Link> links) {
        Map<String, Double> costs = new LinkedHashMap<>();
        for (int k = 0; k < route.size(); k++) {
            costs.put(links.get(route.indices()[k]).name(), route.costs()[k]);
        }
        return Route.withCosts(costs);
    }
}
