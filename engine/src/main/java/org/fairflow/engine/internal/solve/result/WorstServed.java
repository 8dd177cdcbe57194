package org.fairflow.engine.internal.solve.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;

/** The one order of classes by their service: the most slowed against their lone rate, or the most blocked, first. */
public final class WorstServed {
    private WorstServed() {}

    /** Returns the order of the indices of a result's classes, the worst-served first. */
    public static Comparator<Integer> order(Result result, double[] loneRates) {
        List<Figures> classes = result.classes();
        double[] service = new double[classes.size()];
        Arrays.setAll(service, i -> service(classes.get(i), loneRates[i]));
        return Comparator.comparingDouble((Integer i) -> service[i])
                .thenComparingDouble(i -> classes.get(i).find(Metric.THROUGHPUT).orElse(0));
    }

    /** Returns a number that rises with a class's service: its share of its lone rate, or minus its blocking. */
    public static double service(Figures trafficClass, double loneRate) {
        OptionalDouble blocking = trafficClass.find(Metric.BLOCKING);
        OptionalDouble throughput = trafficClass.find(Metric.THROUGHPUT);
        return blocking.isPresent()
                ? -blocking.getAsDouble()
                : throughput.isPresent() ? throughput.getAsDouble() / loneRate : 1;
    }
}
