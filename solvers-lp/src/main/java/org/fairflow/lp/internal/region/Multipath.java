package org.fairflow.lp.internal.region;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.region.DoubleDescription.Ray;
import org.fairflow.lp.internal.simplex.CoveringProgram;
import org.fairflow.lp.internal.simplex.IntegerVector;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * The rates that links can carry when each class spreads over its routes at will.
 *
 * <p>By duality the rates φ fit if and only if Σᵢ φᵢ minᵣ (Aᵢᵣ · w) ≤ C · w for all link weights w ≥ 0, where Aᵢᵣ holds
 * the costs of route r of class i. Only the weights at which the cheapest routes change matter. They do not depend on
 * the capacities, and for alternatives over parallel links they are the 0/1 vectors of cuts.
 *
 * <p>The search is kept small: dominated links go first, links common to a class's routes count as fixed load, classes
 * with the same branches count once, and groups of branches that share no link are searched apart.
 */
final class Multipath {
    private static final double SAME_PRICE = 1e-12;

    private final IntFunction<String> names;
    private final double[] capacities;
    private final int classCount;
    private final List<RouteAlternatives> choices;
    private final SparseVector[] fixedUsers;

    /** Takes the name and capacity of each link, and the routes of each class. */
    Multipath(IntFunction<String> names, double[] capacities, List<List<SparseVector>> classRoutes) {
        this.names = names;
        this.capacities = capacities;
        classCount = classRoutes.size();
        boolean[] implied = impliedLinks(classRoutes);
        Map<String, RouteAlternatives> byBranches = new LinkedHashMap<>();
        SparseVector[] fixed = new SparseVector[classCount];
        for (int i = 0; i < classCount; i++) {
            List<SparseVector> routes = classRoutes.get(i);
            SparseVector common = Sparse.filter(routes.get(0), link -> !implied[link] && costsTheSame(routes, link));
            List<SparseVector> branches = new ArrayList<>();
            boolean matters = true;
            for (SparseVector route : routes) {
                branches.add(Sparse.filter(route, link -> !implied[link] && Sparse.get(common, link) == 0));
                matters &= branches.get(branches.size() - 1).size() > 0;
            }
            fixed[i] = common;
            if (matters) {
                byBranches
                        .computeIfAbsent(key(branches), unused -> new RouteAlternatives(branches, new ArrayList<>()))
                        .classes()
                        .add(i);
            }
        }
        choices = List.copyOf(byBranches.values());
        fixedUsers = Polytope.transpose(fixed, capacities.length);
    }

    private boolean[] impliedLinks(List<List<SparseVector>> classRoutes) {
        List<SparseVector> routes = new ArrayList<>();
        for (List<SparseVector> own : classRoutes) {
            routes.addAll(own);
        }
        return Dominance.of(new Polytope(Collections.nCopies(capacities.length, ""), capacities, routes));
    }

    private static boolean costsTheSame(List<SparseVector> routes, int link) {
        double cost = Sparse.get(routes.get(0), link);
        for (SparseVector route : routes) {
            if (Sparse.get(route, link) != cost) {
                return false;
            }
        }
        return true;
    }

    private static String key(List<SparseVector> branches) {
        StringBuilder key = new StringBuilder();
        for (SparseVector branch : branches) {
            key.append(Arrays.toString(branch.indices())).append(Arrays.toString(branch.costs()));
        }
        return key.toString();
    }

    Region region(long work) {
        List<Constraint> constraints = new ArrayList<>();
        for (int l = 0; l < fixedUsers.length; l++) {
            constraints.add(new Constraint("link '" + names.apply(l) + "'", capacities[l], fixedUsers[l]));
        }
        IntFunction<int[]> crossed = c -> Components.links(choices.get(c).branches());
        List<int[]> components = Components.of(choices.size(), capacities.length, crossed);
        components.sort(Comparator.comparingInt(members -> members.length));
        DoubleDescription search = new DoubleDescription(work);
        Sparse scratch = new Sparse(classCount);
        List<RouteAlternatives> unlisted = new ArrayList<>();
        List<SparseVector> unlistedBranches = new ArrayList<>();
        for (int[] members : components) {
            List<RouteAlternatives> component =
                    Arrays.stream(members).mapToObj(choices::get).toList();
            cuts(component, Components.resources(members, crossed), search, scratch)
                    .ifPresentOrElse(constraints::addAll, () -> unlisted.addAll(component));
        }
        unlisted.forEach(choice -> unlistedBranches.addAll(choice.branches()));
        List<Constraint> listed = ImpliedConstraints.withoutDominated(constraints, classCount);
        return unlisted.isEmpty()
                ? Constraint.polytope(ImpliedConstraints.facets(listed, classCount), classCount)
                : programmed(listed, unlisted, Components.links(unlistedBranches));
    }

