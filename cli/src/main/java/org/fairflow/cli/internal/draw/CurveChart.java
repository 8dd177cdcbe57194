package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Canvas.Anchor;

/** Curves over one axis, with their bands and a legend. Curves that run together take turns to show a marker. */
public final class CurveChart implements Chart {
    private static final int MOST_DOTS = 25;

    /** Two lines nearer than this share of the height touch. */
    private static final double TOUCHING = 0.007;

    private static final double MARKER_GAP = 16;
    private static final double LEAST_MARKER_PERIOD = 70;

    private final String title;
    private final Ruler x;
    private final Scale y;
    private final List<Curve> curves;
    private final IntPredicate unstable;

    /** The positions in the list of the curves that touch another at a third of their points or more. */
    private final List<Integer> crowded;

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
        crowded = IntStream.range(0, curves.size())
                .filter(this::isCrowded)
                .boxed()
                .toList();
    }

    /** A wild error is cut off at the edge, so that it does not flatten the curves. */
    private static DoubleStream extent(Curve curve, int k, boolean logarithmic) {
        double value = curve.values()[k];
        return DoubleStream.concat(
                DoubleStream.of(value), curve.bands().stream().flatMapToDouble(band -> switch (band.kind()) {
                    case ERROR -> DoubleStream.of(logarithmic ? value : Math.min(band.high()[k], 1.5 * value));
                    case BOUNDS -> DoubleStream.of(logarithmic ? value : band.high()[k]);
                    case NINE_TENTHS, MIDDLE_HALF -> DoubleStream.of(band.low()[k], band.high()[k]);
                }));
    }

    private boolean isCrowded(int c) {
        Curve curve = curves.get(c);
        long touching = points().filter(k -> isShown(curve, k)
                        && IntStream.range(0, curves.size())
                                .anyMatch(other -> other != c
                                        && isShown(curves.get(other), k)
                                        && Math.abs(y.at(curve.values()[k])
                                                        - y.at(curves.get(other).values()[k]))
                                                < TOUCHING))
                .count();
        return touching > 0
                && 3 * touching >= points().filter(k -> isShown(curve, k)).count();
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
        curves.forEach(curve -> curve.bands().stream()
                .filter(band -> points().anyMatch(k -> isShown(curve, band, k)))
                .forEach(band -> notes.add(band.kind().note)));
        if (!crowded.isEmpty()) {
            notes.add("Curves that run together show their markers in turn.");
        }
        if (curves.stream().anyMatch(curve -> Arrays.stream(curve.values()).anyMatch(y::hides))) {
            notes.add("Values below the foot of a logarithmic axis are left out.");
        }
        return notes;
    }

    @Override
    public void draw(Canvas canvas, Box box) {
        Legend legend = new Legend(canvas, box, curves.size());
        for (int c = 0; c < curves.size(); c++) {
            Curve curve = curves.get(c);
            legend.add(curve.name(), curve.colour(), curve.dashes(), crowded.contains(c) ? Marker.of(c) : null);
        }
        Frame frame = new Frame(x.scale(), y, legend.rest());
        Box area = frame.area();
        frame.drawGrid(canvas);
        drawUnstable(canvas, area);
        for (Curve curve : curves) {
            for (Band band : curve.bands()) {
                runs(k -> isShown(curve, band, k)).forEach(run -> drawBand(canvas, area, run, band, curve.colour()));
            }
        }
        frame.drawAxes(canvas);
        if (!Double.isNaN(marked)) {
            double at = area.x(x.scale().at(marked));
            boolean room = at + 4 + Text.width(mark, Frame.TICK_SIZE) < box.right();
            canvas.line(new double[] {at, at}, new double[] {area.top() - 16, area.bottom()}, Colours.INK, 1, 3, 3);
            canvas.text(
                    at + (room ? 4 : -4),
                    area.top() - 8,
                    mark,
                    Frame.TICK_SIZE,
                    room ? Anchor.START : Anchor.END,
                    Colours.INK);
        }
        for (int c = 0; c < curves.size(); c++) {
            drawLine(canvas, area, curves.get(c), curves.get(c).pattern() == 0 && !crowded.contains(c));
        }
        for (int turn = 0; turn < crowded.size(); turn++) {
            drawMarkers(canvas, area, turn);
        }
    }

    private boolean isShown(Curve curve, Band band, int k) {
        return band.has(k) && (band.kind() != Band.Kind.ERROR || isShown(curve, k));
    }

    private boolean isShown(Curve curve, int k) {
        return Double.isFinite(curve.values()[k]) && !y.hides(curve.values()[k]);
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

    /** The band of a lone point is a bar. */
    private void drawBand(Canvas canvas, Box area, int[] run, Band band, int colour) {
        int count = Math.max(2, run.length);
        double bar = Math.max(8, Math.min(48, area.width() / x.values().length / 2));
        double[] across = new double[2 * count];
        double[] up = new double[2 * count];
        for (int step = 0; step < count; step++) {
            int k = run[step % run.length];
            int back = 2 * count - 1 - step;
            across[step] = area.x(x.scale().at(x.values()[k])) + (run.length == 1 ? bar * (step - 0.5) : 0);
            across[back] = across[step];
            up[step] = area.y(y.at(band.low()[k]));
            up[back] = area.y(y.at(band.high()[k]));
        }
        canvas.polygon(across, up, Colours.faded(colour, band.kind().alpha));
    }

    private double[] across(Box area, int[] run) {
        return IntStream.of(run)
                .mapToDouble(k -> area.x(x.scale().at(x.values()[k])))
                .toArray();
    }

    private double[] up(Box area, Curve curve, int[] run) {
        return IntStream.of(run)
                .mapToDouble(k -> area.y(y.at(curve.values()[k])))
                .toArray();
    }

    private void drawLine(Canvas canvas, Box area, Curve curve, boolean mayHaveDots) {
        for (int[] run : runs(k -> isShown(curve, k))) {
            double[] across = across(area, run);
            double[] up = up(area, curve, run);
            canvas.line(across, up, curve.colour(), 2, curve.dashes());
            boolean dotted = run.length == 1 || (x.values().length <= MOST_DOTS && mayHaveDots);
            for (int k = 0; dotted && k < run.length; k++) {
                canvas.dot(across[k], up[k], 2.8, curve.colour());
            }
        }
    }

    /** Each crowded curve has places of its own along the axis. Lone points that coincide are set side by side. */
    private void drawMarkers(Canvas canvas, Box area, int turn) {
        Curve curve = curves.get(crowded.get(turn));
        Marker marker = Marker.of(crowded.get(turn));
        double period = Math.max(LEAST_MARKER_PERIOD, MARKER_GAP * crowded.size());
        for (int[] run : runs(k -> isShown(curve, k))) {
            double[] across = across(area, run);
            double[] up = up(area, curve, run);
            if (run.length == 1) {
                marker.draw(canvas, across[0] + 9 * (turn - (crowded.size() - 1) / 2.0), up[0], curve.colour());
            }
            double at = area.left() + period * (turn + 0.5) / crowded.size();
            for (int k = 1; k < run.length; k++) {
                for (; at < across[k]; at += period) {
                    double part = (at - across[k - 1]) / (across[k] - across[k - 1]);
                    if (part >= 0) {
                        marker.draw(canvas, at, up[k - 1] + part * (up[k] - up[k - 1]), curve.colour());
                    }
                }
            }
        }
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
