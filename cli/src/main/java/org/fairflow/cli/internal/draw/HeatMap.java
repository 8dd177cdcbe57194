package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Canvas.Anchor;

/** A value over two axes, as colours with their key. Cells are numbered row after row, from the bottom. */
public final class HeatMap implements Chart {
    private static final int SHADES = 64;

    private final String title;
    private final Ruler x;
    private final Ruler y;
    private final Scale key;
    private final double[] values;
    private final IntPredicate unstable;

    public HeatMap(
            String title, Ruler x, Ruler y, Label label, boolean logarithmic, double[] values, IntPredicate unstable) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.values = values;
        this.unstable = unstable;
        key = Scale.around(label, values, logarithmic, false);
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (IntStream.range(0, values.length).anyMatch(unstable)) {
            notes.add("Grey cells are unstable.");
        }
        if (Arrays.stream(values).anyMatch(key::hides)) {
            notes.add("Values below a logarithmic key take its palest colour.");
        }
        return notes;
    }

    @Override
    public void draw(Canvas canvas, Box box) {
        Frame frame = new Frame(x.scale(), y.scale(), box.inset(0, 0, 42 + key.widestTick(Frame.TICK_SIZE), 0));
        Box area = frame.area();
        double[] across = x.scale().edges(x.values());
        double[] up = y.scale().edges(y.values());
        int columns = x.values().length;
        for (int row = 0; row < y.values().length; row++) {
            int start = 0;
            for (int end = 1; end <= columns; end++) {
                int colour = colour(row * columns + start);
                if (end == columns || colour(row * columns + end) != colour) {
                    canvas.rectangle(
                            new Box(area.x(across[start]), area.y(up[row + 1]), area.x(across[end]), area.y(up[row])),
                            colour);
                    start = end;
                }
            }
        }
        frame.drawAxes(canvas);
        drawKey(canvas, new Box(area.right() + 14, area.top(), area.right() + 28, area.bottom()));
        frame.drawUpright(canvas, box.right() - 10, key);
    }

    private int colour(int cell) {
        if (!Double.isFinite(values[cell])) {
            return unstable.test(cell) ? Colours.UNSTABLE : Colours.PAPER;
        }
        return shade(Math.min(SHADES - 1, (int) (key.at(values[cell]) * SHADES)));
    }

    private static int shade(int level) {
        return Colours.value((level + 0.5) / SHADES);
    }

    private void drawKey(Canvas canvas, Box bar) {
        for (int level = 0; level < SHADES; level++) {
            double top = bar.y((level + 1.0) / SHADES);
            canvas.rectangle(new Box(bar.left(), top, bar.right(), bar.y((double) level / SHADES)), shade(level));
        }
        for (Scale.Tick tick : key.ticks()) {
            double at = bar.y(key.at(tick.value()));
            canvas.segment(bar.right(), at, bar.right() + 3, at, Colours.MUTED);
            canvas.text(bar.right() + 6, at + 4, tick.text(), Frame.TICK_SIZE, Anchor.START, Colours.MUTED);
        }
    }
}
