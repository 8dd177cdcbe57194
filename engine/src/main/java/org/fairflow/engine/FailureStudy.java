package org.fairflow.engine;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Result;

/** What each failure of a network does. It is immutable, and only Fairflow implements it. */
public interface FailureStudy {
    /** What one failure does. Only Fairflow implements this. */
    interface Outcome {
        /** Returns the names of what failed, joined by {@code " + "}. */
        String name();

        /** Returns the names of what failed, as {@link org.fairflow.core.Network#withFailed} takes them. */
        List<String> failed();

        /** Returns the load of the busiest resource over its capacity. */
        double utilization();

        /**
         * Returns the figures of the worst-served class: the one with the least share of the lone rate that it has with
         * no failure, or the most blocking. Classes that start or end at a failed node are left out, since nothing
         * could serve them.
         */
        Optional<Figures> worstClass();

        /** Returns the names of the links that are overloaded. */
        List<String> overloaded();

        /** Returns the names of the classes that are left with no path. */
        List<String> cutOff();

        /** Returns the name of the method that solved this failure. */
        String methodName();

        /** Returns how good the figures of the classes are. Loads and utilizations are always exact. */
        Accuracy accuracy();
    }

    /** One link or class under the failure that is worst for it. Only Fairflow implements this. */
    interface Worst {
        /** Returns the figures of the link or class under that failure. */
        Figures figures();

        /** Returns the name of the failure: of equally bad ones, the first in the network's order. */
        String failure();
    }

    /** Returns the result with no further failure. */
    Result intact();

    /** Returns every failure, ranked by its worst-served class, the classes that get nothing, and its utilization. */
    List<Outcome> failures();

    /** Returns each link at its highest utilization, in the network's order. One whose load is not known is left out. */
    List<Worst> links();

    /** Returns each class at its lowest throughput or highest blocking, in the network's order, but for failures of its own ends. */
    List<Worst> classes();

    /** Returns the accuracy of the least accurate failure. */
    Accuracy accuracy();
}
