package org.fairflow.cli.internal.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairflow.cli.internal.draw.Box;

/** Finds room for labels one by one. A label never covers a node or another label, and covers as few links as it can. */
final class LabelPlacer {
    private static final int DIRECTIONS = 12;
    private static final double[] GAPS = {2, 7};

    /** A label next to another node may be taken for its name, which counts as covering this many points of links. */
    private static final int MISTAKEN = 12;

    private final Box page;
    private final List<Box> taken = new ArrayList<>();
    private final List<Spot> nodes = new ArrayList<>();
    private final List<Spot> lined = new ArrayList<>();

    LabelPlacer(double width, double height) {
        page = new Box(0, 0, width, height);
    }

    /** Keeps labels off a node. */
    void reserve(Spot centre, double radius) {
        taken.add(box(centre, 2 * radius, 2 * radius));
        nodes.add(centre);
    }

    /** Keeps labels off a line where they have a choice. */
    void avoid(Spot from, Spot to) {
        Spot step = from.towards(to);
        for (int along = 0; along < from.distance(to); along += 6) {
            lined.add(from.plus(step, along));
        }
    }

    /** Takes the best free box of a size that lies just outside a circle. */
    Optional<Box> around(Spot centre, double radius, double width, double height) {
        List<Box> free = new ArrayList<>();
        for (double gap : GAPS) {
            for (int k = 0; k < DIRECTIONS; k++) {
                double angle = 2 * Math.PI * k / DIRECTIONS;
                Box box = beside(
                        centre, new Spot(StrictMath.cos(angle), -StrictMath.sin(angle)), radius + gap, width, height);
                if (isFree(box)) {
                    free.add(box);
                }
            }
        }
        double reach = radius + width + 2 * height;
        List<Spot> near =
                lined.stream().filter(spot -> spot.distance(centre) < reach).toList();
        Optional<Box> best = free.stream()
                .min(Comparator.comparingLong(box ->
                        near.stream().filter(spot -> meet(box, box(spot, 8, 8))).count()
                                + MISTAKEN
                                        * nodes.stream()
                                                .filter(node -> !node.equals(centre)
                                                        && meet(box, box(node, 2 * radius + 18, 2 * radius + 18)))
                                                .count()));
        best.ifPresent(taken::add);
        return best;
    }

    /** Takes a box of a size around the first of some points at which it is free. */
    Optional<Box> at(List<Spot> centres, double width, double height) {
        Optional<Box> first = centres.stream()
                .map(centre -> box(centre, width, height))
                .filter(this::isFree)
                .findFirst();
        first.ifPresent(taken::add);
        return first;
    }

    /** Returns the box that touches a square around a point, in a direction from it. */
    private static Box beside(Spot centre, Spot direction, double half, double width, double height) {
        double longer = Math.max(Math.abs(direction.x()), Math.abs(direction.y()));
        return box(
                new Spot(
                        centre.x() + direction.x() / longer * (half + width / 2),
                        centre.y() + direction.y() / longer * (half + height / 2)),
                width,
                height);
    }

    private static Box box(Spot centre, double width, double height) {
        return new Box(
                centre.x() - width / 2, centre.y() - height / 2, centre.x() + width / 2, centre.y() + height / 2);
    }

    private boolean isFree(Box box) {
        return box.left() >= page.left()
                && box.right() <= page.right()
                && box.top() >= page.top()
                && box.bottom() <= page.bottom()
                && taken.stream().noneMatch(other -> meet(box, other));
    }

    private static boolean meet(Box one, Box other) {
        return one.left() < other.right()
                && other.left() < one.right()
                && one.top() < other.bottom()
                && other.top() < one.bottom();
    }
}
