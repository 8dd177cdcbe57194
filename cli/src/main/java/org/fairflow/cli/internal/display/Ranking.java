package org.fairflow.cli.internal.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.NetworkTask;

/** What a reader wants to see first in a result: the busiest links and the worst-served classes. */
public final class Ranking {
    private final Result result;
    private final IdentityHashMap<Figures, Double> loneRates = new IdentityHashMap<>();

    public Ranking(Model model, Result result) {
        this.result = result;
        if (model instanceof Network network) {
            double[] rates = new NetworkTask(network).loneRates();
            for (int i = 0; i < rates.length; i++) {
                loneRates.put(result.classes().get(i), rates[i]);
            }
        }
    }

    /** Returns a class's throughput as a share of what a flow gets when it is alone. */
    public OptionalDouble ofLoneRate(Figures trafficClass) {
        Double alone = loneRates.get(trafficClass);
        OptionalDouble throughput = trafficClass.find(Metric.THROUGHPUT);
        return alone == null || throughput.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(throughput.getAsDouble() / alone);
    }

    /** Returns the classes, the most blocked or most slowed first. */
    public List<Figures> worstServed() {
        List<Figures> classes = new ArrayList<>(result.classes());
        classes.sort(Comparator.comparingDouble(
                        (Figures item) -> ofLoneRate(item).orElse(1))
                .thenComparingDouble(item -> -item.find(Metric.BLOCKING).orElse(0))
                .thenComparingDouble(item -> item.find(Metric.THROUGHPUT).orElse(0)));
        return classes;
    }

    /** Returns the links, the most utilized first. */
    public List<Figures> busiest() {
        List<Figures> links = new ArrayList<>(result.links());
        links.sort(Comparator.comparingDouble(
                link -> -link.find(Metric.UTILIZATION).orElse(-1)));
        return links;
    }
}
