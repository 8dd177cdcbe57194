package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.Messages;
import org.jspecify.annotations.Nullable;

/** Adds the classes to a draft: the demands that were given, or else one for each pair of nodes. */
final class ClassDrafter {
    private static final long MOST_PAIRS = 250_000;

    private final Inventory inventory;
    private final UnitConversion units;
    private final GraphLinks graph;
    private final ScenarioDraft draft;
    private final @Nullable BigDecimal rateLimit;
    private final PlanDrafter plans;
    private final boolean byMetric;
    private final UniqueNames names = new UniqueNames();
    private int uncounted;

    ClassDrafter(
            Inventory inventory,
            UnitConversion units,
            GraphLinks graph,
            ScenarioDraft draft,
            @Nullable Amount rateLimit) {
        this.inventory = inventory;
        this.units = units;
        this.graph = graph;
        this.draft = draft;
        this.rateLimit = rateLimit == null ? null : units.of(ImportKey.RATE_LIMIT, rateLimit);
        plans = new PlanDrafter(inventory, units, draft);
        byMetric = inventory.options.byMetric();
    }

    void addDemands() {
        List<Demand> demands =
                inventory.demands.stream().filter(demand -> !isLocal(demand)).toList();
        if (demands.size() < inventory.demands.size()) {
            inventory.warn("ignoring " + Inventory.count(inventory.demands.size() - demands.size(), "demand")
                    + " from a node to itself");
        }
        List<Demand> routed = demands.stream().filter(this::isRouted).toList();
        HopRouter router = new HopRouter(graph);
        List<Hop> pairs = routed.stream().map(this::ends).toList();
        Set<Hop> connected = router.connected(pairs, !byMetric);
        List<Demand> cutOff = routed.stream()
                .filter(demand -> !connected.contains(ends(demand)))
                .toList();
        if (!cutOff.isEmpty()) {
            Demand first = cutOff.get(0);
            String fault = first.place() + ": no path leads from '"
                    + ends(first).from() + "' to '" + ends(first).to() + "'";
            if (!byMetric) {
                throw new InvalidInputException(fault + "; add a link, or remove the demand");
            }
            inventory.warn(fault + "; " + cutOff.size() + " of the classes will be cut off");
        }
        Map<Hop, List<String>> routes = byMetric ? Map.of() : router.routes(pairs);
        demands.stream()
                .filter(demand -> !demand.name().isEmpty())
                .forEach(demand -> names.given(demand.name(), demand.place()));
        for (Demand demand : demands) {
            ScenarioDraft.Entry entry = add(
                    demand.name().isEmpty() ? names.free(nameOf(demand)) : demand.name(),
                    demand.plan(),
                    units.of(demand.amounts()),
                    demand.place());
            if (isRouted(demand)) {
                setWay(entry, ends(demand), routes);
            } else {
                List<List<String>> given = givenRoutes(demand);
                entry.with(given.size() == 1 ? "route" : "routes", given.size() == 1 ? given.get(0) : given);
            }
        }
        long overridden =
                routed.stream().filter(demand -> !demand.routes().isEmpty()).count();
        if (overridden > 0) {
            inventory.warn("ignoring the paths that are given for " + Inventory.count(overridden, "demand")
                    + ", since --routing igp routes by metric");
        }
        if (uncounted > 0) {
            inventory.warn("ignoring the subscribers of " + Inventory.count(uncounted, "class")
                    + " with no rate_limit, which is the rate of a line");
        }
        warnOfTies(router);
    }

    private boolean isLocal(Demand demand) {
        return !demand.source().isEmpty() && demand.source().equals(demand.target());
    }

    /** Returns whether a demand's way is to be found from its ends. */
    private boolean isRouted(Demand demand) {
        return (byMetric || demand.routes().isEmpty())
                && !demand.source().isEmpty()
                && !demand.target().isEmpty()
                && !graph.nodes().all().isEmpty();
    }

    private Hop ends(Demand demand) {
        return new Hop(
                graph.nodes().of(demand.source(), demand.place()), graph.nodes().of(demand.target(), demand.place()));
    }

