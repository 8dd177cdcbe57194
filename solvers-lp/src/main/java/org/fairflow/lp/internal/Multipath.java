package org.fairflow.lp.internal;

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
import org.fairflow.core.internal.Polytope;
import org.fairflow.core.internal.Problem;
import org.fairflow.core.internal.Region;
import org.fairflow.core.internal.Usage;
import org.fairflow.lp.internal.DoubleDescription.Ray;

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
    private final List<Choice> choices;
    private final Usage[] fixedUsers;

    Multipath(Problem problem) {
        links = problem.network().links();
        classCount = problem.classCount();
        BitSet needed = neededLinks(problem);
        Map<String, Choice> byBranches = new LinkedHashMap<>();
        Usage[] fixed = new Usage[classCount];
        for (int i = 0; i < classCount; i++) {
            List<Usage> routes = problem.routes(i);
            Usage common = Sparse.filter(routes.get(0), link -> needed.get(link) && costsTheSame(routes, link));
            List<Usage> branches = new ArrayList<>();
            boolean matters = true;
            for (Usage route : routes) {
                branches.add(Sparse.filter(route, link -> needed.get(link) && Sparse.get(common, link) == 0));
                matters &= branches.get(branches.size() - 1).size() > 0;
            }
            fixed[i] = common;
            if (matters) {
                byBranches
                        .computeIfAbsent(key(branches), unused -> new Choice(branches, new ArrayList<>()))
                        .classes()
                        .add(i);
            }
        }
        choices = List.copyOf(byBranches.values());
        fixedUsers = Polytope.transpose(fixed, links.size());
    }

    private BitSet neededLinks(Problem problem) {
        List<Usage> routes = new ArrayList<>();
        for (int i = 0; i < classCount; i++) {
            routes.addAll(problem.routes(i));
        }
        Usage[] users = Polytope.transpose(routes.toArray(new Usage[0]), links.size());
        List<Constraint> constraints = new ArrayList<>();
        for (int l = 0; l < users.length; l++) {
            constraints.add(new Constraint("", links.get(l).capacity(), users[l]));
        }
        return Redundancy.undominated(constraints, routes.size());
    }

    private static boolean costsTheSame(List<Usage> routes, int link) {
        double cost = Sparse.get(routes.get(0), link);
        for (Usage route : routes) {
            if (Sparse.get(route, link) != cost) {
                return false;
            }
        }
        return true;
    }

    private static String key(List<Usage> branches) {
        StringBuilder key = new StringBuilder();
        for (Usage branch : branches) {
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
        List<List<Choice>> components = Choice.components(choices, links.size());
        components.sort(Comparator.comparingInt(List::size));
        DoubleDescription search = new DoubleDescription(work);
        Sparse linkScratch = new Sparse(links.size());
        Sparse classScratch = new Sparse(classCount);
        List<Choice> unlisted = new ArrayList<>();
        for (List<Choice> component : components) {
            cuts(component, Choice.links(component, linkScratch), search, classScratch)
                    .ifPresentOrElse(constraints::addAll, () -> unlisted.addAll(component));
        }
        List<Constraint> listed = Redundancy.withoutDominated(constraints, classCount);
        return unlisted.isEmpty()
                ? Constraint.polytope(Redundancy.facets(listed, classCount), classCount)
                : programmed(listed, unlisted, Choice.links(unlisted, linkScratch));
    }

    private Optional<List<Constraint>> cuts(
            List<Choice> component, int[] crossed, DoubleDescription search, Sparse scratch) {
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
            Usage weights = Sparse.renumber(ray.vector().proportions(crossed.length), k -> crossed[k]);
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

    private Constraint cut(Usage weights, List<Choice> component, Sparse users) {
        BigDecimal capacity = BigDecimal.ZERO;
        List<String> names = new ArrayList<>();
        for (int k = 0; k < weights.size(); k++) {
            Link link = links.get(weights.indices()[k]);
            names.add(link.name());
            capacity = capacity.add(Decimals.of(weights.costs()[k]).multiply(Decimals.of(link.capacity())));
            users.add(fixedUsers[weights.indices()[k]], weights.costs()[k]);
        }
        for (Choice choice : component) {
            double price = choice.price(weights);
            for (int trafficClass : choice.classes()) {
                users.add(trafficClass, price);
            }
        }
        String name = (names.size() == 1 ? "link " : "links ") + Constraint.together(names, weights);
        return new Constraint(name, capacity.doubleValue(), users.take());
    }

    /** The program has a row for each link, which must hold its fixed load, and then one for each choice. */
    private Region programmed(List<Constraint> listed, List<Choice> unlisted, int[] crossed) {
        Usage[] demands = new Usage[crossed.length + unlisted.size()];
        double[] capacities = new double[crossed.length];
        for (int k = 0; k < crossed.length; k++) {
            demands[k] = fixedUsers[crossed[k]];
            capacities[k] = links.get(crossed[k]).capacity();
        }
        List<List<Usage>> branches = new ArrayList<>();
        Sparse members = new Sparse(classCount);
        for (Choice choice : unlisted) {
            choice.classes().forEach(trafficClass -> members.add(trafficClass, 1));
            demands[crossed.length + branches.size()] = members.take();
            branches.add(choice.branches().stream()
                    .map(branch -> Sparse.renumber(branch, link -> Arrays.binarySearch(crossed, link)))
                    .toList());
        }
        return new ProgrammedRegion(
                classCount, listed, CoveringProgram.routing(capacities, branches), demands, duals -> {
                    Usage weights = Sparse.proportions(Sparse.of(Arrays.copyOf(duals, crossed.length)));
                    return cut(Sparse.renumber(weights, k -> crossed[k]), unlisted, new Sparse(classCount));
                });
    }
}
