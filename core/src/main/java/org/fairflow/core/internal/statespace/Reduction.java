package org.fairflow.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A problem's classes as members of independent components. In a polytope, links that others imply are dropped and
 * classes that are then alike are one member. It does not depend on the loads, and is immutable.
 */
final class Reduction {
    /** A component of more classes is out of reach at any depth, even if few of them have a load. */
    static final int MOST_CLASSES = 256;

    private static final int MOST_COSTS = 1 << 20;

    private final List<CoupledClasses> components = new ArrayList<>();

    private final List<int[]> constraints = new ArrayList<>();

    // By class of the problem.
    private final int[] homes;
    private final int[] members;
    private final double[] units;

    private Reduction(int classes) {
        homes = new int[classes];
        members = new int[classes];
        units = new double[classes];
    }

    /** Returns the reduction of a problem, or nothing if a component is far too large. */
    static Optional<Reduction> of(Problem problem) {
        Reduction reduction = new Reduction(problem.classCount());
        if (problem.region().polytope().isPresent()) {
            if (Kinds.exceed(problem.region().polytope().get(), MOST_CLASSES)) {
                return Optional.empty();
            }
            Bounds unloaded = Bounds.of(problem.withLoads(new double[problem.classCount()]));
            return reduction.split(unloaded) ? Optional.of(reduction) : Optional.empty();
        }
        if (problem.classCount() > MOST_CLASSES) {
            return Optional.empty();
        }
        CoupledClasses.Gauged whole = CoupledClasses.Gauged.of(problem);
        reduction.components.add(whole);
        for (int i = 0; i < problem.classCount(); i++) {
            reduction.members[i] = i;
            reduction.units[i] = whole.units()[i];
        }
        return Optional.of(reduction);
    }

    private boolean split(Bounds bounds) {
        ReducedPolytope skeleton = bounds.reduced();
        int[] kindHomes = new int[skeleton.kindCount()];
        int[] places = new int[skeleton.kindCount()];
        IntFunction<int[]> crossed = kind -> skeleton.route(kind).indices();
        for (int[] kinds : Components.of(places.length, skeleton.linkCount(), crossed)) {
            int[] links = Components.resources(kinds, crossed);
            if (kinds.length > MOST_CLASSES || (long) kinds.length * links.length > MOST_COSTS) {
                return false;
            }
            for (int place = 0; place < kinds.length; place++) {
                places[kinds[place]] = place;
                kindHomes[kinds[place]] = components.size();
            }
            components.add(linear(skeleton, kinds.length, links, places));
            constraints.add(links);
        }
        for (int i = 0; i < homes.length; i++) {
            homes[i] = kindHomes[skeleton.kind(i)];
            members[i] = places[skeleton.kind(i)];
            units[i] = bounds.loneRate(i) / components.get(homes[i]).limits()[members[i]];
        }
        return true;
    }

    /** The greatest share of a link that a lone flow takes is its rate limit, in units of what the links allow it. */
    private static CoupledClasses linear(ReducedPolytope skeleton, int classes, int[] links, int[] places) {
        double[][] costs = new double[links.length][classes];
        double[] limits = new double[classes];
        for (int l = 0; l < costs.length; l++) {
            SparseVector users = skeleton.users(links[l]);
            for (int k = 0; k < users.size(); k++) {
                int i = places[users.indices()[k]];
                costs[l][i] = users.costs()[k];
                limits[i] = Math.max(limits[i], costs[l][i]);
            }
        }
        for (double[] row : costs) {
            for (int i = 0; i < classes; i++) {
                row[i] /= limits[i];
            }
        }
        return new CoupledClasses.Linear(costs, limits);
    }

    int componentCount() {
        return components.size();
    }

    CoupledClasses component(int index) {
        return components.get(index);
    }

    /** Returns the constraints of the problem's polytope that bound a component, rising. */
    int[] constraints(int component) {
        return constraints.get(component);
    }

    /** Returns the component of one of the problem's classes. */
    int home(int trafficClass) {
        return homes[trafficClass];
    }

    /** Returns the place of one of the problem's classes in its component. */
    int member(int trafficClass) {
        return members[trafficClass];
    }

    /** Returns the rate of one of the problem's classes that its component counts as 1. */
    double unit(int trafficClass) {
        return units[trafficClass];
    }

    /** Returns the loads of each component's members, given those of the problem's classes. */
    double[][] loads(double[] classLoads) {
        double[][] loads = new double[components.size()][];
        for (int c = 0; c < loads.length; c++) {
            loads[c] = new double[components.get(c).limits().length];
        }
        for (int i = 0; i < homes.length; i++) {
            loads[homes[i]][members[i]] += classLoads[i] / units[i];
        }
        return loads;
    }

    /** Returns each component's line through the problem's loads. */
    LoadLine[] lines(double[] classLoads) {
        double[][] loads = loads(classLoads);
        LoadLine[] lines = new LoadLine[loads.length];
        for (int c = 0; c < lines.length; c++) {
            lines[c] = new LoadLine(components.get(c), loads[c]);
        }
        return lines;
    }
}
