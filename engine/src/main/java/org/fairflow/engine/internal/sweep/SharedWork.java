package org.fairflow.engine.internal.sweep;

import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.Points;

/**
 * How the points of a sweep fall into groups that share the analysis of a network. Threads can share it.
 *
 * @param typical the scenario at the loads and the capacity for which a group's method is planned
 * @param mostPoints the most points of a group that are in one block
 * @param networksKept how many analysed networks a thread keeps
 */
record SharedWork(
        Grid grid, ParameterRoles roles, ScenarioText typical, BatchPlanner planner, int mostPoints, int networksKept) {
    Options options() {
        return planner.options();
    }

    /** Returns whether any two points can be of one network. */
    boolean sharesNetworks() {
        return roles.traffic.length > 0 || roles.capacity != ParameterRoles.NONE;
    }

    List<int[]> groups(Points points) {
        int[] all = IntStream.range(0, points.count()).toArray();
        return sharesNetworks()
                ? points.groups(all, roles.structural)
                : IntStream.of(all).mapToObj(point -> new int[] {point}).toList();
    }

    /** Returns what tells a point's network from others. */
    List<Object> structureAt(Points points, int point) {
        return points.values(roles.structural, point);
    }

    PreparedNetwork prepare(Points points, int point, PointSink results) {
        return new PreparedNetwork(
                points.apply(typical, roles.structural, point), grid, roles, planner, mostPoints, results);
    }

    Model modelAt(Points points, int point) {
        return grid.modelAt(points, point);
    }
}
