package org.fairflow.core;

import java.util.List;
import java.util.Locale;

/** The answer to a solve. It is immutable, and only Fairflow implements it. */
public interface Result {
    /** Returns the method that gave the answer, never {@link Method#AUTO}. */
    Method method();

    /** Returns the name of the method as files spell it, such as {@code state-space}, or that of the solver variant. */
    default String methodName() {
        return method().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns how good the answer is. */
    Accuracy accuracy();

    /** Returns the kernel that ran, never {@link Kernel#AUTO}. */
    Kernel kernel();

    /** Returns the unit of the rates. */
    RateUnit unit();

    /** Returns the figures of the whole model. */
    Figures overall();

    /** Returns the figures of each class, in the model's order. */
    List<Figures> classes();

    /** Returns the figures of each link or tunnel, in the model's order. */
    List<Figures> links();

    /** Returns the figures of the named class. */
    Figures trafficClass(String name);

    /** Returns the figures of the named link or tunnel. */
    Figures link(String name);

    /** Returns what a reader should know to trust the figures, such as an assumption or a limit that was reached. */
    List<String> notes();

    /** Returns the throughput of the named class. */
    default double throughput(String trafficClass) {
        return trafficClass(trafficClass).get(Metric.THROUGHPUT);
    }

    /** Returns the probability that a flow of the named class is refused. */
    default double blocking(String trafficClass) {
        return trafficClass(trafficClass).get(Metric.BLOCKING);
    }

    /** Returns the mean number of flows in progress, over all classes. */
    default double meanFlows() {
        return overall().get(Metric.MEAN_FLOWS);
    }
}
