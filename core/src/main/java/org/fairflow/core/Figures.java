package org.fairflow.core;

import java.util.List;
import java.util.OptionalDouble;

/** The numbers a result holds for one class, one link or the whole model. Only Fairflow implements this. */
public interface Figures {
    /** Returns the name of the class or link, empty for the whole model. */
    String name();

    /** Returns the metrics that have a value here. */
    List<Metric> metrics();

    /** Returns the value of a metric if the method gave one. It is never NaN or infinite. */
    OptionalDouble find(Metric metric);

    /**
     * Returns the value of a metric.
     *
     * @throws InvalidInputException if the method gave none
     */
    double get(Metric metric);

    /** Returns whether this link is overloaded, or this class crosses one that is and so has a throughput of 0. */
    default boolean overloaded() {
        return false;
    }

    /** Returns whether this class has no path, so that it has a throughput of 0 or, under loss, is always blocked. */
    default boolean cutOff() {
        return false;
    }
}
