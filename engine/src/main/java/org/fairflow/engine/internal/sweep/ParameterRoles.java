package org.fairflow.engine.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairflow.core.Link;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.sweep.points.Grid;

/**
 * What each parameter of a sweep changes, which decides the work that its points can share. It follows from the sweep
 * alone, so a point's result does not depend on the threads or on where a run was resumed.
 */
final class ParameterRoles {
    static final int NONE = -1;

    /** A pass over this many capacities beats solving them one by one, whatever the loads could have shared. */
    private static final int WORTHWHILE_CAPACITIES = 16;

    final int[] all;

    /** The parameters that change more than loads, without the capacity that is solved in one pass. */
    final int[] structural;

    /** The parameters that set the loads of classes. */
    final int[] loads;

    /** The parameters that move the loads, along the load line or off it. */
    final int[] traffic;

    final int scale;
    final int utilization;

    /** The only parameter that moves along the load line, if it is an axis. */
    final int line;

    /** The axis of a link's capacity that is solved in one pass, and the index of that link. */
    final int capacity;

    final int link;

    /**
     * Sorts the parameters.
     *
     * @param reach how many consecutive points can be solved together
     * @param overCapacities whether the method may have a pass over capacities
     */
    ParameterRoles(ScenarioText scenario, Grid grid, Model model, int reach, boolean overCapacities) {
        List<Parameter> parameters = grid.parameters();
        boolean network = model instanceof Network;
        all = grid.applied();
        loads = where(p -> network && LoadSetter.takes(parameters.get(p)) && !grid.holdsWords(p));
        traffic = where(p -> network && (parameters.get(p).scalesLoads() || contains(loads, p)));
        scale = parameters.indexOf(Parameter.SCALE);
        utilization = parameters.indexOf(Parameter.UTILIZATION);
        int along = scale == NONE ? utilization : utilization == NONE ? scale : NONE;
        line = network && along != NONE && grid.axis(along) != null ? along : NONE;
        boolean loadsFollowCapacity =
                utilization != NONE || scenario.number(Parameter.UTILIZATION).isPresent();
        List<Link> links = model instanceof Network n && overCapacities && !loadsFollowCapacity ? n.links() : List.of();
        capacity = capacityAxis(grid, links, reach);
        link = capacity == NONE ? NONE : linksOf(parameters.get(capacity), links)[0];
        structural = where(p -> p != capacity && !contains(traffic, p));
    }

    private int capacityAxis(Grid grid, List<Link> links, int reach) {
        long loadPoints = 1;
        for (int p : traffic) {
            loadPoints = Math.min(reach, loadPoints * valuesWithin(grid, p, reach));
        }
        int best = NONE;
        long most = Math.min(WORTHWHILE_CAPACITIES, Math.max(2, loadPoints)) - 1;
        for (int p : all) {
            Parameter parameter = grid.parameters().get(p);
            boolean oneLink =
                    grid.axis(p) != null && parameter.is("links", "capacity") && linksOf(parameter, links).length == 1;
            if (oneLink && !grid.holdsWords(p) && !overridden(grid, p, links) && valuesWithin(grid, p, reach) > most) {
                best = p;
                most = valuesWithin(grid, p, reach);
            }
        }
        return best;
    }

    /** Returns whether another parameter sets the capacity of the same link, so that the order of the two matters. */
    private boolean overridden(Grid grid, int parameter, List<Link> links) {
        String link =
                links.get(linksOf(grid.parameters().get(parameter), links)[0]).name();
        return IntStream.of(all)
                .filter(p -> p != parameter)
                .mapToObj(grid.parameters()::get)
                .anyMatch(other -> other.is("links", "capacity") && other.covers(link));
    }

    /** Returns how many values a parameter takes among {@code reach} consecutive points. */
    private static long valuesWithin(Grid grid, int parameter, int reach) {

        return Math.max(1, Math.min(grid.steps(parameter), reach / grid.stride(parameter)));
    }

    private static int[] linksOf(Parameter parameter, List<Link> links) {
        return IntStream.range(0, links.size())
                .filter(l -> parameter.covers(links.get(l).name()))
                .toArray();
    }

    private int[] where(IntPredicate test) {
        return IntStream.of(all).filter(test).toArray();
    }

    private static boolean contains(int[] parameters, int parameter) {
        return Arrays.binarySearch(parameters, parameter) >= 0;
    }
}
