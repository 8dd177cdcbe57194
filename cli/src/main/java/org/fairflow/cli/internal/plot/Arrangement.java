package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The points of a sweep that its picture shows, and the part that each dimension plays. A cell is one combination of the
 * dimensions' values; cells are numbered in the order of their points.
 *
 * @param all the dimensions, from the slowest to the fastest
 * @param across the axis of the charts, or null if only random draws vary
 * @param up the second axis of a heat map, or null for curves
 * @param draws how many consecutive points make a cell
 */
record Arrangement(
        List<Dimension> all,
        @Nullable Dimension across,
        @Nullable Dimension up,
        int draws,
        List<String> notes) {
    /** This many draws place a percentile to within the width of its line. */
    private static final int MOST_DRAWS = 4096;

    private static final int MOST_ON_A_CURVE = 400;
    private static final int MOST_ON_A_SIDE = 100;
    private static final int MOST_IN_A_FAMILY = 12;
    private static final int MOST_BESIDE_METHODS = 4;

    static Arrangement of(Grid grid, RateUnit unit) {
        return of(grid, unit, List.of());
    }

    /** Arranges a grid, and with the names of methods adds a curve for each. */
    static Arrangement of(Grid grid, RateUnit unit, List<String> methods) {
        List<Integer> parameters = directions(grid);
        List<Integer> varied =
                parameters.stream().filter(p -> grid.steps(p) > 1).toList();
        int across = varied.stream()
                .max(Comparator.comparing((Integer p) -> grid.isCarried(p) && !grid.holdsWords(p))
                        .thenComparing(p -> grid.parameters().get(p).measure().isPresent())
                        .thenComparing(p -> !isListed(grid, p))
                        .thenComparingLong(p -> isListed(grid, p) ? grid.steps(p) : 0))
                .orElse(grid.samples() > 1 || parameters.isEmpty() ? -1 : parameters.get(0));
        List<Integer> others = varied.stream().filter(p -> p != across).toList();
        long curves = others.stream().mapToLong(grid::steps).reduce(1, (a, b) -> a * b);
        boolean heatMap = methods.isEmpty()
                && others.size() == 1
                && (!isListed(grid, others.get(0)) || curves > MOST_IN_A_FAMILY);
        int most = methods.isEmpty() ? MOST_IN_A_FAMILY : MOST_BESIDE_METHODS;
        if (!heatMap && curves > most) {
            throw new InvalidInputException(
                    "--plot",
                    "a picture holds " + (methods.isEmpty() ? "two axes, or " : "the methods along ")
                            + "one axis and " + most + " combinations of the others, and here there are " + curves
                            + " combinations beside "
                            + grid.parameters().get(across).path() + "; fix one with --set, or list fewer values");
        }
        Map<Integer, Dimension> dimensions = new LinkedHashMap<>();
        int kept = heatMap || grid.samples() > 1 ? MOST_ON_A_SIDE : MOST_ON_A_CURVE;
        parameters.forEach(p -> dimensions.put(p, Dimension.of(grid, p, kept, isListed(grid, p), unit)));
        List<Dimension> all = new ArrayList<>(dimensions.values());
        int draws = (int) Math.min(MOST_DRAWS, grid.samples());
        List<String> notes = notes(grid, all, draws);
        if (!methods.isEmpty()) {
            all.add(Dimension.ofMethods(methods));
        }
        return new Arrangement(
                all, dimensions.get(across), heatMap ? dimensions.get(others.get(0)) : null, draws, notes);
    }

    /** Returns a parameter for each direction. The table goes by its first carried column, or else by its first. */
    private static List<Integer> directions(Grid grid) {
        List<Integer> directions = new ArrayList<>();
        tableColumns(grid)
                .filter(grid::isCarried)
                .findFirst()
                .ifPresentOrElse(
                        directions::add, () -> tableColumns(grid).limit(1).forEach(directions::add));
        IntStream.range(0, grid.parameters().size())
                .filter(p -> grid.axis(p) != null)
                .forEach(directions::add);
        return directions;
    }

    private static IntStream tableColumns(Grid grid) {
        return IntStream.range(0, grid.parameters().size()).filter(p -> grid.axis(p) == null && !grid.isDrawn(p));
    }

    private static boolean isListed(Grid grid, int parameter) {
        Axis axis = grid.axis(parameter);
        return axis == null ? grid.steps(parameter) <= MOST_IN_A_FAMILY : !axis.range();
    }

    private static List<String> notes(Grid grid, List<Dimension> all, int draws) {
        List<String> notes = new ArrayList<>();
        all.stream().filter(each -> each.size() == 1).forEach(each -> notes.add("At " + each.name(0) + "."));
        if (tableColumns(grid).count() > 1) {
            all.get(0).repeated().ifPresent(value -> {
                throw new InvalidInputException(
                        "--plot",
                        "a table is drawn along one column, whose value repeats at " + value
                                + "; put first a column that does not repeat, or give a grid with --vary");
            });
            notes.add("The other columns of the points vary along with "
                    + all.get(0).name() + ".");
        }
        long drawn = all.stream().mapToLong(Dimension::size).reduce(draws, (a, b) -> a * b);
        if (drawn < grid.size()) {
            notes.add(String.format(Locale.ROOT, "Drawn from %,d of the %,d points.", drawn, grid.size()));
        }
        return notes;
    }

    int cells() {
        return all.stream().mapToInt(Dimension::size).reduce(1, (a, b) -> a * b);
    }

    /** Returns the number of the first point of a cell. */
    long firstPoint(int cell) {
        return all.stream()
                .mapToLong(each -> each.offsets().get(step(each, cell)))
                .sum();
    }

    /** Returns which of a dimension's values a cell has. */
    int step(Dimension dimension, int cell) {
        return cell / stride(dimension) % dimension.size();
    }

    /** Returns the cells along a dimension from the one at its first step, in the order that they are drawn. */
    int[] along(Dimension dimension, int start) {
        int stride = stride(dimension);
        return IntStream.of(dimension.order())
                .map(step -> start + step * stride)
                .toArray();
    }

    private int stride(Dimension dimension) {
        return all.stream()
                .skip(all.indexOf(dimension) + 1L)
                .mapToInt(Dimension::size)
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns the dimensions whose values tell the curves of a family apart. */
    List<Dimension> family() {
        return all.stream()
                .filter(each -> (each.size() > 1 || each.name().isEmpty()) && !each.equals(across) && !each.equals(up))
                .toList();
    }

    boolean comparesMethods() {
        return all.stream().anyMatch(each -> each.name().isEmpty());
    }

    /** Returns whether each class or link needs a chart of its own. */
    boolean needsChartsApart() {
        return up != null || !family().isEmpty() || (draws > 1 && across != null);
    }
}
