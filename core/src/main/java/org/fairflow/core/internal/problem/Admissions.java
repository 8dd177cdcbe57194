package org.fairflow.core.internal.problem;

import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.StreamingTraffic;
import org.fairflow.core.internal.model.Admission;

/** Gives the tunnels of a Cross-protect model their rules of admission. */
public final class Admissions {
    private Admissions() {}

    public static Admission of(CrossProtect model, Link tunnel) {
        return new Admission(
                tunnel.capacity(),
                model.minFairRate(),
                model.maxPriorityLoad(),
                model.streaming().map(StreamingTraffic::rate).orElse(0.0));
    }
}
