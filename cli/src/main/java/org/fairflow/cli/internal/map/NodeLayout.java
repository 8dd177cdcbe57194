package org.fairflow.cli.internal.map;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * Finds a place for each node. Where no node has a position, JGraphT's force-directed layout (Fruchterman and Reingold,
 * 1991) refines a start from multidimensional scaling on the hops to some pivots (Brandes and Pich, 2006). From a random
 * start it would leave a large network folded over itself.
 */
final class NodeLayout {
    private static final int MOST_PIVOTS = 40;
    private static final double SIDE = 1000;
    private static final int ROUNDS = 60;

    /** Forces act between all pairs, so larger networks get fewer rounds. */
    private static final double MOST_FORCES = 3e6;

    private final Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    private final int count;

    NodeLayout(int count) {
        this.count = count;
        IntStream.range(0, count).forEach(graph::addVertex);
    }

    void join(int one, int other) {
        if (one != other) {
            graph.addEdge(one, other);
        }
    }

    /** Returns the place of each node, in no particular unit, from the positions that some have. North is up. */
    Spot[] places(Map<Integer, Spot> positions) {
        if (positions.size() > 1) {
            return around(positions);
        }
        // Parts that no link joins would drive each other far apart, so they are tied together while the forces act.
        List<Integer> parts = new ConnectivityInspector<>(graph)
                .connectedSets().stream().map(Collections::min).toList();
        List<DefaultEdge> ties = parts.stream()
                .skip(1)
                .map(part -> graph.addEdge(parts.get(0), part))
                .toList();
        Spot[] places = byForces(byScaling());
        graph.removeAllEdges(ties);
        return places;
    }

    /** Degrees of longitude shrink with the latitude. A node with no position goes amid its neighbours. */
    private Spot[] around(Map<Integer, Spot> positions) {
        boolean degrees =
                positions.values().stream().allMatch(spot -> Math.abs(spot.x()) <= 180 && Math.abs(spot.y()) <= 80);
        Spot centre = mean(positions.values());
        double shrink = degrees ? StrictMath.cos(Math.toRadians(centre.y())) : 1;
        Spot[] places = new Spot[count];
        Arrays.setAll(places, node -> positions.getOrDefault(node, centre));
        for (int round = 0; round < ROUNDS; round++) {
            for (int node = 0; node < count; node++) {
                if (!positions.containsKey(node) && graph.degreeOf(node) > 0) {
                    places[node] = mean(Graphs.neighborListOf(graph, node).stream()
                            .map(k -> places[k])
                            .toList());
                }
            }
        }
        Arrays.setAll(places, node -> new Spot(places[node].x() * shrink, -places[node].y()));
        return places;
    }

    private static Spot mean(Collection<Spot> spots) {
        Spot sum = new Spot(0, 0);
        for (Spot spot : spots) {
            sum = sum.plus(spot, 1.0 / spots.size());
        }
        return sum;
    }

