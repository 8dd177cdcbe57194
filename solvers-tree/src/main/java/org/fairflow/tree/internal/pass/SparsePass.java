package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Saturation;

/** Balanced fairness over the distinct demands of each node, with nothing trimmed. */
public final class SparsePass extends BalancedPass {
    private final DistinctDemands demands;
    private final double[][] mass;
    private final double[][] adjoint;

    /** Z for each link. */
    private final double[] total;

    private final double[] overflows;

    public SparsePass(DistinctDemands demands) {
        super(demands.nodes);
        this.demands = demands;
        mass = new double[nodes.size()][];
        adjoint = new double[nodes.size()][];
        for (int node = 0; node < mass.length; node++) {
            mass[node] = new double[demands.of[node].length];
            adjoint[node] = new double[mass[node].length];
        }
        Arrays.fill(adjoint[nodes.root()], 1);
        total = new double[tree.links()];
        overflows = new double[tree.forest.lone ? nodes.groups() : 0];
    }

    @Override
    void up(int node, Workspace space) {
        switch (nodes.kind[node]) {
            case SOURCE -> sourceUp(node);
            case SUM -> sumUp(node);
            case LINK -> linkUp(node);
        }
    }

    @Override
    void down(int node, Workspace space) {
        switch (nodes.kind[node]) {
            case SOURCE -> sourceDown(node);
            case SUM -> sumDown(node);
            case LINK -> {
                if (testRate == 0) {
                    linkDown(node);
                } else {
                    testDown(node);
                }
            }
        }
    }

    private void sourceUp(int node) {
        int g = nodes.left[node];
        if (g == nodes.right[node]) {
            mass[node][0] = 1;
        } else {
            DemandRecursion.flows(loads.intensity(g), nodes.groupLines[g], mass[node]);
        }
    }

    private void sourceDown(int node) {
        int g = nodes.left[node];
        if (g < nodes.right[node]) {
            withOneMore[g] = withOneIdle(node, 1) / loads.idle(g);
        }
    }

    /** Returns Σ P(k) W(k + shift) over the numbers k of a source's flows, and for lines only the states with the first idle. */
    private double withOneIdle(int node, int shift) {
        int lines = nodes.groupLines[nodes.left[node]];
        double sum = 0;
        for (int k = 0; k + shift < mass[node].length; k++) {
            sum += mass[node][k] * (lines == 0 ? 1 : (double) (lines - k) / lines) * adjoint[node][k + shift];
        }
        return sum;
    }

    private void sumUp(int node) {
        double[] x = mass[nodes.left[node]];
        double[] y = mass[nodes.right[node]];
        double[] sum = mass[node];
        int[] target = demands.target[node];
        Arrays.fill(sum, 0);
        for (int j = 0, pair = 0; j < y.length; j++) {
            for (int i = 0, count = demands.fitting[node][j]; i < count; i++) {
                sum[target[pair++]] += x[i] * y[j];
            }
        }
    }

    private void sumDown(int node) {
        double[] x = mass[nodes.left[node]];
        double[] y = mass[nodes.right[node]];
        double[] byX = adjoint[nodes.left[node]];
        int[] target = demands.target[node];
        Arrays.fill(byX, 0);
        for (int j = 0, pair = 0; j < y.length; j++) {
            double byY = 0;
            for (int i = 0, count = demands.fitting[node][j]; i < count; i++) {
                double bySum = adjoint[node][target[pair++]];
                byX[i] += y[j] * bySum;
                byY += x[i] * bySum;
            }
            adjoint[nodes.right[node]][j] = byY;
        }
    }

    private void linkUp(int node) {
        int l = nodes.link[node];
        double[] in = mass[nodes.left[node]];
        double sum = 0;
        double room = 0;
        for (int k = 0; k < in.length; k++) {
            sum += in[k];
            room += (capacity[l] - demands.of[node][k]) * in[k];
        }
        System.arraycopy(in, 0, mass[node], 0, in.length);
        mass[node][in.length] = Saturation.mass(sum, room, loads.unlimited[l], slack(l));
        total[l] = sum + mass[node][in.length];
        TruncatedSequence.scale(mass[node], in.length + 1, 1 / total[l]);
    }

    private void linkDown(int node) {
        int l = nodes.link[node];
        double[] inner = adjoint[nodes.left[node]];
        double atCapacity = adjoint[node][inner.length];
        linkDelay[l] = atCapacity / slack(l);
        for (int k = 0; k < inner.length; k++) {
            double free = capacity[l] - demands.of[node][k];
            inner[k] = (adjoint[node][k] - atCapacity + linkDelay[l] * free) / total[l];
        }
    }

    private void testDown(int node) {
        int l = nodes.link[node];
        double[] inner = adjoint[nodes.left[node]];
        double most = DistinctDemands.beside(testRate, capacity[l]);
        linkPass[l] = 0;
        for (int k = 0; k < inner.length; k++) {
            inner[k] = demands.of[node][k] <= most ? adjoint[node][k] / total[l] : 0;
            linkPass[l] += inner[k] * mass[nodes.left[node]][k];
        }
    }

    /** For subscribers it takes a pass down, from the demands that leave no room, to the states with one line idle. */
    @Override
    double[] overflows(Workspace space) {
        int input = nodes.left[nodes.root()];
        double all = sumFrom(0);
        for (int source = 0; source <= input; source++) {
            int g = nodes.left[source];
            if (nodes.kind[source] == ConvolutionTree.Kind.SOURCE && g < nodes.right[source]) {
                int first = mass[input].length;
                while (first > 0
                        && !DistinctDemands.fits(demands.of[input][first - 1] + nodes.groupLimit[g], capacity[0])) {
                    first--;
                }
                overflows[g] = (nodes.groupLines[g] == 0 ? sumFrom(first) : idleFrom(first, source)) / all;
            }
        }
        return overflows;
    }

    @Override
    double occupied() {
        return sumFrom(1) / sumFrom(0);
    }

    private double sumFrom(int first) {
        double[] in = mass[nodes.left[nodes.root()]];
        double sum = 0;
        for (int k = first; k < in.length; k++) {
            sum += in[k];
        }
        return sum;
    }

    private double idleFrom(int first, int source) {
        int input = nodes.left[nodes.root()];
        Arrays.fill(adjoint[input], 0, first, 0);
        Arrays.fill(adjoint[input], first, adjoint[input].length, 1);
        for (int node = input; node > source; node--) {
            if (nodes.kind[node] == ConvolutionTree.Kind.SUM) {
                sumDown(node);
            }
        }
        return withOneIdle(source, 0);
    }
}
