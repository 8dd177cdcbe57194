package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.markov.internal.timing.MarkovTimings;

/** Tunnels that share elastic and streaming flows, by (11) to (16) over every likely state of the streaming flows. */
final class CoupledTunnels implements Analysis {
    /** The tails to try, from the one that loses nothing. */
    private static final double[] TAILS = {FULL_TAIL, 1e-30, 1e-15};

    private static final double QUICK_SECONDS = 0.3;

    /** Three doubles a state in a quarter of a 256 MB heap. A fixed limit keeps results the same on every machine. */
    private static final double MAX_STATES = 2.5e6;

    /** The balance equations are solved well past the tolerance, as the error of the iteration is only estimated. */
    private static final double SAFETY = 1e-3;

    private final List<Offer> offers;
    private final double tail;
    private final double tolerance;
    private final double states;
    private final double seconds;
    private final long maxSweeps;

    private CoupledTunnels(List<Offer> offers, double places, double tail, Options options) {
        this.offers = offers;
        this.tail = tail;
        tolerance = Math.max(1e-12, SAFETY * options.tolerance());
        double product = 1;
        double linesPerState = 0;
        double flows = 0;
        for (Offer offer : offers) {
            double rows = offer.mostStreams(tail) + 1.0;
            product *= rows;
            linesPerState += 1 / rows;
            flows += Math.min(rows, offer.erlangs());
        }
        states = product;
        double perLine = BalancedRouting.blockingSeconds(offers.size(), places);
        double elastic = states
                * (MarkovTimings.COUPLED_STATE
                        + 1.5 * (MarkovTimings.COUPLED_PLACE * places + linesPerState * perLine));
        double sweep = states * offers.size() * MarkovTimings.COUPLED_NEIGHBOUR;
        seconds = elastic + sweep * (20 + 3 * flows);
        maxSweeps = (long) Math.min((Plan.budget(options) - elastic) / sweep, 1000 * (1 + flows));
    }

    /** Returns the analysis with the longest tail that is quick or else fits the budget, if any does. */
    static Optional<Analysis> within(List<Offer> offers, double places, Options options) {
        for (double tail : TAILS) {
            CoupledTunnels analysis = new CoupledTunnels(offers, places, tail, options);
            double allowed = tail == FULL_TAIL ? Math.min(QUICK_SECONDS, Plan.budget(options)) : Plan.budget(options);
            if (analysis.states <= MAX_STATES && analysis.seconds <= allowed) {
                return Optional.of(analysis);
            }
        }
        return Optional.empty();
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Averages solve() {
        List<Tunnel> tunnels = Tunnel.all(offers, tail);
        StreamingStates lattice = new StreamingStates(tunnels);
        double[] blocking = new double[lattice.size];
        double[] acceptance = new double[lattice.size];
        int longest = 0;
        for (int i = 1; i < tunnels.size(); i++) {
            longest = lattice.tops[i] > lattice.tops[longest] ? i : longest;
        }
        alongLines(tunnels, lattice, longest, (index, streams, occupancy) -> {
            blocking[index] = occupancy.blocking();
            acceptance[index] = occupancy.acceptance();
        });
        double[] erlangs = offers.stream().mapToDouble(Offer::erlangs).toArray();
        StreamingChain chain = new StreamingChain(lattice, erlangs, acceptance);
        double error = chain.converge(tolerance, maxSweeps);
        Averages averages = average(tunnels, lattice, chain.probabilities(), blocking);
        // Where the bound is tight, rounding could leave it a hair below the blocking.
        averages.bound = Math.max(averages.blocking, bound(tunnels, lattice, blocking));
        boolean cut = tunnels.stream().anyMatch(t -> !t.atPriorityLimit(t.top()));
        averages.shortfall = error * averages.blocking + (cut ? tail : 0);
        return averages;
    }

    private static Averages average(
            List<Tunnel> tunnels, StreamingStates lattice, double[] probabilities, double[] blocking) {
        Averages averages = new Averages(tunnels.size());
        int[] state = new int[tunnels.size()];
        for (int index = 0; index < lattice.size; index++, lattice.advance(state)) {
            averages.addState(probabilities[index], tunnels, state, blocking[index]);
        }
        for (int i = 0; i < tunnels.size(); i++) {
            int axis = i;
            alongLines(
                    tunnels,
                    lattice,
                    axis,
                    (index, streams, occupancy) ->
                            averages.addElastic(probabilities[index], axis, tunnels.get(axis), streams, occupancy));
        }
        return averages;
    }

    /** Returns the right of (16). */
    private static double bound(List<Tunnel> tunnels, StreamingStates lattice, double[] blocking) {
        LogConcave[] productForm = Tunnel.productForm(tunnels);
        double[][] factors = new double[productForm.length][];
        Arrays.setAll(factors, i -> productForm[i].probabilities(lattice.tops[i] + 1));
        double bound = 0;
        int[] state = new int[factors.length];
        for (int index = 0; index < lattice.size; index++, lattice.advance(state)) {
            double term = blocking[index];
            for (int i = 0; i < state.length; i++) {
                term *= factors[i][state[i]];
            }
            bound += term;
        }
        return bound;
    }

    /** Visits one tunnel's occupancy in every state. States that differ only in that tunnel share the convolution. */
    private static void alongLines(List<Tunnel> tunnels, StreamingStates lattice, int axis, Visitor visitor) {
        Tunnel tunnel = tunnels.get(axis);
        int[] state = new int[tunnels.size()];
        for (int index = 0; index < lattice.size; index++, lattice.advance(state)) {
            if (state[axis] == 0) {
                OtherTunnels others = BalancedRouting.without(Tunnel.queues(tunnels, state), axis, (int)
                        tunnel.queue(0).places());
                for (int streams = 0; streams <= tunnel.top(); streams++) {
                    visitor.visit(index + streams * lattice.strides[axis], streams, others.with(tunnel.queue(streams)));
                }
            }
        }
    }

    private interface Visitor {
        void visit(int index, int streams, ElasticOccupancy occupancy);
    }
}
