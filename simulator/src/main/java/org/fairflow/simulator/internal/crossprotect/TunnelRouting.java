package org.fairflow.simulator.internal.crossprotect;

import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.CrossProtect.Policy;

/**
 * The choice of a tunnel for an arriving flow, by (8), (9) or (10) of the paper or by the simpler policies. All but random
 * routing choose among the tunnels that have room, and break ties at random.
 */
public final class TunnelRouting {
    private final Policy policy;
    private final TunnelState[] tunnels;
    private final UniformRandomProvider random;
    private final double[] weights;

    public TunnelRouting(Policy policy, TunnelState[] tunnels, UniformRandomProvider random) {
        this.policy = policy;
        this.tunnels = tunnels;
        this.random = random;
        weights = new double[tunnels.length];
    }

    /** Returns the index of a tunnel. If none has room, the flow is refused at the one that random routing gives. */
    public int choose() {
        if (tunnels.length == 1) {
            return 0;
        }
        int chosen = switch (policy) {
            case FAIR_RATE, GREEDY, SHORTEST_QUEUE -> best();
            case BALANCED -> byFreePlaces();
            case RANDOM -> -1;
        };
        return chosen >= 0 ? chosen : byCapacity();
    }

    private int best() {
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        int ties = 0;
        for (int i = 0; i < tunnels.length; i++) {
            if (tunnels[i].hasRoom()) {
                double score = score(tunnels[i]);
                if (score > highest) {
                    best = i;
                    highest = score;
                    ties = 1;
                } else if (score == highest && random.nextInt(++ties) == 0) {
                    best = i;
                }
            }
        }
        return best;
    }

    private double score(TunnelState tunnel) {
        if (policy == Policy.SHORTEST_QUEUE) {
            return -tunnel.elasticFlows();
        }
        if (policy == Policy.GREEDY) {
            return tunnel.nextFairRate();
        }
        // An idle tunnel has the fair rate of one with a single flow, and should win that tie.
        return tunnel.elasticFlows() == 0 ? Math.nextUp(tunnel.fairRate()) : tunnel.fairRate();
    }

    private int byFreePlaces() {
        for (int i = 0; i < tunnels.length; i++) {
            weights[i] = tunnels[i].hasRoom() ? tunnels[i].freePlaces() : 0;
        }
        return draw();
    }

    private int byCapacity() {
        for (int i = 0; i < tunnels.length; i++) {
            weights[i] = tunnels[i].capacity();
        }
        return draw();
    }

    /** Returns an index in proportion to its weight, or -1 if all are zero. */
    private int draw() {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double left = random.nextDouble() * total;
        int drawn = -1;
        for (int i = 0; i < weights.length && left >= 0; i++) {
            if (weights[i] > 0) {
                drawn = i;
                left -= weights[i];
            }
        }
        return drawn;
    }
}
