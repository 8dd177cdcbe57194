package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairflow.core.Figures;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.core.Route;
import org.fairflow.core.TrafficClass;

/** A network with no map, coloured by utilization: a tree as nested tiles, a small mesh as a drawing, and all else as a wall. */
final class UtilizationView {
    private static final int MOST_LEVELS = 7;
    private static final int MOST_IN_A_DRAWING = 72;
    private static final int MOST_STACKED = 24;
    private static final int CLASSES_TRACED = 5;
    private static final int ROUTES_TRACED = 4;

    private final SolvedModel solved;
    private final Result result;
    private final Html page;
    private final List<Figures> busiest;
    private final Map<String, List<String>> children = new HashMap<>();

    UtilizationView(SolvedModel solved, Html page) {
        this.solved = solved;
        this.page = page;
        result = solved.result();
        busiest = solved.ranking().busiest().stream()
                .limit(ResourceTile.MOST_TILES)
                .toList();
    }

    void write() {

        ResourceTile.writeKey(page, solved.task().utilization() > 1, false);
        if (busiest.isEmpty()) {
            String name = solved.busiestResource();
            page.note("The model has no links: all classes share one resource.").open("div", "class", "tiles");
            new ResourceTile(name, solved.task().utilization(), name).write(page, true);
            page.close("div");
        } else if (solved.task().model() instanceof Network network) {
            links(network);
        } else {
            wall();
        }
        if (busiest.size() < result.links().size()) {
            page.note("Shows the " + ResourceTile.MOST_TILES + " busiest of "
                    + result.links().size() + " links.");
        }
        if (busiest.stream().anyMatch(link -> Double.isNaN(tile(link.name()).utilization()))) {
            page.note("The load of a grey link depends on how traffic spreads over several routes.");
        }
    }

    private void links(Network network) {
        LinkHierarchy hierarchy = new LinkHierarchy(network);
        boolean routed = network.classes().stream().anyMatch(each -> each.from().isPresent());
        if (!routed && hierarchy.parents().map(this::arrange).orElse(false)) {
            if (children.size() > 1) {
                page.note("The tree branches from its root"
                        + (busiest.size() > MOST_STACKED ? ", and the last links of a branch lie side by side" : "")
                        + ". Point at a link for its details.");
            }
            branches(LinkHierarchy.ROOT);
            return;
        }
        if (!routed && busiest.size() <= MOST_IN_A_DRAWING) {
            page.element(
                    "p",
                    "Each dot is a link. A line joins two links that a route takes one after the other.",
                    "class",
                    "note wide");
            page.open("figure", "class", "wide")
                    .markup(new LinkDiagram(result, hierarchy.routes()).svg())
                    .close("figure");
            page.open("figure", "class", "narrow");
            wall();
            page.close("figure");
        } else {
            page.note("The links from the busiest to the idlest. Point at one for its details.");
            wall();
        }
        if (!routed) {
            routes(network, hierarchy);
        }
    }

    /** Lists the children of the busiest links and of their ancestors, and returns whether the levels fit a page. */
    private boolean arrange(Map<String, String> parents) {
        Set<String> shown = new HashSet<>();
        for (Figures each : busiest) {
            int levels = 0;
            for (String link = each.name();
                    !link.equals(LinkHierarchy.ROOT);
                    link = parents.getOrDefault(link, LinkHierarchy.ROOT)) {
                shown.add(link);
                if (++levels > MOST_LEVELS) {
                    return false;
                }
            }
        }
        for (Figures link : result.links()) {
            if (shown.contains(link.name())) {
                children.computeIfAbsent(parents.get(link.name()), parent -> new ArrayList<>())
                        .add(link.name());
            }
        }
        return true;
    }

    private void branches(String parent) {
        List<String> below = children.getOrDefault(parent, List.of());
        page.open("div", "class", "below");
        for (String link : below) {
            if (children.containsKey(link)) {
                tile(link).write(page.open("div", "class", "branch"), true);
                branches(link);
                page.close("div");
            }
        }
        List<String> leaves =
                below.stream().filter(link -> !children.containsKey(link)).toList();
        if (!leaves.isEmpty()) {
            page.open("div", "class", busiest.size() <= MOST_STACKED ? "below" : "tiles");
            leaves.forEach(link -> tile(link).write(page, busiest.size() <= ResourceTile.MOST_NAMED));
            page.close("div");
        }
        page.close("div").markup("\n");
    }

    private void wall() {
        ResourceTile.writeWall(
                page, busiest.stream().map(link -> tile(link.name())).toList());
    }

    private void routes(Network network, LinkHierarchy hierarchy) {
        page.element("h3", "Routes of the worst-served classes");
        for (Figures worst :
                solved.ranking().worstServed().stream().limit(CLASSES_TRACED).toList()) {
            TrafficClass traced = network.classes().stream()
                    .filter(each -> each.name().equals(worst.name()))
                    .findFirst()
                    .orElseThrow();
            for (Route route : traced.routes().stream().limit(ROUTES_TRACED).toList()) {
                page.open("div", "class", "route").element("span", traced.name(), "title", traced.name());
                page.open("div", "class", "wall");
                List<String> crossed = hierarchy.crossed(route);
                crossed.stream()
                        .limit(ResourceTile.NAMED_ON_A_WALL)
                        .forEach(link -> tile(link).write(page, true));
                page.text(
                        crossed.size() > ResourceTile.NAMED_ON_A_WALL
                                ? "and " + (crossed.size() - ResourceTile.NAMED_ON_A_WALL) + " more"
                                : "");
                page.close("div").close("div");
            }
        }
    }

    private ResourceTile tile(String link) {
        return ResourceTile.of(result.link(link), result.unit());
    }
}
