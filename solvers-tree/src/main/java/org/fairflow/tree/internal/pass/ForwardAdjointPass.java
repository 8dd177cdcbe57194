package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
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

    /** Whether each node must be formed anew. */
    final boolean[] stale;

    private Loads previous;
    private final boolean[] resized;

    /** On several threads small subtrees are tasks, and the calling thread does the trunk above them. Both are from the top. */
    private int[] tasks = {};

    private int[] trunk = {};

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
    void finish(Workspaces spaces) {}

    /** Takes note of new loads, before the pass up. */
    void prepare() {}

    /** Returns whether a link must be formed anew although its subtree is as it was. */
    boolean outdated(int link) {
        return false;
    }

    /** Returns whether the pass down that is under way needs a node's subtree. */
    boolean wanted(int node) {
        return true;
    }

    /** Changes a capacity to one that leaves the pruning and the grid as they are. */
    public final void resize(int link, double newCapacity) {
        resized[link] |= capacity[link] != newCapacity;
        capacity[link] = newCapacity;
    }

    @Override
    public final void run(double[] classLoads, int offset, Workspaces spaces) {
        ascend(classLoads, offset, spaces);
        descend(spaces);
        finish(spaces);
    }

    /** Runs the pass up alone. */
    public final void ascend(double[] classLoads, int offset, Workspaces spaces) {
        read(classLoads, offset);
        if (!spaces.parallel()) {
            upTo(nodes.root(), spaces.get(0));
            return;
        }
        divide(spaces.workers().threads());
        spaces.workers().forEach(tasks.length, (task, worker) -> upTo(tasks[task], spaces.get(worker)));
        for (int k = trunk.length - 1; k >= 0; k--) {
            if (stale[trunk[k]]) {
                up(trunk[k], spaces.get(0));
            }
        }
    }

    /** Runs a pass down, after the pass up with the same workspaces. */
    final void descend(Workspaces spaces) {
        if (!spaces.parallel()) {
            downFrom(nodes.root(), spaces.get(0));
            return;
        }
        for (int node : trunk) {
            if (wanted(node)) {
                down(node, spaces.get(0));
            }
        }
        spaces.workers().forEach(tasks.length, (task, worker) -> downFrom(tasks[task], spaces.get(worker)));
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
        prepare();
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
            case LINK -> stale[left] || !loads.sameLink(previous, nodes.link[node]) || outdated(nodes.link[node]);
        };
    }

    private void upTo(int top, Workspace space) {
        for (int node = nodes.first[top]; node <= top; node++) {
            if (stale[node]) {
                up(node, space);
            }
        }
    }

    final void downFrom(int top, Workspace space) {
        for (int node = top; node >= nodes.first[top]; node--) {
            if (wanted(node)) {
                down(node, space);
            } else {
                node = nodes.first[node];
            }
        }
    }

    private void divide(int threads) {
        int largest = nodes.size() / (TASKS_PER_THREAD * threads);
        IntArrayList small = new IntArrayList();
        IntArrayList large = new IntArrayList();
        for (int node = nodes.root(); node != NONE; node--) {
            if (node - nodes.first[node] <= largest) {
                small.add(node);
                node = nodes.first[node];
            } else {
                large.add(node);
            }
        }
        tasks = small.toArray();
        trunk = large.toArray();
    }
}