    private Optional<List<Constraint>> cuts(
            List<RouteAlternatives> component, int[] crossed, DoubleDescription search, Sparse scratch) {
        if (RouteAlternatives.cutsExceed(component, DoubleDescription.MOST_RAYS)) {
            return Optional.empty();
        }
        List<IntegerVector> normals = new ArrayList<>();
        for (int c = 0; c < component.size(); c++) {
            component.get(c).addNormals(crossed, crossed.length + c, normals);
        }
        List<Ray> rays = search.rays(crossed.length + component.size(), normals).orElse(null);
        if (rays == null) {
            return Optional.empty();
        }
        List<Constraint> cuts = new ArrayList<>();
        for (Ray ray : rays) {
            SparseVector weights = Sparse.renumber(ray.vector().proportions(crossed.length), k -> crossed[k]);
            if (weights.size() > 0) {
                Constraint cut = cut(weights, component, scratch);
                cuts.add(cut);
                if (!search.spend(8L * cut.users().size())) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(cuts);
    }

    private Constraint cut(SparseVector weights, List<RouteAlternatives> component, Sparse users) {
        BigDecimal capacity = BigDecimal.ZERO;
        List<String> cut = new ArrayList<>();
        for (int k = 0; k < weights.size(); k++) {
            int link = weights.indices()[k];
            cut.add(names.apply(link));
            capacity = capacity.add(Decimals.of(weights.costs()[k]).multiply(Decimals.of(capacities[link])));
            users.add(fixedUsers[link], weights.costs()[k]);
        }
        for (RouteAlternatives choice : component) {
            double price = choice.price(weights);
            for (int trafficClass : choice.classes()) {
                users.add(trafficClass, price);
            }
        }
        String name = (cut.size() == 1 ? "link " : "links ") + Constraint.together(cut, weights);
        return new Constraint(name, capacity.doubleValue(), users.take());
    }

    /** The program has a row for each link, which must hold its fixed load, and then one for each choice. */
    private Region programmed(List<Constraint> listed, List<RouteAlternatives> unlisted, int[] crossed) {
        SparseVector[] demands = new SparseVector[crossed.length + unlisted.size()];
        double[] crossedCapacities = new double[crossed.length];
        for (int k = 0; k < crossed.length; k++) {
            demands[k] = fixedUsers[crossed[k]];
            crossedCapacities[k] = capacities[crossed[k]];
        }
        List<List<SparseVector>> branches = new ArrayList<>();
        Sparse members = new Sparse(classCount);
        for (RouteAlternatives choice : unlisted) {
            choice.classes().forEach(trafficClass -> members.add(trafficClass, 1));
            demands[crossed.length + branches.size()] = members.take();
            branches.add(choice.branches().stream()
                    .map(branch -> Sparse.renumber(branch, link -> Arrays.binarySearch(crossed, link)))
                    .toList());
        }
        return new ProgrammedRegion(
                classCount, listed, CoveringProgram.routing(crossedCapacities, branches), demands, duals -> {
                    SparseVector weights = Sparse.proportions(Sparse.of(Arrays.copyOf(duals, crossed.length)));
                    // The links of a plain cut have equal prices but for rounding.
                    Arrays.setAll(weights.costs(), k -> weights.costs()[k] > 1 - SAME_PRICE ? 1 : weights.costs()[k]);
                    return cut(Sparse.renumber(weights, k -> crossed[k]), unlisted, new Sparse(classCount));
                });
    }
}
