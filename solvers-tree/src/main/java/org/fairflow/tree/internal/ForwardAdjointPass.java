package org.fairflow.tree.internal;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;

/**
 * A pass up a circuit and a pass down. A node depends only on its subtree, so the way up skips the nodes under which
 * nothing has changed since the last point, and subtrees run on separate threads, with no effect on any result.
 */
abstract class ForwardAdjointPass implements Evaluation {
    private static final int TASKS_PER_THREAD = 8;

    final ConvolutionTree circuit;
    final Tree tree;
    final double[] capacity;
    Loads loads;

    private Loads previous;
    private final boolean[] resized;
    private final boolean[] stale;

    ForwardAdjointPass(ConvolutionTree circuit) {
        this.circuit = circuit;
        tree = circuit.tree;
        capacity = tree.capacity.clone();
        loads = new Loads(circuit);
        previous = new Loads(circuit);
        resized = new boolean[tree.links()];
        Arrays.fill(resized, true);
        stale = new boolean[circuit.size()];
    }

    /** Forms a node's distribution from those below it. */
    abstract void up(int node, Workspace space);

    /** Passes a node's adjoint to the nodes below it, or at a source turns it into results. */
    abstract void down(int node, Workspace space);

    /** Completes the results after the pass down. */
    void finish() {}

    /** Changes a capacity to one that leaves the pruning and the grid as they are. */
    final void resize(int link, double newCapacity) {
        resized[link] |= capacity[link] != newCapacity;
        capacity[link] = newCapacity;
    }

    @Override
    public final void run(double[] classLoads, int offset, WorkerPool crew) {
        if (crew.threads() == 1) {
            ascend(classLoads, offset, crew.space(0));
            downFrom(circuit.root(), crew.space(0));
        } else {
            read(classLoads, offset);
            runOnThreads(crew);
        }
        finish();
    }

    /** Runs the pass up alone. */
    final void ascend(double[] classLoads, int offset, Workspace space) {
        read(classLoads, offset);
        upTo(circuit.root(), space);
    }

    /** Returns how many nodes the last pass up formed anew. */
    final int recomputed() {
        int count = 0;
        for (boolean formed : stale) {
            count += formed ? 1 : 0;
        }
        return count;
    }

    private void read(double[] classLoads, int offset) {
        Loads next = previous;
        previous = loads;
        loads = next;
        loads.read(classLoads, offset);
        for (int node = 0; node < stale.length; node++) {
            stale[node] = resized[circuit.link[node]] || inputsChanged(node);
        }
        Arrays.fill(resized, false);
    }

    private boolean inputsChanged(int node) {
        int left = circuit.left[node];
        return switch (circuit.kind[node]) {
            case SOURCE -> !loads.sameGroups(previous, left, circuit.right[node]);
            case SUM -> stale[left] || stale[circuit.right[node]];
            case LINK -> stale[left] || !loads.sameLink(previous, circuit.link[node]);
        };
    }

    private void upTo(int top, Workspace space) {
        for (int node = circuit.first[top]; node <= top; node++) {
            if (stale[node]) {
                up(node, space);
            }
        }
    }

    private void downFrom(int top, Workspace space) {
        for (int node = top; node >= circuit.first[top]; node--) {
            down(node, space);
        }
    }

    /** Small subtrees are tasks. The trunk above them is done by the calling thread. */
    private void runOnThreads(WorkerPool crew) {
        int largest = circuit.size() / (TASKS_PER_THREAD * crew.threads());
        int[] tops = new int[circuit.size()];
        int[] trunk = new int[circuit.size()];
        int topCount = 0;
        int trunkCount = 0;
        for (int node = circuit.root(); node != NONE; node--) {
            if (node - circuit.first[node] <= largest) {
                tops[topCount++] = node;
                node = circuit.first[node];
            } else {
                trunk[trunkCount++] = node;
            }
        }
        crew.forEach(topCount, (task, worker) -> upTo(tops[task], crew.space(worker)));
        for (int k = trunkCount - 1; k >= 0; k--) {
            up(trunk[k], crew.space(0));
        }
        for (int k = 0; k < trunkCount; k++) {
            down(trunk[k], crew.space(0));
        }
        crew.forEach(topCount, (task, worker) -> downFrom(tops[task], crew.space(worker)));
    }
}
