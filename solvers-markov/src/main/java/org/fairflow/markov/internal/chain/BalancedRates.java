package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.markov.internal.allocation.WaterFilling;

/**
 * Balanced fairness over the groups: φᵢ(n) = Φ(n − eᵢ)/Φ(n), with Φ(n) the least value at which those rates fit the
 * polytope and the rate limits. It keeps log Φ of every state below one that was asked for.
 */
final class BalancedRates implements Allocator {
    private final FlowGroups groups;
    private final Polytope polytope;
    private final PackedState lattice;
    private final int maxStates;
    private final StateIndex known = new StateIndex(1024);
    private final double[] below;
    private double[] logBalance = new double[1024];
    private long[] pending = new long[64];

    private BalancedRates(FlowGroups groups, Polytope polytope, int maxStates) {
        this.groups = groups;
        this.polytope = polytope;
        this.maxStates = maxStates;
        lattice = new PackedState(groups.count());
        below = new double[groups.count()];
        known.add(0);
    }

    /** Returns an allocator that throws {@link LimitException} rather than keep more than {@code maxStates} states. */
    static Allocator of(FlowGroups groups, Polytope polytope, int maxStates) {
        double[] shares = new double[groups.count()];
        for (int g = 0; g < shares.length; g++) {
            if (polytope.route(g).size() > 1 || Double.isFinite(groups.rateLimit(g))) {
                return new BalancedRates(groups, polytope, maxStates);
            }
            shares[g] = 1 / polytope.route(g).costs()[0];
        }
        return new WaterFilling(groups, polytope, shares); // processor sharing on each link
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        long state = 0;
        for (int g = 0; g < below.length; g++) {
            state += flows[g] * lattice.unit(g);
        }
        double logHere = logBalance(state);
        for (int g = 0; g < below.length; g++) {
            rates[g] = flows[g] == 0 ? 0 : Math.exp(logBalance(state - lattice.unit(g)) - logHere);
        }
    }

    private double logBalance(long state) {
        int depth = 0;
        pending[0] = state;
        while (known.find(state) < 0) {
            long missing = gather(pending[depth]);
            if (missing < 0) {
                store(pending[depth--]);
            } else {
                pending = ++depth == pending.length ? Arrays.copyOf(pending, 2 * depth) : pending;
                pending[depth] = missing;
            }
        }
        return logBalance[known.find(state)];
    }

    /** Reads the values below a state, and returns a state that has none yet, or −1. */
    private long gather(long state) {
        for (int g = 0; g < below.length; g++) {
            below[g] = Double.NEGATIVE_INFINITY;
            if (lattice.flows(state, g) > 0) {
                int number = known.find(state - lattice.unit(g));
                if (number < 0) {
                    return state - lattice.unit(g);
                }
                below[g] = logBalance[number];
            }
        }
        return -1;
    }

    private void store(long state) {
        if (known.size() >= maxStates) {
            throw new LimitException("the balance function needs more than " + maxStates + " states; use simulation");
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : below) {
            largest = Math.max(largest, value);
        }
        double limited = 0;
        for (int g = 0; g < below.length; g++) {
            below[g] = Math.exp(below[g] - largest);
            limited = below[g] > 0
                    ? Math.max(limited, below[g] / (lattice.flows(state, g) * groups.rateLimit(g)))
                    : limited;
        }
        int number = known.add(state);
        logBalance = number == logBalance.length ? Arrays.copyOf(logBalance, number + number / 2) : logBalance;
        logBalance[number] = largest + Math.log(Math.max(limited, polytope.of(below)));
    }
}
