package org.fairflow.simulator.internal.sampling;

import java.util.Arrays;
import java.util.BitSet;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * The reduced-load approximation of each class's mean flows, in which links thin their classes independently. One link
 * may be held full, which gives the typical state in which it blocks. It is too rough to be an answer, and only guides
 * the sampling.
 */
final class ReducedLoads {
    private static final int MOST_ROUNDS = 25;

    /** A link whose factors move by less than this many relative deviations of its traffic does not disturb its neighbours. */
    private static final double SETTLED = 0.1;

    private final LossNetwork network;
    private final LinkGrid[] grids;

    /** By link and kind, and their product by class. */
    private final double[][] factors;

    private final double[] products;
    private double seconds;

    private ReducedLoads(LossNetwork network, LinkGrid[] grids, double[][] factors, double[] products) {
        this.network = network;
        this.grids = grids;
        this.factors = factors;
        this.products = products;
    }

    static ReducedLoads of(LossNetwork network) {
        LinkGrid[] grids = Arrays.stream(network.userDemands).map(LinkGrid::new).toArray(LinkGrid[]::new);
        double[][] factors =
                Arrays.stream(grids).map(grid -> ones(grid.kinds())).toArray(double[][]::new);
        ReducedLoads loads = new ReducedLoads(network, grids, factors, ones(network.classCount()));
        BitSet all = new BitSet();
        all.set(0, grids.length);
        loads.settle(all, -1, -1);
        return loads;
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns the loads given that a link has no room for a flow of one of its kinds. */
    ReducedLoads blocking(int link, int kind) {
        ReducedLoads loads = new ReducedLoads(network, grids, factors.clone(), products.clone());
        BitSet disturbed = new BitSet();
        disturbed.set(link);
        loads.settle(disturbed, link, kind);
        return loads;
    }

    LinkGrid grid(int link) {
        return grids[link];
    }

    double flows(int trafficClass) {
        return network.flows(trafficClass, products[trafficClass]);
    }

    /** Returns the counted time that these loads took. */
    double seconds() {
        return seconds;
    }

    /** Returns the erlangs that the other links leave to each kind of a link. */
    double[] offered(int link) {
        double[] erlangs = new double[grids[link].kinds()];
        for (int user = 0; user < network.users[link].length; user++) {
            int kind = grids[link].kindOf[user];
            erlangs[kind] += flows(network.users[link][user]) / factors[link][kind];
        }
        return erlangs;
    }

    private void settle(BitSet disturbed, int fullLink, int blockedKind) {
        for (int round = 0; round < MOST_ROUNDS && !disturbed.isEmpty(); round++) {
            for (int l = disturbed.nextSetBit(0); l >= 0; l = disturbed.nextSetBit(l + 1)) {
                disturbed.clear(l);
                double[] erlangs = offered(l);
                boolean slack = l != fullLink && grids[l].slack(erlangs);
                seconds +=
                        2 * SimulatorTimings.SAMPLED_HOP * network.users[l].length + (slack ? 0 : grids[l].seconds());
                update(
                        l,
                        slack ? ones(erlangs.length) : grids[l].factors(erlangs, l == fullLink ? blockedKind : -1),
                        disturbed);
            }
        }
    }

    private void update(int link, double[] next, BitSet disturbed) {
        double[] last = factors[link];
        boolean moved = false;
        for (int kind = 0; kind < next.length; kind++) {
            moved |= Math.abs(next[kind] / last[kind] - 1) > SETTLED * grids[link].deviation();
        }
        if (!moved) {
            return;
        }
        factors[link] = next;
        for (int user = 0; user < network.users[link].length; user++) {
            int i = network.users[link][user];
            int kind = grids[link].kindOf[user];
            products[i] *= next[kind] / last[kind];
            for (int l : network.routes[i]) {
                disturbed.set(l);
            }
            seconds += SimulatorTimings.SAMPLED_HOP * 2 * network.routes[i].length;
        }
    }
}
