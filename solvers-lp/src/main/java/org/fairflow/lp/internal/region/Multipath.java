package org.fairflow.lp.internal.region;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.Link;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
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
    private final List<Link> links;
    private final int classCount;
    private final List<RouteAlternatives> choices;
    private final SparseVector[] fixedUsers;

    Multipath(Problem problem) {
        links = problem.network().links();
        classCount = problem.classCount();
        BitSet needed = neededLinks(problem);
        Map<String, RouteAlternatives> byBranches = new LinkedHashMap<>();
        SparseVector[] fixed = new SparseVector[classCount];
        for (int i = 0; i < classCount; i++) {
            List<SparseVector> routes = problem.routes(i);
            SparseVector common = Sparse.filter(routes.get(0), link -> needed.get(link) && costsTheSame(routes, link));
            List<SparseVector> branches = new ArrayList<>();
            boolean matters = true;
            for (SparseVector route : routes) {
                branches.add(Sparse.filter(route, link -> needed.get(link) && Sparse.get(common, link) == 0));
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
        fixedUsers = Polytope.transpose(fixed, links.size());
    }

    private BitSet neededLinks(Problem problem) {
        List<SparseVector> routes = new ArrayList<>();
        for (int i = 0; i < classCount; i++) {
            routes.addAll(problem.routes(i));
        }
        SparseVector[] users = Polytope.transpose(routes.toArray(new SparseVector[0]), links.size());
        List<Constraint> constraints = new ArrayList<>();
        for (int l = 0; l < users.length; l++) {
            constraints.add(new Constraint("", links.get(l).capacity(), users[l]));
        }
        return ImpliedConstraints.undominated(constraints, routes.size());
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
            Link link = links.get(l);
            constraints.add(new Constraint("link '" + link.name() + "'", link.capacity(), fixedUsers[l]));
        }
        List<List<RouteAlternatives>> components = RouteAlternatives.components(choices, links.size());
        components.sort(Comparator.comparingInt(List::size));
        DoubleDescription search = new DoubleDescription(work);
        Sparse linkScratch = new Sparse(links.size());
        Sparse classScratch = new Sparse(classCount);
        List<RouteAlternatives> unlisted = new ArrayList<>();
        for (List<RouteAlternatives> component : components) {
            cuts(component, RouteAlternatives.links(component, linkScratch), search, classScratch)
                    .ifPresentOrElse(constraints::addAll, () -> unlisted.addAll(component));
        }
        List<Constraint> listed = ImpliedConstraints.withoutDominated(constraints, classCount);
        return unlisted.isEmpty()
                ? Constraint.polytope(ImpliedConstraints.facets(listed, classCount), classCount)
                : programmed(listed, unlisted, RouteAlternatives.links(unlisted, linkScratch));
    }

    private Optional<List<Constraint>> cuts(
            List<RouteAlternatives> component, int[] crossed, DoubleDescription search, Sparse scratch) {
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
        List<String> names = new ArrayList<>();
        for (int k = 0; k < weights.size(); k++) {
            Link link = links.get(weights.indices()[k]);
            names.add(link.name());
            capacity = capacity.add(Decimals.of(weights.costs()[k]).multiply(Decimals.of(link.capacity())));
            users.add(fixedUsers[weights.indices()[k]], weights.costs()[k]);
        }
        for (RouteAlternatives choice : component) {
            double price = choice.price(weights);
            for (int trafficClass : choice.classes()) {
                users.add(trafficClass, price);
            }
        }
        String name = (names.size() == 1 ? "link " : "links ") + Constraint.together(names, weights);
        return new Constraint(name, capacity.doubleValue(), users.take());
    }

    /** The program has a row for each link, which must hold its fixed load, and then one for each choice. */
    private Region programmed(List<Constraint> listed, List<RouteAlternatives> unlisted, int[] crossed) {
        SparseVector[] demands = new SparseVector[crossed.length + unlisted.size()];
        double[] capacities = new double[crossed.length];
        for (int k = 0; k < crossed.length; k++) {
            demands[k] = fixedUsers[crossed[k]];
            capacities[k] = links.get(crossed[k]).capacity();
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
                classCount, listed, CoveringProgram.routing(capacities, branches), demands, duals -> {
                    SparseVector weights = Sparse.proportions(Sparse.of(Arrays.copyOf(duals, crossed.length)));
                    return cut(Sparse.renumber(weights, k -> crossed[k]), unlisted, new Sparse(classCount));
                });
    }
}
