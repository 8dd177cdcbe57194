package org.fairflow.cli.internal.draw;

/** A rectangle on a canvas. */
public record Box(double left, double top, double right, double bottom) {
    double width() {
        return right - left;
    }

    double height() {
        return bottom - top;
    }

    /** Returns the abscissa at a fraction of the width. */
    double x(double fraction) {
        return left + fraction * width();
    }

    /** Returns the ordinate at a fraction of the height, from the bottom. */
    double y(double fraction) {
        return bottom - fraction * height();
    }

    Box inset(double fromLeft, double fromTop, double fromRight, double fromBottom) {
        return new Box(left + fromLeft, top + fromTop, right - fromRight, bottom - fromBottom);
    }
}
