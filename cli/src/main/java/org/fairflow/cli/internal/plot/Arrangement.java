package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The part that each dimension of a sweep plays in its picture.
 *
 * @param all the dimensions, from the slowest to the fastest
 * @param up the second axis of a heat map, or null for curves
 */
record Arrangement(
        List<Dimension> all, Dimension across, @Nullable Dimension up) {
    private static final int MOST_IN_A_FAMILY = 12;

    static Arrangement of(Grid grid) {
        List<Dimension> all = dimensions(grid);
        List<Dimension> varied = all.stream().filter(each -> each.size() > 1).toList();
        Dimension across = varied.stream()
                .max(Comparator.comparing(
                                (Dimension each) -> each.path().measure().isPresent())
                        .thenComparing(each -> !each.listed())
                        .thenComparingLong(each -> each.listed() ? each.size() : 0))
                .orElse(all.get(0));
        List<Dimension> others =
                varied.stream().filter(each -> !each.equals(across)).toList();
        long curves = others.stream().mapToLong(Dimension::size).reduce(1, (a, b) -> a * b);
        if (others.size() == 1 && (!others.get(0).listed() || curves > MOST_IN_A_FAMILY)) {
            return new Arrangement(all, across, others.get(0));
        }
        if (curves > MOST_IN_A_FAMILY) {
            throw new InvalidInputException(
                    "--plot",
                    "a picture holds two axes, or one axis and " + MOST_IN_A_FAMILY + " combinations of the others, and"
                            + " this sweep has " + varied.size() + " axes with " + curves + " combinations beside "
                            + across.path().path() + "; fix one with --set, or list fewer values");
        }
        return new Arrangement(all, across, null);
    }

    private static List<Dimension> dimensions(Grid grid) {
        List<Dimension> all = new ArrayList<>();
        long rows = grid.size();
        for (int p = 0; p < grid.parameters().size(); p++) {
            Axis axis = grid.axis(p);
            if (axis != null) {
                all.add(new Dimension(p, axis.parameter(), axis.size(), !axis.range(), axis.logarithmic()));
                rows /= axis.size();
            }
        }
        if (grid.axis(0) == null) {
            all.add(0, new Dimension(0, grid.parameters().get(0), rows, rows <= MOST_IN_A_FAMILY, false));
        }
        return all;
    }

    /** Returns the same parts for the sizes of a sample's grid. */
    Arrangement thinnedTo(Grid sample) {
        List<Dimension> sizes = dimensions(sample);
        List<Dimension> thinned = new ArrayList<>();
        for (Dimension each : all) {
            long size = sizes.get(thinned.size()).size();
            thinned.add(new Dimension(each.parameter(), each.path(), size, each.listed(), each.logarithmic()));
        }
        return new Arrangement(
                thinned, thinned.get(all.indexOf(across)), up == null ? null : thinned.get(all.indexOf(up)));
    }

    /** Returns the dimensions whose values tell the curves of a family apart. */
    List<Dimension> family() {
        return all.stream()
                .filter(each -> each.size() > 1 && !each.equals(across) && !each.equals(up))
                .toList();
    }
}
