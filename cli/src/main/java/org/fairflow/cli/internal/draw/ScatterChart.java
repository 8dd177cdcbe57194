package org.fairflow.cli.internal.draw;

import java.util.List;
import java.util.stream.DoubleStream;

/** Clouds of points on two logarithmic axes. A point below the foot of an axis is drawn at the foot. */
public final class ScatterChart implements Chart {
    /** The points of one series. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Cloud(String name, double[] x, double[] y) {}

    private final List<Cloud> clouds;
    private final Scale x;
    private final Scale y;

    public ScatterChart(Label x, Label y, List<Cloud> clouds) {
        this.clouds = clouds;
        this.x = Scale.around(
                x,
                clouds.stream()
                        .flatMapToDouble(cloud -> DoubleStream.of(cloud.x))
                        .toArray(),
                true,
                false);
        this.y = Scale.around(
                y,
                clouds.stream()
                        .flatMapToDouble(cloud -> DoubleStream.of(cloud.y))
                        .toArray(),
                true,
                false);
    }

    @Override
    public String title() {
        return "";
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    @Override
    public void draw(Canvas canvas, Box box) {
        Legend legend = new Legend(canvas, box, clouds.size());
        for (int c = 0; c < clouds.size(); c++) {
            legend.add(clouds.get(c).name, Colours.series(c), null, Marker.of(c));
        }
        Frame frame = new Frame(x, y, legend.rest());
        Box area = frame.area();
        frame.drawGrid(canvas);
        frame.drawAxes(canvas);
        for (int c = 0; c < clouds.size(); c++) {
            Cloud cloud = clouds.get(c);
            for (int k = 0; k < cloud.x.length; k++) {
                Marker.of(c).draw(canvas, area.x(x.at(cloud.x[k])), area.y(y.at(cloud.y[k])), Colours.series(c));
            }
        }
    }
}
