package org.fairflow.cli.internal.display;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.WorstServed;

/** What a reader wants to see first in a result: the busiest links and the worst-served classes. */
public final class Ranking {
    private final Result result;
    private final double[] rates;
    private final boolean hasLoneRates;

    /** Those of the classes that have been ranked, and of all classes once another is asked for. */
    private final IdentityHashMap<Figures, Double> loneRates = new IdentityHashMap<>();

    public Ranking(Task<?> task, Result result) {
        this.result = result;
        hasLoneRates = task instanceof NetworkTask;
        if (task instanceof NetworkTask network) {
            rates = network.loneRates();
        } else {
            rates = new double[result.classes().size()];
            Arrays.fill(rates, 1);
        }
    }

    /** Returns a class's throughput as a share of what a flow gets when it is alone. */
    public OptionalDouble ofLoneRate(Figures trafficClass) {
        if (loneRates.size() < rates.length && !loneRates.containsKey(trafficClass)) {
            IntStream.range(0, rates.length).forEach(this::remember);
        }
        Double alone = hasLoneRates ? loneRates.get(trafficClass) : null;
        OptionalDouble throughput = trafficClass.find(Metric.THROUGHPUT);
        return alone == null || throughput.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(throughput.getAsDouble() / alone);
    }

    /** Returns the classes, the most blocked or most slowed first. Those that are cut off or overloaded get nothing. */
    public List<Figures> worstServed() {
        return worstServed(result.classes().size());
    }

    public List<Figures> worstServed(int most) {
        return first(most, rates.length, WorstServed.order(result, rates)).stream()
                .map(this::remember)
                .toList();
    }

    private Figures remember(int trafficClass) {
        Figures figures = result.classes().get(trafficClass);
        loneRates.put(figures, rates[trafficClass]);
        return figures;
    }

    /** Returns the links, the most utilized first. */
    public List<Figures> busiest() {
        return busiest(result.links().size());
    }

    public List<Figures> busiest(int most) {
        double[] busy = result.links().stream()
                .mapToDouble(link -> link.find(Metric.UTILIZATION).orElse(-1))
                .toArray();
        return first(most, busy.length, Comparator.comparingDouble(l -> -busy[l])).stream()
                .map(result.links()::get)
                .toList();
    }

    /** Returns the first indices in an order, without sorting the others. Ties keep their order. */
    private static List<Integer> first(int most, int count, Comparator<Integer> given) {
        Comparator<Integer> order = given.thenComparing(Comparator.naturalOrder());
        TreeSet<Integer> least = new TreeSet<>(order);
        for (int k = 0; k < count; k++) {
            if (least.size() < most || order.compare(k, least.last()) < 0) {
                least.add(k);
            }
            if (least.size() > most) {
                least.pollLast();
            }
        }
        return List.copyOf(least);
    }
}
