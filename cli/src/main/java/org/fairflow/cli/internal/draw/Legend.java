package org.fairflow.cli.internal.draw;

import org.jspecify.annotations.Nullable;

/** The names of a chart's series, in as many lines as they need. */
final class Legend {
    private static final int LINE = 17;
    private static final int MOST_IN_FULL = 8;

    private final Canvas canvas;
    private final Box box;
    private final double room;
    private double left;
    private double line;

    /** Starts a legend at the top of a box. Of many series the names are cut to half a line. */
    Legend(Canvas canvas, Box box, int series) {
        this.canvas = canvas;
        this.box = box;
        room = series <= MOST_IN_FULL ? box.width() - 80 : box.width() / 2 - 60;
        left = box.left() + 40;
        line = box.top() + 10;
    }

    /** Adds a name, after a line in the given dashes or a marker or both. */
    void add(String name, int colour, float @Nullable [] dashes, @Nullable Marker marker) {
        String shown = Text.fitted(name, Frame.TICK_SIZE, room);
        double width = 38 + Text.width(shown, Frame.TICK_SIZE);
        if (left + width > box.right()) {
            left = box.left() + 40;
            line += LINE;
        }
        if (dashes != null) {
            canvas.line(new double[] {left, left + 22}, new double[] {line, line}, colour, 2, dashes);
        }
        if (marker != null) {
            marker.draw(canvas, left + (dashes == null ? 16 : 11), line, colour);
        }
        canvas.text(left + 27, line + 4, shown, Frame.TICK_SIZE, Canvas.Anchor.START, Colours.INK);
        left += width;
    }

    /** Returns what the legend leaves of its box. */
    Box rest() {
        return box.inset(0, line - box.top() + 18, 0, 0);
    }
}
