package org.fairflow.cli.internal.draw;

/** The shapes that tell series apart where colour alone would not. */
enum Marker {
    DIAMOND(4, 0),
    TRIANGLE(3, 0),
    SQUARE(4, 0.5),
    WEDGE(3, 0.5),
    CIRCLE(12, 0);

    private final int corners;
    private final double turn;

    Marker(int corners, double turn) {
        this.corners = corners;
        this.turn = turn;
    }

    static Marker of(int series) {
        return values()[series % values().length];
    }

    void draw(Canvas canvas, double x, double y, int colour) {
        double radius = 3 + 8.0 / corners;
        shape(canvas, x, y, radius + 1.3, Colours.PAPER);
        shape(canvas, x, y, radius, colour);
    }

    private void shape(Canvas canvas, double x, double y, double radius, int colour) {
        double[] across = new double[corners];
        double[] down = new double[corners];
        for (int k = 0; k < corners; k++) {
            double angle = 2 * Math.PI * (k + turn) / corners;
            across[k] = x + radius * StrictMath.sin(angle);
            down[k] = y - radius * StrictMath.cos(angle);
        }
        canvas.polygon(across, down, colour);
    }
}
