package org.fairflow.cli.internal.map;

/** A point of the map, or the step from one to another. */
record Spot(double x, double y) {
    Spot plus(Spot step, double times) {
        return new Spot(x + times * step.x, y + times * step.y);
    }

    double distance(Spot other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    /** Returns the step of length 1 towards another point, or to the right if the two are one. */
    Spot towards(Spot other) {
        double length = distance(other);
        return length == 0 ? new Spot(1, 0) : new Spot((other.x - x) / length, (other.y - y) / length);
    }

    /** Returns this step turned to the right, on a canvas whose ordinate grows downwards. */
    Spot right() {
        return new Spot(-y, x);
    }
}
