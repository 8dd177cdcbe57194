package org.fairflow.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.Messages;

/** The rules that tie the parts of a network together. */
final class NetworkRules {
    private NetworkRules() {}

    static void checkKinds(boolean links, boolean schedules, boolean capacitySet, List<TrafficClass> classes) {
        if (classes.isEmpty()) {
            throw new InvalidInputException("classes", "the network has no class; add one with a name and a load");
        }
        if ((links ? 1 : 0) + (schedules ? 1 : 0) + (capacitySet ? 1 : 0) != 1) {
            throw new InvalidInputException(
                    "links", "describe the capacity by exactly one of links, schedules, ellipsoid and broadcast");
        }
    }

    static void check(
            List<Link> links,
            List<Node> nodes,
            List<TrafficClass> classes,
            List<Map<String, Double>> schedules,
            Sharing sharing) {
        Set<String> linkNames = linkNames(links);
        Set<String> nodeNames =
                Checks.distinct("nodes", nodes.stream().map(Node::name).toList());
        Set<String> classNames = Checks.distinct(
                "classes", classes.stream().map(TrafficClass::name).toList());
        checkParents(links, linkNames);
        for (TrafficClass trafficClass : classes) {
            if (trafficClass.from().isPresent()) {
                checkEndpoints(trafficClass, nodeNames);
            } else {
                checkRoutes(trafficClass, linkNames);
            }
            if (trafficClass.subscribers().isPresent()) {
                checkUsage(trafficClass, trafficClass.subscribers().getAsInt());
            }
            if (sharing == Sharing.LOSS && trafficClass.rateLimit().isEmpty()) {
                throw new InvalidInputException(
                        "classes." + trafficClass.name(),
                        "under loss sharing a flow holds its rate limit; give the class a rate_limit");
            }
        }
        if (!schedules.isEmpty()) {
            checkSchedules(schedules, classNames);
        }
    }

    static void checkFailed(List<Link> links, List<Node> nodes, List<String> failed) {
        if (failed.isEmpty()) {
            return;
        }
        List<Set<String>> kinds = List.of(linkNames(links), new LinkedHashSet<>(), new LinkedHashSet<>());
        nodes.forEach(node -> kinds.get(1).add(node.name()));
        links.forEach(link -> kinds.get(2).addAll(link.riskGroups()));
        for (String name : failed) {
            long meanings = kinds.stream().filter(kind -> kind.contains(name)).count();
            if (meanings != 1) {
                throw new InvalidInputException(
                        "failed",
                        meanings == 0
                                ? Messages.unknown(
                                        "link, node or risk group",
                                        name,
                                        kinds.stream().flatMap(Set::stream).toList())
                                : "'" + name
                                        + "' names more than one of a link, a node and a risk group; rename one of them");
            }
        }
    }

    /** Types are free labels until there is equipment, and then a misspelt one would silently never be replaced. */
    static void checkTypes(List<Link> links, List<Equipment> equipment) {
        Set<String> types = new LinkedHashSet<>();
        equipment.forEach(item -> types.add(item.type()));
        for (Link link : links) {
            if (!types.isEmpty()
                    && link.type().isPresent()
                    && !types.contains(link.type().get())) {
                throw new InvalidInputException(
                        "links." + link.name() + ".type",
                        Messages.unknown("type of equipment", link.type().get(), types));
            }
        }
    }

    static Set<String> linkNames(List<Link> links) {
        return Checks.distinct("links", links.stream().map(Link::name).toList());
    }

    private static void checkEndpoints(TrafficClass trafficClass, Set<String> nodes) {
        String path = "classes." + trafficClass.name();
        if (nodes.isEmpty()) {
            throw new InvalidInputException(
                    path + ".from", "no link joins two nodes; give the links between, or from and to");
        }
        checkKnown(path + ".from", "node", List.of(trafficClass.from().orElseThrow()), nodes);
        checkKnown(path + ".to", "node", List.of(trafficClass.to().orElseThrow()), nodes);
    }

