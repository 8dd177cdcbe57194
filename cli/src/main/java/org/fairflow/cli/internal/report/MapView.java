package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.map.NodeMap;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.Node;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.NetworkTask;

/** The maps of a network that has nodes. All of them put the nodes in the same places. */
final class MapView {
    static final String WORST_FAILURES = "Each link under its worst failure";

    private static final int WIDTH = 1140;
    private static final int MOST_NODES = 1000;
    private static final int MOST_LINKS = 6000;

    /** In a narrow window a map of more nodes keeps its size, and scrolls. */
    private static final int MOST_WHEN_NARROW = 60;

    private final NetworkTask task;
    private final Network network;
    private final Html page;
    private final NodeMap map;
    private boolean explained;

    MapView(NetworkTask task, Html page) {
        this.task = task;
        this.page = page;
        network = task.model();
        Map<String, List<Double>> positions = new HashMap<>();
        network.nodes()
                .forEach(node -> node.x()
                        .ifPresent(x ->
                                positions.put(node.name(), List.of(x, node.y().orElseThrow()))));
        map = new NodeMap(
                network.nodes().stream().map(Node::name).toList(),
                positions,
                network.links().stream()
                        .filter(link -> link.from().isPresent())
                        .map(link ->
                                List.of(link.from().orElseThrow(), link.to().orElseThrow()))
                        .toList());
    }

    /** Returns whether a network has links between nodes, and few enough for a map. */
    static boolean suits(Network network) {
        return network.links().stream().anyMatch(link -> link.from().isPresent())
                && network.nodes().size() <= MOST_NODES
                && network.links().size() <= MOST_LINKS;
    }

    void writePeaks(Map<String, FailureLoads.Peak> peaks) {
        write(
                List.of(),
                link -> ResourceTile.at(
                        link, peaks.getOrDefault(link.name(), new FailureLoads.Peak(Double.NaN, "")), network.unit()));
    }

    /** Draws each link as its tile says, but for those that have failed, in the scenario or by the given names. */
    void write(List<String> failing, Function<Link, ResourceTile> tiles) {
        BitSet failed =
                (failing.isEmpty() ? task : task.failing(failing)).subject().failedLinks();
        List<NodeMap.Arrow> arrows = new ArrayList<>();
        List<ResourceTile> apart = new ArrayList<>();
        for (int l = 0; l < network.links().size(); l++) {
            Link link = network.links().get(l);
            ResourceTile tile = tiles.apply(link);
            if (link.from().isEmpty()) {
                apart.add(tile);
            } else if (failed.get(l)) {
                arrows.add(new NodeMap.Arrow(
                        link.from().orElseThrow(),
                        link.to().orElseThrow(),
                        Colours.MUTED,
                        true,
                        "",
                        -1,
                        link.name() + ": failed"));
            } else {
                boolean known = !Double.isNaN(tile.utilization());
                arrows.add(new NodeMap.Arrow(
                        link.from().orElseThrow(),
                        link.to().orElseThrow(),
                        tile.colour(),
                        false,
                        known ? tile.percent() : "",
                        known ? tile.utilization() : -1,
                        tile.tip()));
            }
        }
        if (!explained) {
            page.note(
                    "Each direction of a link is an arrow from the node that sends. The busiest show their utilization, and a name"
                            + " is left out where it has no room. Point at a link or a node for its details.");
            long unplaced =
                    network.nodes().stream().filter(node -> node.x().isEmpty()).count();
            if (unplaced > 0 && network.nodes().size() - unplaced > 1) {
                page.note("Drawn amid their neighbours, for want of a position: "
                        + Messages.list(network.nodes().stream()
                                .filter(node -> node.x().isEmpty())
                                .map(Node::name)
                                .toList())
                        + ".");
            }
            explained = true;
        }
        ResourceTile.writeKey(page, arrows.stream().anyMatch(arrow -> arrow.rank() > 1), !failed.isEmpty());
        IntFunction<String> svg = width -> map.svg(arrows, width, "A map of the links, coloured by utilization");
        if (network.nodes().size() <= MOST_WHEN_NARROW) {
            page.figure(WIDTH, svg);
        } else {
            page.open("figure", "class", "pan").markup(svg.apply(WIDTH)).close("figure");
        }
        if (!apart.isEmpty()) {
            page.note("These links have no nodes.");
            ResourceTile.writeWall(page, apart);
        }
    }
}
