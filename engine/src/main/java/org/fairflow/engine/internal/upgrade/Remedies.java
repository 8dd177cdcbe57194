package org.fairflow.engine.internal.upgrade;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.core.Metric;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.engine.internal.sizing.Links;
import org.fairflow.engine.internal.sizing.Trial;
import org.fairflow.engine.internal.solve.NetworkTask;

/** For each missed target of one solved case, the links at which a change could mend it. */
final class Remedies {
    /**
     * The links to change for one missed target.
     *
     * @param route all that the class uses
     * @param busy those of them that may slow it enough to matter
     * @param raising those whose upgrade has raised its lone rate, and perhaps with that its target
     */
    record Remedy(List<Integer> route, List<Integer> busy, List<Integer> raising) {}

    /** Links are passed over while all that they can give stays below this part of what is missing. */
    private static final double NEGLIGIBLE = 0.5;

    private final NetworkTask task;
    private final Problem problem;
    private final Links links;
    private final double[] loneRates;

    /** The model's links that each class uses. */
    private final List<Set<Integer>> routes = new ArrayList<>();

    /** For each of the model's links: its spare capacity, and the variance and greatest step of its demand. */
    private final double[] spare;

    private final double[] variance;
    private final double[] widest;

    /** Whether the demand on a link tells how much it slows a class. */
    private boolean estimable;

    Remedies(NetworkTask task, Links links) {
        this.task = task;
        this.links = links;
        problem = task.subject();
        loneRates = task.loneRates();
        spare = problem.capacities();
        variance = new double[spare.length];
        widest = new double[spare.length];
        estimable = problem.unlessSharedBy(Sharing.BALANCED, Sharing.LOSS).isEmpty();
        task.model().classes().forEach(unused -> routes.add(new TreeSet<>()));
        double[] loads = problem.loads();
        double[] rates = problem.loneRates();
        for (int part = 0; part < loads.length; part++) {
            estimable &= problem.trafficClass(part).routes().size() <= 1;
            for (SparseVector route : problem.routes(part)) {
                for (int k = 0; k < route.size(); k++) {
                    int l = route.indices()[k];
                    estimable &= route.costs()[k] == 1;
                    routes.get(problem.part(part).owner()).add(l);
                    spare[l] -= loads[part];
                    variance[l] += loads[part] * rates[part];
                    widest[l] = Math.max(widest[l], rates[part]);
                }
            }
        }
    }

    Remedy of(Trial miss) {
        int i = miss.trafficClass();
        if (i == Trial.NO_CLASS) {
            // Capacity mends no subscriber's line. Any other overload here is of traffic that has several ways to go.
            boolean hopeless = miss.isOverloaded() && task.isStableAt(task.utilization());
            List<Integer> all =
                    numbered(hopeless ? Stream.empty() : routes.stream().flatMap(Set::stream));
            return new Remedy(all, all, List.of());
        }
        List<Integer> route = numbered(routes.get(i).stream());
        List<Integer> raising = route.stream()
                .filter(link -> links.capacity(link) < loneRates[i])
                .toList();
        return new Remedy(route, estimable ? busy(miss) : route, raising);
    }

    private List<Integer> busy(Trial miss) {
        double missing =
                Math.abs(miss.wanted() - miss.got()) / (miss.metric() == Metric.THROUGHPUT ? miss.wanted() : 1);
        Deque<Integer> quietestFirst = routes.get(miss.trafficClass()).stream()
                .sorted(Comparator.comparingDouble(l -> gain(l, miss)))
                .collect(Collectors.toCollection(ArrayDeque::new));
        double passedOver = 0;
        while (quietestFirst.size() > 1 && passedOver + gain(quietestFirst.getFirst(), miss) < NEGLIGIBLE * missing) {
            passedOver += gain(quietestFirst.removeFirst(), miss);
        }
        return numbered(quietestFirst.stream());
    }

    /**
     * Estimates from above what an endless link would give a class: a part of its delay, or else a probability. It starts
     * from Bernstein's bound on the probability that the link's demand leaves too little for one more flow.
     */
    private double gain(int link, Trial miss) {
        double needed = loneRates[miss.trafficClass()];
        if (miss.metric() == Metric.SPEED_TEST_PASS) {
            Threshold test = task.model().speedTest().orElseThrow();
            needed = test.isFraction() ? test.value() * needed : test.value();
        }
        double margin = spare[link] - needed;
        double crowded =
                margin <= 0 ? 1 : StrictMath.exp(-margin * margin / (2 * (variance[link] + widest[link] * margin / 3)));
        return miss.metric() == Metric.THROUGHPUT ? crowded * miss.got() / spare[link] : crowded;
    }

    private List<Integer> numbered(Stream<Integer> modelLinks) {
        return modelLinks.map(links::number).distinct().sorted().toList();
    }
}
