package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.PoissonDemand;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.DistinctDemands;

/** Balanced fairness over the distinct demands of each node, with nothing trimmed. */
public final class SparsePass extends BalancedPass {
    private final DistinctDemands demands;
    private final double[][] mass;
    private final double[][] adjoint;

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
            case LINK -> linkDown(node);
        }
    }

    private void sourceUp(int node) {
        int g = nodes.left[node];
        PoissonDemand.flows(g == nodes.right[node] ? 0 : loads.ofGroup[g] / nodes.groupLimit[g], mass[node]);
    }

    private void sourceDown(int node) {
        int g = nodes.left[node];
        if (g < nodes.right[node]) {
            double expected = 0;
            for (int k = 1; k < mass[node].length; k++) {
                expected += mass[node][k - 1] * adjoint[node][k];
            }
            groupDelay[g] = expected / nodes.groupLimit[g];
        }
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
        mass[node][in.length] = saturate(l, sum, room / slack(l));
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

    @Override
    double massWithinLimit(int group) {
        int input = nodes.left[nodes.root()];
        double within = 0;
        double all = 0;
        for (int k = 0; k < mass[input].length; k++) {
            all += mass[input][k];
            within += DistinctDemands.fits(demands.of[input][k] + nodes.groupLimit[group], capacity[0])
                    ? 0
                    : mass[input][k];
        }
        return within / all;
    }
}