    private static String nameOf(Demand demand) {
        String way = demand.source().isEmpty() && !demand.routes().isEmpty()
                ? demand.routes().get(0).get(0)
                : demand.source();
        String name = Stream.of(way, demand.target(), demand.plan())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("-"));
        if (name.isEmpty()) {
            throw new InvalidInputException(demand.place()
                    + ": the class has no name; add a name column, or name one with --column 'HEADING=name'");
        }
        return name;
    }

    private List<List<String>> givenRoutes(Demand demand) {
        Set<String> links = graph.names().all();
        if (!demand.routes().isEmpty()) {
            return demand.routes().stream()
                    .map(route -> links(RouteCell.steps(route, graph::knows), demand))
                    .distinct()
                    .toList();
        }
        if (demand.source().isEmpty() && demand.target().isEmpty() && links.size() == 1) {
            return List.of(List.copyOf(links));
        }
        throw new InvalidInputException(demand.place()
                + ": the class has no route; give it one, or give both it and the links a source and a target."
                + " If a column has the route, name it with --column 'HEADING=route'");
    }

    private List<String> links(List<String> steps, Demand demand) {
        Set<String> links = graph.names().all();
        if (!graph.nodes().all().isEmpty() && (!demand.source().isEmpty() || !links.containsAll(steps))) {
            return graph.follow(steps, demand);
        }
        for (String step : steps) {
            if (!links.contains(step)) {
                throw new InvalidInputException(demand.place() + ": " + Messages.unknown("link", step, links));
            }
        }
        return steps;
    }

    /** Adds classes of unit load: from the root to each other node, between all nodes, or on each named link. */
    void invent() {
        Set<String> nodes = graph.nodes().all();
        String root = inventory.options.root();
        if (nodes.isEmpty()) {
            graph.names().all().forEach(link -> addInvented(link).with("route", List.of(link)));
            return;
        }
        if (root.isEmpty() && (long) nodes.size() * (nodes.size() - 1) > MOST_PAIRS) {
            throw new LimitException(nodes.size() + " nodes make more than the limit of " + MOST_PAIRS
                    + " pairs; name a --root, or give demands");
        }
        List<Hop> pairs = (root.isEmpty()
                        ? nodes.stream()
                        : Stream.of(graph.nodes().of(root, "--root")))
                .flatMap(from -> nodes.stream().filter(to -> !to.equals(from)).map(to -> new Hop(from, to)))
                .toList();
        HopRouter router = new HopRouter(graph);
        Set<Hop> connected = router.connected(pairs, !byMetric);
        Map<Boolean, List<Hop>> byPath = pairs.stream().collect(Collectors.partitioningBy(connected::contains));
        List<Hop> served = byPath.getOrDefault(true, List.of());
        Map<Hop, List<String>> routes = byMetric ? Map.of() : router.routes(served);
        served.forEach(pair -> setWay(addInvented(pair.toString()), pair, routes));
        if (served.size() < pairs.size()) {
            inventory.warn("the network is not connected, so there is no class for "
                    + list(byPath.getOrDefault(false, List.of())));
        }
        warnOfTies(router);
    }

    private ScenarioDraft.Entry addInvented(String name) {
        return add(names.free(name), "", new EnumMap<>(Map.of(ImportKey.LOAD, BigDecimal.ONE)), "class '" + name + "'");
    }

    private void setWay(ScenarioDraft.Entry entry, Hop ends, Map<Hop, List<String>> routes) {
        if (byMetric) {
            entry.with("from", ends.from()).with("to", ends.to());
        } else {
            entry.with("route", Objects.requireNonNull(routes.get(ends)));
        }
    }

    /** Adds a class with the values that its plan does not give already. */
    private ScenarioDraft.Entry add(String name, String plan, Map<ImportKey, BigDecimal> values, String place) {
        Map<ImportKey, BigDecimal> inherited = plans.valuesOf(plan);
        if (rateLimit != null && !inherited.containsKey(ImportKey.RATE_LIMIT)) {
            values.putIfAbsent(ImportKey.RATE_LIMIT, rateLimit);
        }
        if (values.containsKey(ImportKey.SUBSCRIBERS)) {
            checkSubscribers(values, inherited, place);
        }
        values.entrySet().removeAll(inherited.entrySet());
        ScenarioDraft.Entry entry =
                new ScenarioDraft.Entry(place).with("name", name).with("plan", plan);
        values.forEach((key, value) -> entry.with(key.word(), value));
        draft.classes.add(entry);
        return entry;
    }

    private void checkSubscribers(
            Map<ImportKey, BigDecimal> values, Map<ImportKey, BigDecimal> inherited, String place) {
        Predicate<ImportKey> has = key -> values.containsKey(key) || inherited.containsKey(key);
        boolean wholeLoad = Stream.of(ImportKey.LOAD, ImportKey.ERLANGS, ImportKey.ARRIVAL_RATE)
                .anyMatch(has);
        if (wholeLoad && !has.test(ImportKey.RATE_LIMIT)) {
            values.remove(ImportKey.SUBSCRIBERS);
            uncounted++;
            return;
        }
        for (ImportKey key : List.of(ImportKey.RATE_LIMIT, ImportKey.LOAD_PER_SUBSCRIBER)) {
            if (!wholeLoad && !has.test(key)) {
                throw new InvalidInputException(place + ": the subscribers have no " + key.word()
                        + "; give it here or in a table of plans, or name its column with --column 'HEADING="
                        + key.word() + "'");
            }
        }
    }

    private void warnOfTies(HopRouter router) {
        if (!router.tied().isEmpty()) {
            inventory.warn("breaking a tie between equal paths for "
                    + Inventory.count(router.tied().size(), "pair") + " of nodes (" + list(router.tied())
                    + "), whose traffic all takes the first by name; --routing igp spreads it");
        }
    }

    private static String list(Collection<Hop> pairs) {
        return Messages.list(pairs.stream().map(Hop::toString).toList());
    }
}
