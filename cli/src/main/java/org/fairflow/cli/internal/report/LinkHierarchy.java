package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Route;

/** How the links of a network hang together, as far as their parents and the routes tell. */
final class LinkHierarchy {
    /** The parent of a link that has none. No link has this name. */
    static final String ROOT = "";

    private final Network network;
    private final Map<String, String> declared = new HashMap<>();

    LinkHierarchy(Network network) {
        this.network = network;
        network.links().forEach(link -> declared.put(link.name(), link.parent().orElse(ROOT)));
    }

    /** Returns the links that a route crosses, each after its ancestors. */
    List<String> crossed(Route route) {
        Set<String> crossed = new LinkedHashSet<>();
        for (String named : route.costs().keySet()) {
            List<String> upwards = new ArrayList<>();
            for (String link = named; !link.equals(ROOT); link = declared.getOrDefault(link, ROOT)) {
                upwards.add(link);
            }
            for (int k = upwards.size() - 1; k >= 0; k--) {
                crossed.add(upwards.get(k));
            }
        }
        return List.copyOf(crossed);
    }

    List<List<String>> routes() {
        return network.classes().stream()
                .flatMap(trafficClass -> trafficClass.routes().stream())
                .map(this::crossed)
                .toList();
    }

    /**
     * Returns the parent of each link if the routes form a forest. They do if, with the links of each in falling order
     * of their number of routes, a link always follows the same one.
     */
    Optional<Map<String, String>> parents() {
        List<List<String>> routes = routes();
        Map<String, Integer> users = new HashMap<>();
        Map<String, Integer> firstSeen = new HashMap<>();
        routes.stream().flatMap(Collection::stream).forEach(link -> {
            users.merge(link, 1, Integer::sum);
            firstSeen.putIfAbsent(link, firstSeen.size());
        });
        Comparator<String> downwards = Comparator.comparing((String link) -> -users.getOrDefault(link, 0))
                .thenComparing(link -> firstSeen.getOrDefault(link, 0));
        Map<String, String> parents = new HashMap<>();
        for (List<String> route : routes) {
            String above = ROOT;
            for (String link : route.stream().sorted(downwards).toList()) {
                if (!above.equals(parents.getOrDefault(link, above))) {
                    return Optional.empty();
                }
                parents.put(link, above);
                above = link;
            }
        }
        for (Link unused : network.links()) {
            parents.putIfAbsent(unused.name(), unused.parent().orElse(ROOT));
        }
        return Optional.of(parents);
    }
}
