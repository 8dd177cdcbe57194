package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;
import java.util.List;

/** What an analysis finds: sums over the states of the streaming flows, weighted by their probabilities. */
final class Averages {
    final double[] elasticFlows;
    final double[] elasticCarried;
    final double[] streams;

    /** The blocking by the fair rate, (6) or the left of (16). */
    double blocking;

    /** The right of (16). */
    double bound;

    /** The probability that a streaming flow is sent to a tunnel at its limit of priority load. */
    double priorityBlocking;

    /** The probability that a streaming flow is refused for the fair rate and not for the priority load. */
    double streamsFairRateBlocking;

    /** The blocking if all tunnels were one, with all their capacity and places. No routing does better. */
    double pooledBlocking;

    /** The mean number of elastic flows in that one tunnel. */
    double pooledFlows;

    /** How far the blocking may be from that of the paper's equations, where they were not solved in full. */
    double shortfall;

    Averages(int tunnels) {
        elasticFlows = new double[tunnels];
        elasticCarried = new double[tunnels];
        streams = new double[tunnels];
    }

    /** Returns the mean size of an admitted elastic flow over its mean duration, or 0 if none is admitted. */
    double throughput() {
        double flows = Arrays.stream(elasticFlows).sum();
        return flows > 0 ? Arrays.stream(elasticCarried).sum() / flows : 0;
    }

    /** Adds a state of tunnels that share their flows, given the blocking in it. */
    void addState(double weight, List<Tunnel> tunnels, int[] state, double stateBlocking) {
        double atLimit = 0;
        double speed = 0;
        long places = 0;
        for (int i = 0; i < state.length; i++) {
            Tunnel tunnel = tunnels.get(i);
            streams[i] += weight * state[i];
            atLimit += tunnel.atPriorityLimit(state[i]) ? tunnel.offer().share() : 0;
            speed += tunnel.queue(state[i]).speed();
            places += tunnel.queue(state[i]).places();
        }
        addBlocking(weight, stateBlocking, Math.min(1, atLimit));
        ElasticOccupancy pooled = ElasticOccupancy.alone(new ElasticQueue(speed, places));
        pooledBlocking += weight * pooled.blocking();
        pooledFlows += weight * pooled.meanFlows();
    }

    /** Adds a state in which the share {@code atLimit} of streaming flows go to a tunnel at its priority limit. */
    void addBlocking(double weight, double stateBlocking, double atLimit) {
        blocking += weight * stateBlocking;
        priorityBlocking += weight * atLimit;
        streamsFairRateBlocking += weight * stateBlocking * (1 - atLimit);
    }

    /** Adds the elastic flows of the tunnel at {@code index} while it holds so many streaming flows. */
    void addElastic(double weight, int index, Tunnel tunnel, int streamCount, ElasticOccupancy occupancy) {
        double residual = tunnel.queue(streamCount).speed() * tunnel.offer().elasticLoad();
        elasticFlows[index] += weight * occupancy.meanFlows();
        elasticCarried[index] += weight * occupancy.busy() * residual;
    }

    /** Solves one state of tunnels that share their flows, adds all of it, and returns its blocking. */
    double solveAndAdd(double weight, List<Tunnel> tunnels, int[] state) {
        ElasticOccupancy[] occupancies = BalancedRouting.occupancies(Tunnel.queues(tunnels, state));
        addState(weight, tunnels, state, occupancies[0].blocking());
        for (int i = 0; i < state.length; i++) {
            addElastic(weight, i, tunnels.get(i), state[i], occupancies[i]);
        }
        return occupancies[0].blocking();
    }
}