    private static void checkUsage(TrafficClass trafficClass, int lines) {
        double rate = trafficClass.rateLimit().orElseThrow();
        if (trafficClass.load() > 0 && trafficClass.load() >= Decimals.times(lines, rate)) {
            throw new InvalidInputException(
                    "classes." + trafficClass.name(),
                    lines == 0
                            ? "has a load but no subscribers; add some, or set the load to 0"
                            : "each subscriber uses " + Messages.number(trafficClass.load() / lines)
                                    + " of a line whose rate is " + Messages.number(rate)
                                    + "; lower the usage or raise the rate_limit");
        }
    }

    static void checkKnown(String path, String kind, Collection<String> names, Set<String> known) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw new InvalidInputException(path, Messages.unknown(kind, name, known));
            }
        }
    }

    /** Returns the checked values in the order of the classes, every one of which must have a value. */
    static double[] perClass(
            String path, Map<String, Double> values, List<String> classes, ToDoubleBiFunction<String, Double> check) {
        checkKnown(path, "class", values.keySet(), new LinkedHashSet<>(classes));
        double[] ordered = new double[classes.size()];
        for (int i = 0; i < ordered.length; i++) {
            Double value = values.get(classes.get(i));
            if (value == null) {
                throw new InvalidInputException(path, "has no value for class '" + classes.get(i) + "'; add one");
            }
            ordered[i] = check.applyAsDouble(path + "." + classes.get(i), value);
        }
        return ordered;
    }

    private static void checkParents(List<Link> links, Set<String> names) {
        Map<String, String> parents = new HashMap<>(2 * links.size());
        for (Link link : links) {
            String parent = link.parent().orElse(null);
            if (parent != null && !names.contains(parent)) {
                checkKnown("links." + link.name() + ".parent", "link", List.of(parent), names);
            }
            if (parent != null) {
                parents.put(link.name(), parent);
            }
        }
        // Each walk upwards removes the links it passes, so it can meet one of its own again only round a cycle.
        List<String> walked = new ArrayList<>();
        for (Link link : links) {
            walked.clear();
            String at = link.name();
            for (String parent; (parent = parents.remove(at)) != null; at = parent) {
                walked.add(at);
            }
            if (walked.contains(at)) {
                throw new InvalidInputException(
                        "links." + at + ".parent",
                        "the parents form a cycle (" + Messages.list(walked.subList(walked.indexOf(at), walked.size()))
                                + "); remove one of them");
            }
        }
    }

    private static void checkRoutes(TrafficClass trafficClass, Set<String> links) {
        List<Route> routes = trafficClass.routes();
        if (routes.isEmpty() && links.size() > 1) {
            throw new InvalidInputException(
                    "classes." + trafficClass.name(), "has no route; name the links it crosses");
        }
        for (Route route : routes) {
            if (isSound(route, links)) {
                continue;
            }
            String path = "classes." + trafficClass.name() + (routes.size() > 1 ? ".routes" : ".route");
            if (links.isEmpty()) {
                throw new InvalidInputException(path, "the network has no links to route over; remove the route");
            }
            if (route.costs().isEmpty()) {
                throw new InvalidInputException(path, "the route is empty; name at least one link");
            }
            checkKnown(path, "link", route.costs().keySet(), links);
            route.costs().forEach((link, cost) -> Checks.positive(path + "." + link, cost));
        }
    }

    /** Spares a large network the paths that only a refusal needs. */
    private static boolean isSound(Route route, Set<String> links) {
        for (Map.Entry<String, Double> hop : route.costs().entrySet()) {
            if (!links.contains(hop.getKey()) || !Checks.isPositive(hop.getValue())) {
                return false;
            }
        }
        return !route.costs().isEmpty();
    }

    private static void checkSchedules(List<Map<String, Double>> schedules, Set<String> classes) {
        Set<String> unserved = new LinkedHashSet<>(classes);
        for (Map<String, Double> schedule : schedules) {
            checkKnown("schedules", "class", schedule.keySet(), classes);
            schedule.forEach((name, rate) -> {
                if (Checks.nonNegative("schedules." + name, rate) > 0) {
                    unserved.remove(name);
                }
            });
        }
        if (!unserved.isEmpty()) {
            throw new InvalidInputException(
                    "schedules", "no schedule serves " + Messages.list(unserved) + "; give every class a rate in one");
        }
    }
}
