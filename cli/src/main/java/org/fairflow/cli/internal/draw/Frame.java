package org.fairflow.cli.internal.draw;

import org.fairflow.cli.internal.draw.Canvas.Anchor;

/** The two axes of a chart, and the area between them. */
final class Frame {
    static final int TICK_SIZE = 12;
    static final int TITLE_SIZE = 13;
    private static final double WIDEST_TICK = 110;

    private final Scale x;
    private final Scale y;
    private final Box outer;
    private final Box area;

    Frame(Scale x, Scale y, Box outer) {
        this.x = x;
        this.y = y;
        this.outer = outer;
        area = outer.inset(34 + Math.min(WIDEST_TICK, y.widestTick(TICK_SIZE)), 8, 20, 48);
    }

    Box area() {
        return area;
    }

    void drawGrid(Canvas canvas) {
        for (Scale.Tick tick : x.ticks()) {
            double at = area.x(x.at(tick.value()));
            canvas.segment(at, area.top(), at, area.bottom(), Colours.GRID);
        }
        for (Scale.Tick tick : y.ticks()) {
            double at = area.y(y.at(tick.value()));
            canvas.segment(area.left(), at, area.right(), at, Colours.GRID);
        }
    }

    void drawAxes(Canvas canvas) {
        canvas.segment(area.left(), area.bottom(), area.right(), area.bottom(), Colours.MUTED);
        canvas.segment(area.left(), area.top(), area.left(), area.bottom(), Colours.MUTED);
        double free = Double.NEGATIVE_INFINITY;
        for (Scale.Tick tick : x.ticks()) {
            double at = area.x(x.at(tick.value()));
            String text = Text.fitted(tick.text(), TICK_SIZE, WIDEST_TICK);
            double half = Text.width(text, TICK_SIZE) / 2;
            canvas.segment(at, area.bottom(), at, area.bottom() + 4, Colours.MUTED);
            if (at - half > free) {
                canvas.text(at, area.bottom() + 18, text, TICK_SIZE, Anchor.MIDDLE, Colours.MUTED);
                free = at + half + 4;
            }
        }
        free = Double.POSITIVE_INFINITY;
        for (Scale.Tick tick : y.ticks()) {
            double at = area.y(y.at(tick.value()));
            canvas.segment(area.left() - 4, at, area.left(), at, Colours.MUTED);
            if (at < free) {
                String text = Text.fitted(tick.text(), TICK_SIZE, WIDEST_TICK);
                canvas.text(area.left() - 7, at + 4, text, TICK_SIZE, Anchor.END, Colours.MUTED);
                free = at - TICK_SIZE;
            }
        }
        String across = Text.fitted(x.title(), TITLE_SIZE, area.width());
        canvas.text(area.x(0.5), area.bottom() + 38, across, TITLE_SIZE, Anchor.MIDDLE, Colours.INK);
        drawUpright(canvas, outer.left() + 14, y);
    }

    void drawUpright(Canvas canvas, double at, Scale scale) {
        String title = Text.fitted(scale.title(), TITLE_SIZE, area.height() + 16);
        canvas.text(at, area.y(0.5), title, TITLE_SIZE, Anchor.UPRIGHT, Colours.INK);
    }
}