    private Spot[] byScaling() {
        int pivots = Math.max(2, Math.min(count, MOST_PIVOTS));
        double[][] squares = new double[pivots][];
        double[] nearest = new double[count];
        Arrays.fill(nearest, Double.MAX_VALUE);
        for (int p = 0; p < pivots; p++) {
            double[] hops = hops(IntStream.range(0, count)
                    .reduce((a, b) -> nearest[b] > nearest[a] ? b : a)
                    .orElseThrow());
            Arrays.setAll(nearest, node -> Math.min(nearest[node], hops[node]));
            double mean = Arrays.stream(hops).map(each -> each * each).average().orElse(0);
            squares[p] = Arrays.stream(hops).map(each -> each * each - mean).toArray();
        }
        for (int node = 0; node < count; node++) {
            double mean = 0;
            for (double[] row : squares) {
                mean += row[node] / pivots;
            }
            for (double[] row : squares) {
                row[node] -= mean;
            }
        }
        RealMatrix centred = new Array2DRowRealMatrix(squares, false);
        EigenDecomposition axes = new EigenDecomposition(centred.multiply(centred.transpose()));
        double[][] along = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            double stretch = Math.sqrt(Math.sqrt(Math.max(1e-9, axes.getRealEigenvalue(axis))));
            along[axis] = centred.preMultiply(axes.getEigenvector(axis))
                    .mapDivide(stretch)
                    .toArray();
        }
        Spot[] places = new Spot[count];
        Arrays.setAll(places, node -> new Spot(along[0][node], along[1][node]));
        return places;
    }

    private double[] hops(int from) {
        BreadthFirstIterator<Integer, DefaultEdge> search = new BreadthFirstIterator<>(graph, from);
        double[] hops = new double[count];

        search.forEachRemaining(node -> hops[node] = search.getDepth(node));
        return hops;
    }

    /** The box is far larger than the start, since the layout would line its walls with nodes. */
    private Spot[] byForces(Spot[] start) {
        Spot[] places = fitted(start, SIDE, SIDE, 2 * SIDE);
        Random random = new Random(1);
        int rounds = (int) Math.max(1, Math.min(ROUNDS, MOST_FORCES / count / count));
        FRLayoutAlgorithm2D<Integer, DefaultEdge> layout = new FRLayoutAlgorithm2D<>(
                rounds,
                0.1,
                (model, most) -> (round, last) -> SIDE / Math.sqrt(count) / 8 * (last - round) / last,
                random);
        layout.setInitializer(
                node -> Point2D.of(places[node].x() + random.nextDouble(), places[node].y() + random.nextDouble()));
        MapLayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(5 * SIDE, 5 * SIDE));
        layout.layout(graph, model);
        Arrays.setAll(
                places, node -> new Spot(model.get(node).getX(), model.get(node).getY()));
        return places;
    }

    /** Returns the places scaled alike in both directions to fit a size, in the middle of its width and at its top. */
    static Spot[] fitted(Spot[] places, double width, double height, double margin) {
        DoubleSummaryStatistics across =
                Arrays.stream(places).mapToDouble(Spot::x).summaryStatistics();
        DoubleSummaryStatistics down =
                Arrays.stream(places).mapToDouble(Spot::y).summaryStatistics();
        double wide = across.getMax() - across.getMin();
        double shrink = Math.max(wide / width, (down.getMax() - down.getMin()) / height);
        double zoom = shrink > 0 ? 1 / shrink : 0;
        return Arrays.stream(places)
                .map(spot -> new Spot(
                        margin + (width - wide * zoom) / 2 + (spot.x() - across.getMin()) * zoom,
                        margin + (spot.y() - down.getMin()) * zoom))
                .toArray(Spot[]::new);
    }

    /** Moves apart the nodes that are nearer than a distance, and moves each off the links that pass close by it. */
    void separate(Spot[] places, double least) {
        int rounds = (int) Math.max(
                3,
                Math.min(ROUNDS, MOST_FORCES / count / (count + graph.edgeSet().size())));
        for (int round = 0; round < rounds; round++) {
            for (DefaultEdge edge : graph.edgeSet()) {
                clear(places, graph.getEdgeSource(edge), graph.getEdgeTarget(edge), least / 3);
            }
            for (int one = 0; one < count; one++) {
                for (int other = 0; other < one; other++) {
                    double lack = least - places[one].distance(places[other]);
                    if (lack > 0) {
                        Spot away = lack < least
                                ? places[other].towards(places[one])
                                : new Spot(StrictMath.cos(one), StrictMath.sin(one));
                        places[one] = places[one].plus(away, lack / 2);
                        places[other] = places[other].plus(away, -lack / 2);
                    }
                }
            }
        }
    }

    /** A node on a link that is not its own would seem to be joined by it. */
    private static void clear(Spot[] places, int from, int to, double least) {
        Spot step = places[from].towards(places[to]);
        double length = places[from].distance(places[to]);
        for (int node = 0; node < places.length; node++) {
            double x = places[node].x() - places[from].x();
            double y = places[node].y() - places[from].y();
            double along = x * step.x() + y * step.y();
            double aside = y * step.x() - x * step.y();
            if (node != from && node != to && along > 0 && along < length && Math.abs(aside) < least) {
                places[node] = places[node].plus(step.right(), (Math.copySign(least, aside) - aside) / 2);
            }
        }
    }
}
