package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Canvas.Anchor;

/** Curves over one axis, with their bands and a legend. */
public final class CurveChart implements Chart {
    private static final float[][] PATTERNS = {{}, {7, 4}, {2, 3}, {9, 3, 2, 3}, {13, 4}, {4, 4}};
    private static final int MOST_DOTS = 25;
    private static final int ERROR_ALPHA = 0x48;
    private static final int BOUNDS_ALPHA = 0x1A;

    private final String title;
    private final Ruler x;
    private final Scale y;
    private final List<Curve> curves;
    private final IntPredicate unstable;
    private double marked = Double.NaN;
    private String mark = "";

    /** Charts the curves, and shades the points that are {@code unstable}. */
    public CurveChart(String title, Ruler x, Label y, boolean logarithmic, List<Curve> curves, IntPredicate unstable) {
        this.title = title;
        this.x = x;
        this.curves = curves;
        this.unstable = unstable;
        double[] extent = curves.stream()
                .flatMapToDouble(curve -> points().boxed().flatMapToDouble(k -> extent(curve, k, logarithmic)))
                .toArray();
        this.y = Scale.around(y, extent, logarithmic, true);
    }

    /** A wild error is cut off at the edge, so that it does not flatten the curves. */
    private static DoubleStream extent(Curve curve, int k, boolean logarithmic) {
        double value = curve.values()[k];
        double high = Math.min(value + curve.errors()[k], 1.5 * value);
        return logarithmic ? DoubleStream.of(value) : DoubleStream.of(value, high, curve.upper()[k]);
    }

    /** Adds an upright line with a word beside it. */
    public void mark(double value, String word) {
        marked = value;
        mark = word;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (curves.stream().anyMatch(curve -> points().anyMatch(k -> hasError(curve, k)))) {
            notes.add("Dark bands show the error, which for a simulation is the 95% interval.");
        }
        if (curves.stream().anyMatch(curve -> points().anyMatch(k -> hasBounds(curve, k)))) {
            notes.add("Pale bands lie between the lower and upper bounds.");
        }
        if (curves.stream().anyMatch(curve -> Arrays.stream(curve.values()).anyMatch(y::hides))) {
            notes.add("Values below the foot of a logarithmic axis are left out.");
        }
        return notes;
    }

    @Override
    public void draw(Canvas canvas, Box box) {
        Frame frame = new Frame(x.scale(), y, box.inset(0, drawLegend(canvas, box), 0, 0));
        Box area = frame.area();
        frame.drawGrid(canvas);
        drawUnstable(canvas, area);
        for (Curve curve : curves) {
            int pale = Colours.faded(curve.colour(), BOUNDS_ALPHA);
            for (int[] run : runs(k -> hasBounds(curve, k))) {
                drawBand(canvas, area, run, k -> curve.lower()[k], k -> curve.upper()[k], pale);
            }
            double[] values = curve.values();
            double[] errors = curve.errors();
            int dark = Colours.faded(curve.colour(), ERROR_ALPHA);
            for (int[] run : runs(k -> hasError(curve, k))) {
                drawBand(
                        canvas,
                        area,
                        run,
                        k -> Math.max(
                                values[k] - errors[k], hasBounds(curve, k) ? curve.lower()[k] : -Double.MAX_VALUE),
                        k -> Math.min(values[k] + errors[k], hasBounds(curve, k) ? curve.upper()[k] : Double.MAX_VALUE),
                        dark);
            }
        }
        frame.drawAxes(canvas);
        if (!Double.isNaN(marked)) {
            double at = area.x(x.scale().at(marked));
            canvas.line(new double[] {at, at}, new double[] {area.top() - 8, area.bottom()}, Colours.INK, 1, 3, 3);
            canvas.text(at + 4, area.top() - 2, mark, Frame.TICK_SIZE, Anchor.START, Colours.INK);
        }
        curves.forEach(curve -> drawLine(canvas, area, curve));
    }

