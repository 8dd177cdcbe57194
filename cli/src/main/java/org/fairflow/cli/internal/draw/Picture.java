package org.fairflow.cli.internal.draw;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fairflow.cli.internal.draw.Canvas.Anchor;

/**
 * Charts in one or two columns, under a title and over a caption. They are drawn here and not by XChart, whose SVG needs
 * an add-on under the LGPL and whose layout depends on the machine's fonts.
 */
public final class Picture {
    private static final int ONE_COLUMN = 860;
    private static final int TWO_COLUMNS = 1140;
    private static final int MARGIN = 14;
    private static final int CAPTION_SIZE = 12;
    private static final int CAPTION_LINE = 16;

    private final String title;
    private final List<Chart> charts;
    private final List<String> caption;
    private final int columns;
    private final int width;

    /** Lays out the charts. An empty title takes no room. */
    public Picture(String title, List<Chart> charts, List<String> notes) {
        this(title, charts, notes, charts.size() > 1 ? TWO_COLUMNS : ONE_COLUMN);
    }

    /** Lays out the charts in a given width, one under another unless it holds two. */
    public Picture(String title, List<Chart> charts, List<String> notes, int width) {
        this.width = width;
        this.title = title;
        this.charts = charts;
        columns = charts.size() > 1 && width >= TWO_COLUMNS ? 2 : 1;
        Set<String> sentences = new LinkedHashSet<>(notes);
        charts.forEach(chart -> sentences.addAll(chart.notes()));
        caption = Text.wrapped(String.join(" ", sentences), CAPTION_SIZE, width - 2 * MARGIN);
    }

    public int width() {
        return width;
    }

    public int height() {
        return captionTop() + caption.size() * CAPTION_LINE + MARGIN;
    }

    private int chartsTop() {
        return title.isEmpty() ? MARGIN : 42;
    }

    private int chartHeight() {
        return columns == 1 ? 440 : 400;
    }

    private int captionTop() {
        return chartsTop() + (charts.size() + columns - 1) / columns * chartHeight();
    }

    public void draw(Canvas canvas) {
        double room = width() - 2 * MARGIN;
        canvas.text(MARGIN, 28, Text.fitted(title, 17, room), 17, Anchor.START, Colours.INK);
        for (int k = 0; k < charts.size(); k++) {
            Chart chart = charts.get(k);
            double left = MARGIN + (k % columns) * room / columns;
            int top = chartsTop() + k / columns * chartHeight();
            Box box = new Box(left, top, left + room / columns, top + chartHeight());
            if (!chart.title().isEmpty()) {
                String heading = Text.fitted(chart.title(), 14, box.width() - 20);
                canvas.text(box.x(0.5), top + 16, heading, 14, Anchor.MIDDLE, Colours.INK);
                box = box.inset(0, 22, 0, 0);
            }
            chart.draw(canvas, box);
        }
        for (int line = 0; line < caption.size(); line++) {
            double baseline = captionTop() + (line + 1) * CAPTION_LINE;
            canvas.text(MARGIN, baseline, caption.get(line), CAPTION_SIZE, Anchor.START, Colours.MUTED);
        }
    }

    public String svg() {
        Svg svg = new Svg(width(), height(), (title + " " + String.join(" ", caption)).strip());
        draw(svg);
        return svg.markup();
    }
}
