package org.fairflow.cli.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fairflow.cli.internal.draw.Box;
import org.fairflow.cli.internal.draw.Canvas.Anchor;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Svg;
import org.fairflow.cli.internal.draw.Text;

/**
 * Nodes, and between them the two directions of each link. A direction is an arrow from the node that sends to the middle
 * of the link, as on an operator's weather map.
 */
public final class NodeMap {
    /**
     * One direction of a link.
     *
     * @param label what to write on it where there is room
     * @param rank the arrows of higher rank are drawn on top, and labelled first
     * @param tip what shows under the pointer
     */
    public record Arrow(String from, String to, int colour, boolean failed, String label, double rank, String tip) {}

    private static final int MARGIN = 36;

    /** In a narrower map, a layout with no north has its long side upright. */
    private static final int PORTRAIT_BELOW = 600;

    /** The figures of this many arrows take their room before any name. */
    private static final int FIRST_FIGURES = 4;

    private static final int MOST_FIGURES = 32;

    private static final int OUTLINE = 0x905F6B76;
    private static final int FIGURE_SIZE = 11;
    private static final double WIDEST_NAME = 130;

    /** The area of a map that leaves room for one more figure without hiding the arrows. */
    private static final double AREA_OF_A_FIGURE = 16_000;

    private final List<String> nodes;
    private final Map<String, Integer> index = new HashMap<>();
    private final NodeLayout layout;
    private final Spot[] places;
    private final boolean positioned;

    /** Lays out the nodes, given the abscissa and ordinate of any of them, and the pairs that a link joins. */
    public NodeMap(List<String> nodes, Map<String, List<Double>> positions, List<List<String>> pairs) {
        this.nodes = nodes;
        nodes.forEach(node -> index.put(node, index.size()));
        layout = new NodeLayout(nodes.size());
        pairs.forEach(pair -> layout.join(number(pair.get(0)), number(pair.get(1))));
        Map<Integer, Spot> given = new TreeMap<>();
        positions.forEach((node, position) -> given.put(number(node), new Spot(position.get(0), position.get(1))));
        places = layout.places(given);
        positioned = given.size() > 1;
    }

    private int number(String node) {
        return Objects.requireNonNull(index.get(node));
    }

    /** Returns the map in a given width. Its height follows from the shape of the network. */
    public String svg(List<Arrow> arrows, int width, String description) {
        double tallest = Math.max(560, Math.min(1200, 150 * Math.sqrt(nodes.size())));
        boolean turned = !positioned && width < PORTRAIT_BELOW;
        Spot[] spots = NodeLayout.fitted(
                Arrays.stream(places).map(spot -> turned ? spot.right() : spot).toArray(Spot[]::new),
                width - 2 * MARGIN,
                tallest,
                MARGIN);
        double height = Arrays.stream(spots).mapToDouble(Spot::y).max().orElse(0) - MARGIN;
        double spacing = Math.sqrt(width * Math.max(height, 200) / nodes.size());
        layout.separate(spots, Math.min(60, spacing / 2.2));
        spots = NodeLayout.fitted(spots, width - 2 * MARGIN, Math.max(height, 80), MARGIN);
        int bottom = (int) Arrays.stream(spots).mapToDouble(Spot::y).max().orElse(0) + MARGIN;
        Sheet sheet = new Sheet(
                new Svg(width, bottom, description),
                new LabelPlacer(width, bottom),
                spots,
                Math.max(3.5, Math.min(8, spacing / 24)));
        return sheet.draw(arrows, (int) Math.min(MOST_FIGURES, width * (double) bottom / AREA_OF_A_FIGURE));
    }

    /** An arrow in its place. */
    private record Placed(Arrow arrow, Spot tail, Spot tip) {}

    /** The map at one size. */
    private final class Sheet {
        private final Svg svg;
        private final LabelPlacer placer;
        private final Spot[] spots;
        private final double thickness;
        private final double radius;

        Sheet(Svg svg, LabelPlacer placer, Spot[] spots, double thickness) {
            this.svg = svg;
            this.placer = placer;
            this.spots = spots;
            this.thickness = thickness;
            radius = 0.7 * thickness + 1;
        }

