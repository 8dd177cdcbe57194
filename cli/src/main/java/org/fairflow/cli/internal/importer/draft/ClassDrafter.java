package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Adds the classes to a draft: the demands that were given, or else one for each pair of nodes. */
public record ClassDrafter(
        ScenarioDraft draft,
        HopRouter router,
        UnitConversion rates,
        @Nullable BigDecimal rateLimit,
        Consumer<String> warnings) {
    private static final long MOST_PAIRS = 250_000;

    public void addDemands(List<Demand> demands) {
        int local = 0;
        for (Demand demand : demands) {
            if (!demand.source().isEmpty() && demand.source().equals(demand.target())) {
                local++;
                continue;
            }
            Map<String, BigDecimal> amounts = new LinkedHashMap<>();
            demand.amounts().forEach((key, amount) -> amounts.put(key, rates.of(key, amount)));
            String name = demand.name().isEmpty()
                    ? ScenarioDraft.free(demand.source() + "-" + demand.target(), draft.classes)
                    : demand.name();
            ScenarioDraft.put(draft.classes, name, limited(routes(demand), amounts), demand.place());
        }
        if (local > 0) {
            warnings.accept("ignoring " + local + " demands from a node to itself");
        }
    }

    private List<List<String>> routes(Demand demand) {
        if (!demand.routes().isEmpty()) {
            return demand.routes().stream()
                    .map(route -> links(steps(route), demand))
                    .distinct()
                    .toList();
        }
        if (demand.source().isEmpty() && demand.target().isEmpty() && draft.links.size() == 1) {
            return List.of(List.copyOf(draft.links.keySet()));
        }
        if (demand.source().isEmpty()
                || demand.target().isEmpty()
                || router.nodes().isEmpty()) {
            throw new InvalidInputException(demand.place()
                    + ": the class has no route; give it one, or give both it and the links a source and a target");
        }
        List<String> route = router.shortest(
                router.node(demand.source(), demand.place()), router.node(demand.target(), demand.place()));
        if (route.isEmpty()) {
            throw new InvalidInputException(demand.place() + ": no path leads from '" + demand.source() + "' to '"
                    + demand.target() + "'; add a link, or remove the demand");
        }
        return List.of(route);
    }

    /** Splits a route that is written in one cell: at its punctuation if it has any, and otherwise at its blanks. */
    private List<String> steps(List<String> route) {
        if (route.size() != 1 || draft.links.containsKey(route.get(0)) || router.knows(route.get(0))) {
            return route;
        }
        String cell = route.get(0).replaceAll("^\\[|]$", "");
        return Arrays.stream(cell.split(cell.matches("(?s).*[,;|>].*") ? "->|[,;|>]" : "\\h+", -1))
                .map(Texts::clean)
                .filter(step -> !step.isEmpty())
                .toList();
    }

    private List<String> links(List<String> steps, Demand demand) {
        if (!router.nodes().isEmpty()
                && (!demand.source().isEmpty() || !draft.links.keySet().containsAll(steps))) {
            return router.follow(steps, demand);
        }
        for (String step : steps) {
            if (!draft.links.containsKey(step)) {
                throw new InvalidInputException(
                        demand.place() + ": " + Messages.unknown("link", step, draft.links.keySet()));
            }
        }
        return steps;
    }

    /** Adds classes of unit load: from the root to each other node, between all nodes, or on each named link. */
    public void invent(@Nullable String root) {
        List<String> nodes = router.nodes();
        if (nodes.isEmpty()) {
            draft.links.keySet().forEach(link -> addInvented(link, List.of(link)));
            return;
        }
        if (root == null && (long) nodes.size() * (nodes.size() - 1) > MOST_PAIRS) {
            throw new LimitException(nodes.size() + " nodes make more than the limit of " + MOST_PAIRS
                    + " pairs; name a --root, or give demands");
        }
        List<String> unreachable = new ArrayList<>();
        for (String from : root == null ? nodes : List.of(router.node(root, "--root"))) {
            for (String to : nodes) {
                List<String> route = router.shortest(from, to);
                if (!route.isEmpty()) {
                    addInvented(from + "-" + to, route);
                } else if (!from.equals(to)) {
                    unreachable.add(from + "-" + to);
                }
            }
        }
        if (!unreachable.isEmpty()) {
            warnings.accept("the network is not connected, so there is no class for " + Messages.list(unreachable));
        }
    }

    private void addInvented(String name, List<String> route) {
        draft.classes.put(
                ScenarioDraft.free(name, draft.classes),
                limited(List.of(route), new LinkedHashMap<>(Map.of("load", BigDecimal.ONE))));
    }

    private ScenarioDraft.TrafficClass limited(List<List<String>> routes, Map<String, BigDecimal> amounts) {
        if (rateLimit != null) {
            amounts.putIfAbsent("rate_limit", rateLimit);
        }
        return new ScenarioDraft.TrafficClass(routes, amounts);
    }
}
