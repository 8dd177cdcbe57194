package org.fairflow.core.internal.solver;

import java.util.Arrays;
import org.fairflow.core.Metric;
import org.jspecify.annotations.Nullable;

/** The metrics of a set of items, such as the classes, at some points. NaN marks a value that the method does not give. */
@SuppressWarnings("EnumOrdinal") // an EnumMap would allocate an iterator at each clear
public final class Columns {
    private static final int METRICS = Metric.values().length;

    private final int points;
    private final int width;
    private final double[] @Nullable [] columns = new double[METRICS][];

    Columns(int points, int width) {
        this.points = points;
        this.width = width;
    }

    /** Returns the number of items. */
    public int width() {
        return width;
    }

    /** Returns the array to fill for a metric, which holds item i of point k at {@code k * width + i}. */
    public double[] column(Metric metric) {
        double[] column = columns[metric.ordinal()];
        if (column == null) {
            column = new double[points * width];
            Arrays.fill(column, Double.NaN);
            columns[metric.ordinal()] = column;
        }
        return column;
    }

    /** Copies in the values of every item at the first point. */
    public void set(Metric metric, double... values) {
        System.arraycopy(values, 0, column(metric), 0, width);
    }

    /** Adds to a value of the first point, counting one that was not given as 0. */
    public void add(Metric metric, int item, double more) {
        double[] column = column(metric);
        column[item] = (Double.isNaN(column[item]) ? 0 : column[item]) + more;
    }

    public boolean has(Metric metric) {
        return columns[metric.ordinal()] != null;
    }

    /** Returns one value, or NaN. */
    public double get(Metric metric, int point, int item) {
        double[] column = columns[metric.ordinal()];
        return column == null ? Double.NaN : column[point * width + item];
    }

    void clear(int count) {
        for (double[] column : columns) {
            if (column != null) {
                Arrays.fill(column, 0, count * width, Double.NaN);
            }
        }
    }
}
