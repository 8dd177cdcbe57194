package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;

/**
 * Writes the links of a graph for classes with fixed routes. Parallel edges become one link of their total capacity,
 * unless a given path names one of them.
 */
final class JoinedLinks {
    private JoinedLinks() {}

    static void write(List<Cable> cables, Inventory inventory, GraphLinks graph, ScenarioDraft draft) {
        Set<Hop> apart = keptApart(cables, inventory.demands);
        Map<Hop, ScenarioDraft.Entry> entries = new HashMap<>();
        Set<String> joined = new LinkedHashSet<>();
        for (Cable cable : cables) {
            Edge edge = cable.edge();
            boolean shared = cable.model() == LinkModel.UNDIRECTED;
            ScenarioDraft.Entry entry = null;
            for (Hop way : cable.ways()) {
                if (entry == null || !shared) {
                    entry = apart.contains(way) ? null : entries.get(way);
                    if (entry == null) {
                        entry = new ScenarioDraft.Entry(edge.place())
                                .with("name", graph.names().free(name(cable, way, apart.contains(way))))
                                .with("capacity", cable.capacity())
                                .with("type", edge.type());
                        draft.links.add(entry);
                    } else {
                        entry.with("capacity", capacity(entry).add(cable.capacity()));
                        joined.add(name(entry));
                    }
                }
                entries.put(way, entry);
                graph.add(cable, way, name(entry), capacity(entry));
            }
        }
        if (!joined.isEmpty()) {
            inventory.warn("parallel links are joined, with their capacities added: " + Messages.list(joined)
                    + "; --routing igp keeps them apart");
        }
        warnOfUnused(cables, inventory);
    }

    private static String name(Cable cable, Hop way, boolean apart) {
        String own = cable.edge().name();
        if (own.isEmpty() || (cable.model() == LinkModel.BIDIRECTED && !apart)) {
            return way.toString();
        }
        return way.equals(cable.hop()) ? own : own + "-back";
    }

    private static String name(ScenarioDraft.Entry link) {
        return (String) Objects.requireNonNull(link.values().get("name"));
    }

    private static BigDecimal capacity(ScenarioDraft.Entry link) {
        return (BigDecimal) Objects.requireNonNull(link.values().get("capacity"));
    }

    /** Returns the hops that have parallel edges of which a path names one. */
    private static Set<Hop> keptApart(List<Cable> cables, List<Demand> demands) {
        Set<String> names = cables.stream().map(cable -> cable.edge().name()).collect(Collectors.toSet());
        Set<String> named = demands.stream()
                .flatMap(demand -> demand.routes().stream())
                .map(route -> RouteCell.steps(route, names::contains))
                .filter(names::containsAll)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        Map<Hop, Integer> counts = new HashMap<>();
        cables.forEach(cable -> cable.ways().forEach(way -> counts.merge(way, 1, Integer::sum)));
        return cables.stream()
                .filter(cable -> named.contains(cable.edge().name()))
                .flatMap(cable -> cable.ways().stream())
                .filter(way -> counts.getOrDefault(way, 0) > 1)
                .collect(Collectors.toSet());
    }

    private static void warnOfUnused(List<Cable> cables, Inventory inventory) {
        long metrics = cables.stream()
                .map(cable -> cable.edge().metric())
                .map(metric -> metric == null ? Optional.of(BigDecimal.ONE) : metric.value(Measure.NUMBER))
                .map(metric -> metric.map(BigDecimal::stripTrailingZeros))
                .distinct()
                .count();
        if (metrics > 1) {
            inventory.warn("ignoring the metrics (weights or costs) of the links, since routes have the fewest hops;"
                    + " --routing igp routes by them");
        }
        if (cables.stream().anyMatch(cable -> !cable.edge().riskGroups().isEmpty())) {
            inventory.warn("ignoring the risk groups of the links; --routing igp keeps them");
        }
    }
}
