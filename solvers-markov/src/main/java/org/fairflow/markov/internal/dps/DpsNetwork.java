package org.fairflow.markov.internal.dps;

import java.util.Arrays;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * One component seen as nodes of discriminatory processor sharing, one for each link and cut, each alone with its
 * classes. As in section 4.2 of Lieshout (2007), a class gets the delay of its slowest node, or of its rate limit.
 */
final class DpsNetwork {
    /** Which system the nodes solve. */
    enum Regime {
        EXPONENTIAL,
        SEPARATE_TIME_SCALES,
        EQUAL_WEIGHTS
    }

    /** Throughputs by class, with absolute errors. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Estimate(double[] throughputs, double[] errors) {}

    private static final double ROUNDING = 1 + 1e-14;

    private final Component component;
    private final FlowGroups groups;
    private final Polytope polytope;
    private final double[] loneDelays;
    private final int[] nodes;
    private final boolean exact;

    DpsNetwork(Component component, FlowGroups groups, Polytope polytope) {
        this.component = component;
        this.groups = groups;
        this.polytope = polytope;
        loneDelays = new double[groups.count()];
        for (int i = 0; i < loneDelays.length; i++) {
            loneDelays[i] = 1 / groups.rateLimit(i);
            SparseVector route = polytope.route(i);
            for (int k = 0; k < route.size(); k++) {
                loneDelays[i] = Math.max(loneDelays[i], route.costs()[k] / polytope.capacity(route.indices()[k]));
            }
        }
        int only = onlyBottleneck();
        exact = only >= 0;
        nodes = new int[exact ? 1 : polytope.constraintCount()];
        Arrays.setAll(nodes, l -> exact ? only : l);
    }

    /** Returns the constraint that is the narrowest for every class, so that nothing else ever binds, or −1. */
    private int onlyBottleneck() {
        for (int l : polytope.route(0).indices()) {
            SparseVector users = polytope.users(l);
            boolean narrowest = users.size() == loneDelays.length;
            for (int i = 0; narrowest && i < loneDelays.length; i++) {
                narrowest = ROUNDING * users.costs()[i] / polytope.capacity(l) >= loneDelays[i];
            }
            if (narrowest) {
                return l;
            }
        }
        return -1;
    }

    Component component() {
        return component;
    }

    /** Returns whether the component is a single node. */
    boolean exact() {
        return exact;
    }

    /** Returns the size of each node's linear system. */
    int[] unknowns(Regime regime) {
        int[] unknowns = new int[nodes.length];
        Arrays.setAll(unknowns, k -> node(nodes[k], regime).unknowns());
        return unknowns;
    }

    /** Measures everything in the node's capacity, of which a flow takes its cost times its rate. */
    private DpsNode node(int constraint, Regime regime) {
        int[] classes = polytope.users(constraint).indices();
        double[] costs = polytope.users(constraint).costs();
        double[] loads = new double[classes.length];
        double[] weights = groups.shares(classes, costs);
        double[] sizes = new double[classes.length];
        double[] scales = new double[classes.length];
        for (int k = 0; k < classes.length; k++) {
            loads[k] = costs[k] * component.load(classes[k]);
            weights[k] = regime == Regime.EQUAL_WEIGHTS ? 1 : costs[k] * weights[k];
            sizes[k] = costs[k] * component.meanSize(classes[k]);
            scales[k] = regime == Regime.SEPARATE_TIME_SCALES ? 1 / component.meanSize(classes[k]) : 0;
        }
        return new DpsNode(polytope.capacity(constraint), loads, weights, sizes, scales);
    }

    /**
     * Solves every node. The error is the gap to the opposite guess, that a flow waits at all its nodes in turn. A class
     * takes the largest relative gap of those it shares a node with, since their queues slow it too.
     */
    Estimate solve(Regime regime) {
        double[] slowest = loneDelays.clone();
        double[] inTurn = loneDelays.clone();
        for (int l : nodes) {
            SparseVector users = polytope.users(l);
            double[] delays = node(l, regime).delays();
            for (int k = 0; k < delays.length; k++) {
                int i = users.indices()[k];
                slowest[i] = Math.max(slowest[i], users.costs()[k] * delays[k]);
                inTurn[i] += users.costs()[k] * (delays[k] - 1 / polytope.capacity(l));
            }
        }
        double[] errors = new double[slowest.length];
        for (int l = 0; !exact && l < nodes.length; l++) {
            double gap = Math.ulp(1.0);
            for (int i : polytope.users(l).indices()) {
                gap = Math.max(gap, 1 - slowest[i] / inTurn[i]);
            }
            for (int i : polytope.users(l).indices()) {
                errors[i] = Math.max(errors[i], gap / slowest[i]);
            }
        }
        Arrays.setAll(slowest, i -> 1 / slowest[i]);
        return new Estimate(slowest, errors);
    }
}
