package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;

/**
 * A pass up a convolution tree and a pass down. A node depends only on its subtree, so the way up skips the nodes under which
 * nothing has changed since the last point, and subtrees run on separate threads, with no effect on any result.
 */
public abstract class ForwardAdjointPass implements Evaluation {
    private static final int TASKS_PER_THREAD = 8;

    final ConvolutionTree nodes;
    final Tree tree;
    final double[] capacity;
    Loads loads;

    private Loads previous;
    private final boolean[] resized;
    private final boolean[] stale;

    ForwardAdjointPass(ConvolutionTree nodes) {
        this.nodes = nodes;
        tree = nodes.tree;
        capacity = tree.capacity.clone();
        loads = new Loads(nodes);
        previous = new Loads(nodes);
        resized = new boolean[tree.links()];
        Arrays.fill(resized, true);
        stale = new boolean[nodes.size()];
    }

    /** Forms a node's distribution from those below it. */
    abstract void up(int node, Workspace space);

    /** Passes a node's adjoint to the nodes below it, or at a source turns it into results. */
    abstract void down(int node, Workspace space);

    /** Completes the results after the pass down. */
    void finish() {}

    /** Changes a capacity to one that leaves the pruning and the grid as they are. */
    public final void resize(int link, double newCapacity) {
        resized[link] |= capacity[link] != newCapacity;
        capacity[link] = newCapacity;
    }

    @Override
    public final void run(double[] classLoads, int offset, Workspaces spaces) {
        if (!spaces.parallel()) {
            ascend(classLoads, offset, spaces.get(0));
            downFrom(nodes.root(), spaces.get(0));
        } else {
            read(classLoads, offset);
            runOnThreads(spaces);
        }
        finish();
    }

    /** Runs the pass up alone. */
    public final void ascend(double[] classLoads, int offset, Workspace space) {
        read(classLoads, offset);
        upTo(nodes.root(), space);
    }

    /** Returns how many nodes the last pass up formed anew. */
    public final int recomputed() {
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
            stale[node] = resized[nodes.link[node]] || inputsChanged(node);
        }
        Arrays.fill(resized, false);
    }

    private boolean inputsChanged(int node) {
        int left = nodes.left[node];
        return switch (nodes.kind[node]) {
            case SOURCE -> !loads.sameGroups(previous, left, nodes.right[node]);
            case SUM -> stale[left] || stale[nodes.right[node]];
            case LINK -> stale[left] || !loads.sameLink(previous, nodes.link[node]);
        };
    }

    private void upTo(int top, Workspace space) {
        for (int node = nodes.first[top]; node <= top; node++) {
            if (stale[node]) {
                up(node, space);
            }
        }
    }

    private void downFrom(int top, Workspace space) {
        for (int node = top; node >= nodes.first[top]; node--) {
            down(node, space);
        }
    }

    /** Small subtrees are tasks. The trunk above them is done by the calling thread. */
    private void runOnThreads(Workspaces spaces) {
        int largest = nodes.size() / (TASKS_PER_THREAD * spaces.workers().threads());
        int[] tops = new int[nodes.size()];
        int[] trunk = new int[nodes.size()];
        int topCount = 0;
        int trunkCount = 0;
        for (int node = nodes.root(); node != NONE; node--) {
            if (node - nodes.first[node] <= largest) {
                tops[topCount++] = node;
                node = nodes.first[node];
            } else {
                trunk[trunkCount++] = node;
            }
        }
        spaces.workers().forEach(topCount, (task, worker) -> upTo(tops[task], spaces.get(worker)));
        for (int k = trunkCount - 1; k >= 0; k--) {
            up(trunk[k], spaces.get(0));
        }
        for (int k = 0; k < trunkCount; k++) {
            down(trunk[k], spaces.get(0));
        }
        spaces.workers().forEach(topCount, (task, worker) -> downFrom(tops[task], spaces.get(worker)));
    }
}