    private boolean hasError(Curve curve, int k) {
        return curve.errors()[k] >= 0 && isShown(curve, k);
    }

    private static boolean hasBounds(Curve curve, int k) {
        return curve.lower()[k] <= curve.upper()[k];
    }

    private boolean isShown(Curve curve, int k) {
        return Double.isFinite(curve.values()[k]) && !y.hides(curve.values()[k]);
    }

    /** Returns the height that the legend took. */
    private double drawLegend(Canvas canvas, Box box) {
        double start = box.left() + 40;
        double left = start;
        double line = box.top() + 10;
        for (Curve curve : curves) {
            String name = Text.fitted(curve.name(), Frame.TICK_SIZE, box.width() / 2 - 60);
            double width = 38 + Text.width(name, Frame.TICK_SIZE);
            if (left + width > box.right()) {
                left = start;
                line += 17;
            }
            canvas.line(new double[] {left, left + 22}, new double[] {line, line}, curve.colour(), 2, dashes(curve));
            canvas.text(left + 27, line + 4, name, Frame.TICK_SIZE, Anchor.START, Colours.INK);
            left += width;
        }
        return line - box.top() + 18;
    }

    private void drawUnstable(Canvas canvas, Box area) {
        double[] edges = x.scale().edges(x.values());
        for (int[] run : runs(unstable)) {
            double right = area.x(edges[run[run.length - 1] + 1]);
            Box shade = new Box(area.x(edges[run[0]]), area.top(), right, area.bottom());
            canvas.rectangle(shade, Colours.faded(Colours.UNSTABLE, 0x90));
            if (shade.width() > 16) {
                canvas.text(shade.x(0.5) + 4, shade.y(0.5), "unstable", Frame.TICK_SIZE, Anchor.UPRIGHT, Colours.MUTED);
            }
        }
    }

    private void drawBand(
            Canvas canvas, Box area, int[] run, IntToDoubleFunction low, IntToDoubleFunction high, int colour) {
        int count = Math.max(2, run.length);
        double[] across = new double[2 * count];
        double[] up = new double[2 * count];
        for (int step = 0; step < count; step++) {
            int k = run[step % run.length];
            int back = 2 * count - 1 - step;
            across[step] = area.x(x.scale().at(x.values()[k])) + (run.length == 1 ? 8 * step - 4 : 0);
            across[back] = across[step];
            up[step] = area.y(y.at(low.applyAsDouble(k)));
            up[back] = area.y(y.at(high.applyAsDouble(k)));
        }
        canvas.polygon(across, up, colour);
    }

    private void drawLine(Canvas canvas, Box area, Curve curve) {
        for (int[] run : runs(k -> isShown(curve, k))) {
            double[] across = IntStream.of(run)
                    .mapToDouble(k -> area.x(x.scale().at(x.values()[k])))
                    .toArray();
            double[] up = IntStream.of(run)
                    .mapToDouble(k -> area.y(y.at(curve.values()[k])))
                    .toArray();
            canvas.line(across, up, curve.colour(), 2, dashes(curve));
            boolean dotted = run.length == 1 || (x.values().length <= MOST_DOTS && curve.pattern() == 0);
            for (int k = 0; dotted && k < run.length; k++) {
                canvas.dot(across[k], up[k], 2.8, curve.colour());
            }
        }
    }

    private static float[] dashes(Curve curve) {
        return PATTERNS[curve.pattern() % PATTERNS.length];
    }

    private IntStream points() {
        return IntStream.range(0, x.values().length);
    }

    /** Returns the stretches of neighbouring points that pass a test. */
    private List<int[]> runs(IntPredicate test) {
        List<int[]> runs = new ArrayList<>();
        int start = 0;
        for (int k = 0; k <= x.values().length; k++) {
            if (k == x.values().length || !test.test(k)) {
                if (k > start) {
                    runs.add(IntStream.range(start, k).toArray());
                }
                start = k + 1;
            }
        }
        return runs;
    }
}
