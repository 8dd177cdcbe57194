package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.Arrays;

/**
 * The router's table of admitted flows and their tunnels. Their packets pass whatever the measurements say. An entry
 * lapses when its flow has been silent for the time-out, and the flow's next packet must then be admitted afresh.
 */
final class ProtectedFlows {
    static final int UNPROTECTED = -1;

    private final double timeout;
    private int[] tunnels = new int[0];
    private double[] lastSeen = new double[0];

    ProtectedFlows(double timeout) {
        this.timeout = timeout;
    }

    void protect(Flow flow, int tunnel, double now) {
        if (flow.id >= tunnels.length) {
            tunnels = Arrays.copyOf(tunnels, 2 * flow.id + 16);
            lastSeen = Arrays.copyOf(lastSeen, tunnels.length);
        }
        tunnels[flow.id] = tunnel;
        lastSeen[flow.id] = now;
    }

    /**
     * Returns the tunnel of a flow that was once admitted and renews its entry, or {@link #UNPROTECTED} if that has
     * lapsed. A flow with packets waiting is not silent.
     */
    int renew(Flow flow, double now) {
        if (now - lastSeen[flow.id] > timeout && flow.backlog.size() == 0) {
            return UNPROTECTED;
        }
        lastSeen[flow.id] = now;
        return tunnels[flow.id];
    }
}
