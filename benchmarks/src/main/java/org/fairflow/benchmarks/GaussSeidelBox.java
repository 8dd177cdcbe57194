package org.fairflow.benchmarks;

import org.fairflow.core.internal.problem.Problem;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FairAllocators;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * Plain Gauss-Seidel for three classes of equal load and unit size, on a cube of states. Rates are tabulated, a border of
 * zeros saves every branch, and it starts from geometric tails of about the right length.
 */
final class GaussSeidelBox {
    private static final double FIRST_TAIL = 0.78;

    private final int side;
    private final int row;
    private final int plane;
    private final double load;
    private final double[] probabilities;
    private final double[] stays;
    private final double[][] departures;

    GaussSeidelBox(Problem problem, int side) {
        this.side = side;
        row = side + 2;
        plane = row * row;
        load = problem.loads()[0];
        probabilities = new double[plane * row];
        stays = new double[probabilities.length];
        departures = new double[3][probabilities.length];
        Allocator allocator = FairAllocators.of(FlowGroups.of(problem));
        double[] rates = new double[3];
        for (int state = 0; state < side * side * side; state++) {
            int[] flows = {state % side, state / side % side, state / side / side};
            int at = index(flows[0], flows[1], flows[2]);
            allocator.allocate(flows, rates);
            double out = 0;
            for (int i = 0; i < 3; i++) {
                departures[i][at] = rates[i];
                out += rates[i] + (flows[i] < side - 1 ? load : 0);
            }
            stays[at] = 1 / out;
            probabilities[at] = Math.pow(FIRST_TAIL, flows[0] + flows[1] + flows[2]);
        }
    }

    private int index(int first, int second, int third) {
        return (first + 1) + (second + 1) * row + (third + 1) * plane;
    }

    void sweep() {
        double[] p = probabilities;
        double[] first = departures[0];
        double[] second = departures[1];
        double[] third = departures[2];
        for (int line = 0; line < side * side; line++) {
            int start = index(0, line % side, line / side);
            double previous = 0;
            for (int at = start; at < start + side; at++) {
                double others = load * (p[at - row] + p[at - plane])
                        + first[at + 1] * p[at + 1]
                        + second[at + row] * p[at + row]
                        + third[at + plane] * p[at + plane];
                previous = others * stays[at] + load * stays[at] * previous;
                p[at] = previous;
            }
        }
    }

    double[] meanFlows() {
        double mass = 0;
        double[] flows = new double[3];
        for (int at = 0; at < probabilities.length; at++) {
            int second = at / row % row - 1;
            int third = at / plane - 1;
            mass += probabilities[at];
            flows[0] += (at % row - 1) * probabilities[at];
            flows[1] += second * probabilities[at];
            flows[2] += third * probabilities[at];
        }
        return new double[] {flows[0] / mass, flows[1] / mass, flows[2] / mass};
    }
}
