package org.fairflow.engine.internal.upgrade;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairflow.core.Equipment;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.engine.internal.sizing.Links;

/** What each link can be: level 0 as it is today, and then the equipment of its type that is larger, by rising capacity. */
final class LinkLevels {
    private final Network network;
    private final Links links;
    private final List<List<Equipment>> offers = new ArrayList<>();

    LinkLevels(Network network, Links links) {
        this.network = network;
        this.links = links;
        Map<String, TreeMap<Double, Equipment>> byType = new HashMap<>();
        for (Equipment item : network.equipment()) {
            byType.computeIfAbsent(item.type(), type -> new TreeMap<>())
                    .merge(item.capacity(), item, (a, b) -> b.price() < a.price() ? b : a);
        }
        for (int link = 0; link < links.count(); link++) {
            double present = links.capacity(link);
            offers.add(links.directions(link)
                    .get(0)
                    .type()
                    .map(byType::get)
                    .map(items -> List.copyOf(items.tailMap(present, false).values()))
                    .orElse(List.of()));
        }
    }

    int top(int link) {
        return offers.get(link).size();
    }

    double capacity(int link, int level) {
        return level == 0
                ? links.capacity(link)
                : offers.get(link).get(level - 1).capacity();
    }

    double price(int link, int level) {
        return level == 0 ? 0 : offers.get(link).get(level - 1).price();
    }

    /** Returns the network with each link at a level. A direction that is larger already stays as it is. */
    Network network(int[] levels) {
        Map<String, Double> capacities = new HashMap<>();
        for (int link = 0; link < levels.length; link++) {
            for (Link direction : levels[link] == 0 ? List.<Link>of() : links.directions(link)) {
                capacities.put(direction.name(), Math.max(direction.capacity(), capacity(link, levels[link])));
            }
        }
        return network.withCapacities(capacities);
    }
}
