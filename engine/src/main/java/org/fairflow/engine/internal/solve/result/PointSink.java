package org.fairflow.engine.internal.solve.result;

import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Method;

/** Receives the outcome of each of many points, in any order. */
public interface PointSink {
    /** Is told the working memory that a method is about to take, and may wait for room. */
    default void reserve(double bytes) {}

    /** The readout is valid during the call only. */
    void solved(int index, Method method, Accuracy accuracy, Readout readout);

    void unstable(int index);

    void failed(int index, FairflowException cause);
}
