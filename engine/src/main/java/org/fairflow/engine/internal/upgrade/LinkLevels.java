package org.fairflow.engine.internal.upgrade;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairflow.core.Equipment;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.engine.internal.sizing.Links;
import org.fairflow.engine.internal.sizing.Targets;
import org.fairflow.engine.internal.sizing.Trials;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Stability;

/** What each link can be: level 0 as it is today, and then the equipment of its type that is larger, by rising capacity. */
final class LinkLevels {
    /** A capacity this close to what is needed is left to a solve to judge. */
    private static final double ROUNDING = 1e-9;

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

    /** Returns the level that each link provably needs, by year and then link. It is past the top if none is enough. */
    int[][] floors(Trials trials, double[] scales) {
        int[][] floors = new int[scales.length][links.count()];
        trials.givenCases().forEach(task -> raise(floors, task, trials.targets(), scales));
        return floors;
    }

    /** A link must carry its load. Under balanced fairness no class gets more than a link of its route has to spare. */
    private void raise(int[][] floors, NetworkTask task, Targets targets, double[] scales) {
        Problem problem = task.subject();
        double[] loads = Links.certainLoads(problem);
        double[] spare = new double[loads.length];
        double[] loneRates = task.loneRates();
        for (int part = 0; part < problem.classCount() && problem.sharing() == Sharing.BALANCED; part++) {
            int owner = problem.part(part).owner();
            if (problem.part(part).share() == 1
                    && problem.trafficClass(part).routes().size() <= 1) {
                SparseVector route = problem.routes(part).get(0);
                for (int k = 0; k < route.size(); k++) {
                    int l = route.indices()[k];
                    spare[l] = Math.max(spare[l], route.costs()[k] * targets.throughput(owner, loneRates[owner]));
                }
            }
        }
        double[] present = problem.capacities();
        for (int year = 0; year < scales.length; year++) {
            for (int l = 0; l < loads.length; l++) {
                int link = links.number(l);
                double load = loads[l] * scales[year];
                for (int[] floor = floors[year]; floor[link] <= top(link); floor[link]++) {
                    double capacity = Math.max(present[l], capacity(link, floor[link]));
                    if (!Stability.isOverloadedAt(load / capacity) && capacity * (1 + ROUNDING) >= load + spare[l]) {
                        break;
                    }
                }
            }
        }
    }
}
