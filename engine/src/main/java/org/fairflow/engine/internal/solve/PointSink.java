package org.fairflow.engine.internal.solve;

import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Method;

/** Receives the outcome of each of many points, in any order. */
public interface PointSink {
    /** The readout is valid during the call only. */
    void solved(int index, Method method, Accuracy accuracy, Readout readout);

    void unstable(int index);

    void failed(int index, FairflowException cause);
}