        String draw(List<Arrow> arrows, int mostFigures) {
            List<Placed> placed = place(arrows);
            placed.sort(Comparator.comparingDouble(each -> each.arrow.rank));
            placed.forEach(each -> svg.explained(each.arrow.tip, () -> drawArrow(each)));
            for (int node = 0; node < spots.length; node++) {
                Spot spot = spots[node];
                placer.reserve(spot, radius);
                svg.explained(nodes.get(node), () -> svg.dot(spot.x(), spot.y(), radius, Colours.INK));
            }
            Collections.reverse(placed);
            placed.stream().limit(FIRST_FIGURES).forEach(each -> writeFigure(each, true));
            Set<String> byRank = new LinkedHashSet<>();
            placed.forEach(each -> byRank.addAll(List.of(each.arrow.from, each.arrow.to)));
            byRank.addAll(nodes);
            byRank.forEach(this::writeName);
            placed.stream().limit(mostFigures).skip(FIRST_FIGURES).forEach(each -> writeFigure(each, false));
            return svg.markup();
        }

        /** Parallel links lie side by side. An arrow with none to meet it goes the whole way. */
        private List<Placed> place(List<Arrow> arrows) {
            Map<List<String>, List<Arrow>> bundles = new LinkedHashMap<>();
            arrows.forEach(arrow -> bundles.computeIfAbsent(List.of(arrow.from, arrow.to), ends -> new ArrayList<>())
                    .add(arrow));
            List<Placed> placed = new ArrayList<>();
            bundles.forEach((ends, bundle) -> {
                int opposed = bundles.getOrDefault(List.of(ends.get(1), ends.get(0)), List.of())
                        .size();
                Spot from = spots[number(ends.get(0))];
                Spot to = spots[number(ends.get(1))];
                Spot step = from.towards(to);
                double side = number(ends.get(0)) < number(ends.get(1)) ? 1 : -1;
                int lanes = Math.max(bundle.size(), opposed);
                double lane = Math.min(2.1 * thickness, 8 * thickness / lanes);
                for (int k = 0; k < bundle.size(); k++) {
                    Spot tail = from.plus(step.right(), side * lane * (k - (lanes - 1) / 2.0));
                    double length = k < opposed ? from.distance(to) / 2 : from.distance(to) - radius;
                    placed.add(new Placed(bundle.get(k), tail, tail.plus(step, length)));
                    placer.avoid(tail, tail.plus(step, length));
                }
            });
            return placed;
        }

        private void drawArrow(Placed placed) {
            if (placed.arrow.failed) {
                svg.line(
                        new double[] {placed.tail.x(), placed.tip.x()},
                        new double[] {placed.tail.y(), placed.tip.y()},
                        Colours.INK,
                        2.5,
                        4,
                        4);
                return;
            }
            Spot step = placed.tail.towards(placed.tip);
            Spot right = step.right();
            Spot neck = placed.tip.plus(step, -Math.min(1.5 * thickness, placed.tail.distance(placed.tip) / 2));
            double half = thickness / 2;
            List<Spot> corners = List.of(
                    placed.tail.plus(right, half),
                    neck.plus(right, half),
                    neck.plus(right, thickness),
                    placed.tip,
                    neck.plus(right, -thickness),
                    neck.plus(right, -half),
                    placed.tail.plus(right, -half));
            double[] x = corners.stream().mapToDouble(Spot::x).toArray();
            double[] y = corners.stream().mapToDouble(Spot::y).toArray();
            svg.polygon(x, y, placed.arrow.colour);
            svg.line(x, y, OUTLINE, 0.7);
        }

        private void writeName(String node) {
            int size = thickness < 4.5 ? 11 : 13;
            String name = Text.fitted(node, size, WIDEST_NAME);
            placer.around(spots[number(node)], radius, Text.width(name, size) + 2, size + 4)
                    .ifPresent(box -> svg.outlinedText((box.left() + box.right()) / 2, box.bottom() - 4.5, name, size));
        }

        private void writeFigure(Placed placed, boolean evenIfShort) {
            Arrow arrow = placed.arrow;
            double length = placed.tail.distance(placed.tip);
            double width = Text.width(arrow.label, FIGURE_SIZE) + 3;
            Spot step = placed.tail.towards(placed.tip);
            if (arrow.label.isEmpty() || (length < width + thickness && !evenIfShort)) {
                return;
            }
            List<Spot> centres = Stream.of(0.55, 0.4, 0.7, 0.85)
                    .map(part -> placed.tail.plus(step, part * length))
                    .toList();
            placer.at(centres, width + 2, FIGURE_SIZE + 6)
                    .ifPresent(box -> svg.explained(arrow.tip, () -> {
                        svg.rectangle(box, arrow.colour);
                        svg.rectangle(
                                new Box(box.left() + 1, box.top() + 1, box.right() - 1, box.bottom() - 1),
                                Colours.PAPER);
                        svg.text(
                                (box.left() + box.right()) / 2,
                                box.bottom() - 4.5,
                                arrow.label,
                                FIGURE_SIZE,
                                Anchor.MIDDLE,
                                Colours.INK);
                    }));
        }
    }
}
