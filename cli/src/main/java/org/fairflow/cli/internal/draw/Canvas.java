package org.fairflow.cli.internal.draw;

/** A surface measured in pixels from its top left corner. Colours are ARGB. */
public interface Canvas {
    /** Where a text lies from its point. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** Centred, and read from bottom to top. */
        UPRIGHT
    }

    /** Draws a line through points, in a pattern of dashes and gaps or else solid. */
    void line(double[] x, double[] y, int colour, double width, float... dashes);

    void polygon(double[] x, double[] y, int colour);

    /** Fills a rectangle with sharp edges, so that neighbours leave no seam. */
    void rectangle(Box box, int colour);

    void dot(double x, double y, double radius, int colour);

    /** Writes one line of text whose baseline passes through the point. */
    void text(double x, double y, String text, int size, Anchor anchor, int colour);

    default void segment(double x1, double y1, double x2, double y2, int colour) {
        line(new double[] {x1, x2}, new double[] {y1, y2}, colour, 1);
    }
}
