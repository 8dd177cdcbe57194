package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairflow.cli.internal.draw.Canvas.Anchor;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Svg;
import org.fairflow.cli.internal.draw.Text;
import org.fairflow.core.Result;

/** A mesh with its links as dots around an oval, joined where a route takes one after the other. */
final class LinkDiagram {
    private static final int WIDTH = 1000;
    private static final int HALF_OVAL = 230;
    private static final int LABEL_SIZE = 13;
    private static final int BOW_STEPS = 12;
    private static final double BOW = 0.2;
    private static final int THREAD = 0x705F6B76;

    private final Result result;
    private final Map<String, Set<String>> neighbours = new LinkedHashMap<>();
    private final List<String> around = new ArrayList<>();
    private final int rows;
    private final int rowHeight;

    LinkDiagram(Result result, List<List<String>> routes) {
        this.result = result;
        result.links().forEach(link -> neighbours.put(link.name(), new LinkedHashSet<>()));
        for (List<String> route : routes) {
            for (int k = 1; k < route.size(); k++) {
                beside(route.get(k - 1)).add(route.get(k));
                beside(route.get(k)).add(route.get(k - 1));
            }
        }
        neighbours.keySet().forEach(this::visit);
        rows = (around.size() + 1) / 2;
        rowHeight = Math.max(22, Math.min(110, 420 / rows));
    }

    private Set<String> beside(String link) {
        return neighbours.computeIfAbsent(link, name -> new LinkedHashSet<>());
    }

    /** A depth-first order puts neighbours side by side, so that a ring looks like one. */
    private void visit(String link) {
        if (!around.contains(link)) {
            around.add(link);
            beside(link).forEach(this::visit);
        }
    }

    String svg() {
        Svg svg = new Svg(WIDTH, rows * rowHeight + 20, "The links, coloured by utilization");
        for (int from = 0; from < around.size(); from++) {
            for (String next : beside(around.get(from))) {
                int to = around.indexOf(next);
                if (from < to) {
                    join(svg, from, to);
                }
            }
        }
        for (int place = 0; place < around.size(); place++) {
            draw(svg, place);
        }
        return svg.markup();
    }

    /** The line bows towards the centre, so that it does not hide behind the dots that it passes. */
    private void join(Svg svg, int from, int to) {
        double[] across = new double[BOW_STEPS + 1];
        double[] down = new double[BOW_STEPS + 1];
        for (int k = 0; k <= BOW_STEPS; k++) {
            double along = (double) k / BOW_STEPS;
            double pull = BOW * 4 * along * (1 - along);
            across[k] = (1 - pull) * (x(from) + along * (x(to) - x(from))) + pull * WIDTH / 2;
            down[k] = (1 - pull) * (y(from) + along * (y(to) - y(from))) + pull * (10 + rows * rowHeight / 2.0);
        }
        svg.line(across, down, THREAD, 1.2);
    }

    private void draw(Svg svg, int place) {
        ResourceTile tile = ResourceTile.of(result.link(around.get(place)), result.unit());
        double radius = Math.min(16, rowHeight * 0.42);
        boolean right = place < rows;
        String label = Text.fitted(tile.name(), LABEL_SIZE, WIDTH / 2.0 - HALF_OVAL - 80) + ": " + tile.percent();
        svg.explained(tile.tip(), () -> {
            svg.dot(x(place), y(place), radius + 1, Colours.MUTED);
            svg.dot(x(place), y(place), radius, tile.colour());
            double start = x(place) + (right ? 1 : -1) * (radius + 6);
            svg.text(start, y(place) + 4, label, LABEL_SIZE, right ? Anchor.START : Anchor.END, Colours.INK);
        });
    }

    /** Every dot has a row of its own on its side, so that labels never meet. */
    private double y(int place) {
        return 10 + rowHeight * (row(place) + 0.5);
    }

    private double x(int place) {
        double height = (2.0 * row(place) + 1) / rows - 1;
        return WIDTH / 2.0 + (place < rows ? 1 : -1) * HALF_OVAL * Math.sqrt(1 - height * height);
    }

    private int row(int place) {
        return place < rows ? place : 2 * rows - 1 - place;
    }
}
