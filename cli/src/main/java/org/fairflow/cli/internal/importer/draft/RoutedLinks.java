package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;

/** Writes the nodes and links of a graph with their positions and metrics, for the scenario to route over. */
final class RoutedLinks {
    private final Inventory inventory;
    private final UnitConversion units;
    private final GraphLinks graph;
    private final ScenarioDraft draft;

    RoutedLinks(Inventory inventory, UnitConversion units, GraphLinks graph, ScenarioDraft draft) {
        this.inventory = inventory;
        this.units = units;
        this.graph = graph;
        this.draft = draft;
    }

    void write(List<Cable> cables) {
        if (cables.stream().anyMatch(cable -> cable.model() == LinkModel.UNDIRECTED)) {
            throw new InvalidInputException(
                    "under --routing igp each direction of a link has its own capacity, so links"
                            + " cannot be undirected; give --link-model bidirected, or drop --routing igp");
        }
        long unmeasured =
                cables.stream().filter(cable -> cable.edge().metric() == null).count();
        if (unmeasured > 0 && unmeasured < cables.size()) {
            inventory.warn("giving a metric of 1 to " + Inventory.count(unmeasured, "link")
                    + " with none, while others have one");
        }
        writeNodes();
        for (Cable cable : cables) {
            if (!cable.edge().name().isEmpty()) {
                graph.names().given(cable.edge().name(), cable.edge().place());
                if (cable.model() == LinkModel.BIDIRECTED) {
                    graph.names()
                            .given(cable.edge().name() + "-back", cable.edge().place());
                }
            }
        }
        List<Cable> paired = paired(cables);
        paired.forEach(this::writeLink);
        Set<Hop> oneWay = paired.stream()
                .filter(cable -> cable.model() == LinkModel.DIRECTED)
                .map(Cable::hop)
                .collect(Collectors.toSet());
        if (oneWay.stream().anyMatch(hop -> oneWay.contains(hop.back()))) {
            draft.comments()
                    .add("A link with from and to fails apart from its reverse, unless they share a risk group.");
        }
    }

    /** Makes one cable of an unnamed one-way edge and a reverse that is like it, so that they fail together. */
    private List<Cable> paired(List<Cable> cables) {
        List<Cable> paired = new ArrayList<>();
        Map<List<Object>, Deque<Integer>> waiting = new HashMap<>();
        for (Cable cable : cables) {
            if (cable.model() == LinkModel.DIRECTED && cable.edge().name().isEmpty()) {
                Integer reverse = waiting.getOrDefault(
                                likeness(cable, cable.hop().back()), new ArrayDeque<>(0))
                        .poll();
                if (reverse != null) {
                    Cable first = paired.get(reverse);
                    paired.set(reverse, new Cable(first.edge(), first.hop(), LinkModel.BIDIRECTED, first.capacity()));
                    continue;
                }
                waiting.computeIfAbsent(likeness(cable, cable.hop()), unused -> new ArrayDeque<>(1))
                        .add(paired.size());
            }
            paired.add(cable);
        }
        return paired;
    }

    private List<Object> likeness(Cable cable, Hop hop) {
        return List.of(
                hop,
                cable.capacity(),
                metric(cable),
                cable.edge().riskGroups(),
                cable.edge().type());
    }

    /** Returns the metric, or an empty text. */
    private Object metric(Cable cable) {
        Amount metric = cable.edge().metric();
        return metric == null ? "" : units.of(ImportKey.METRIC, metric);
    }

    private void writeLink(Cable cable) {
        Hop hop = cable.hop();
        UniqueNames names = graph.names();
        String name = cable.edge().name();
        ScenarioDraft.Entry entry = new ScenarioDraft.Entry(cable.edge().place());
        if (cable.model() == LinkModel.DIRECTED) {
            name = name.isEmpty() ? names.free(hop.toString()) : name;
            entry.with("name", name).with("from", hop.from()).with("to", hop.to());
        } else {
            List<String> byEnds = List.of(hop.toString(), hop.back().toString());
            if (name.isEmpty()
                    && (!Collections.disjoint(names.all(), byEnds)
                            || byEnds.get(0).equals(byEnds.get(1)))) {
                name = names.free(hop.toString(), "-back");
            }
            entry.with("name", name).with("between", List.of(hop.from(), hop.to()));
            graph.add(cable, hop.back(), name.isEmpty() ? names.free(byEnds.get(1)) : name + "-back", cable.capacity());
            name = name.isEmpty() ? names.free(byEnds.get(0)) : name;
        }
        graph.add(cable, hop, name, cable.capacity());
        draft.links.add(entry.with("capacity", cable.capacity())
                .with("metric", metric(cable))
                .with("risk_groups", cable.edge().riskGroups())
                .with("type", cable.edge().type()));
    }

    /** Lists the nodes, if some have positions or are on no link. Positions that are all the same stand for none. */
    private void writeNodes() {
        Map<String, List<BigDecimal>> positions = new HashMap<>();
        List<String> unusable = new ArrayList<>();
        inventory.positions.forEach((node, position) -> {
            List<BigDecimal> point = Stream.of(position.x(), position.y())
                    .flatMap(amount -> amount.value(Measure.NUMBER).stream())
                    .map(BigDecimal::stripTrailingZeros)
                    .toList();
            if (point.size() == 2 && graph.nodes().knows(node)) {
                positions.put(graph.nodes().of(node, position.x().place()), point);
            } else {
                unusable.add(node);
            }
        });
        if (!unusable.isEmpty()) {
            inventory.warn("ignoring the positions of " + Messages.list(unusable)
                    + ", which are not nodes or not two plain numbers");
        }
        if (positions.size() > 1 && new HashSet<>(positions.values()).size() == 1) {
            positions.clear();
        }
        Set<String> linked = new HashSet<>();
        inventory.edges.stream()
                .filter(edge -> !edge.source().equals(edge.target()))
                .forEach(edge -> linked.addAll(List.of(edge.source(), edge.target())));
        if (!positions.isEmpty() || linked.size() < inventory.nodes.size()) {
            graph.nodes()
                    .all()
                    .forEach(node -> draft.nodes.add(new ScenarioDraft.Entry("node '" + node + "'")
                            .with("name", node)
                            .with("position", positions.getOrDefault(node, List.of()))));
        }
    }
}
