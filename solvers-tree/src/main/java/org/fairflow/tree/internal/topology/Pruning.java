package org.fairflow.tree.internal.topology;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the links of a forest that can hold a flow back, and the rate limits that can. A link cannot if an ancestor is no
 * larger, or if its children together are no larger and no class enters at it. A limit cannot if it exceeds a capacity on
 * the route. Neither then has a say in the grid, and a root that goes leaves independent trees.
 */
public final class Pruning {
    private final Forest forest;
    private final boolean[] kept;
    private final boolean[] limited;

    /** The nearest link at or above each link that no ancestor undercuts. */
    private final int[] host;

    private final double[] mostDemand;

    public Pruning(Forest forest) {
        this.forest = forest;
        kept = new boolean[forest.parent.length];
        limited = new boolean[forest.entry.length];
        host = new int[kept.length];
        mostDemand = new double[kept.length];
    }

    /** Prunes at the given capacities, allocating nothing, and returns whether the outcome differs from the last. */
    public boolean update(double[] capacities) {
        for (int l : forest.order) {
            int above = hostAbove(l);
            host[l] = above != NONE && capacities[above] <= capacities[l] ? above : l;
            mostDemand[l] = 0;
        }
        boolean changed = false;
        for (int i = 0; i < limited.length; i++) {
            int link = host[forest.entry[i]];
            mostDemand[link] = Double.POSITIVE_INFINITY;
            changed |= set(limited, i, forest.limit[i] <= capacities[link]);
        }
        for (int k = forest.order.length - 1; k >= 0; k--) {
            int l = forest.order[k];
            changed |= set(kept, l, mostDemand[l] > capacities[l]);
            if (hostAbove(l) != NONE) {
                mostDemand[hostAbove(l)] += Math.min(mostDemand[l], capacities[l]);
            }
        }
        return changed;
    }

    /** Prunes at the given capacities and returns the trees that are left. */
    public List<Tree> trees(double[] capacities) {
        update(capacities);
        int[] above = new int[kept.length];
        int[] size = new int[kept.length];
        for (int l : forest.order) {
            int parent = forest.parent[l];
            above[l] = parent == NONE || kept[parent] ? parent : above[parent];
        }
        for (int k = forest.order.length - 1; k >= 0; k--) {
            int l = forest.order[k];
            size[l] += kept[l] ? 1 : 0;
            if (above[l] != NONE) {
                size[above[l]] += size[l];
            }
        }
        int[] place = postorder(above, size);
        int[] links = new int[kept.length];
        for (int l : forest.order) {
            if (kept[l]) {
                links[place[l]] = l;
            }
        }
        long[] classes = classesByPlace(place);
        List<Tree> trees = new ArrayList<>();
        int from = 0;
        for (int root : forest.order) {
            if (kept[root] && above[root] == NONE) {
                int start = place[root] + 1 - size[root];
                Tree tree = new Tree(
                        forest, Arrays.copyOfRange(links, start, place[root] + 1), countTo(classes, from, place[root]));
                for (int l = 0; l < tree.links(); l++) {
                    int link = tree.constraint[l];
                    tree.capacity[l] = capacities[link];
                    tree.parent[l] = link == root ? NONE : place[above[link]] - start;
                }
                for (int i = 0; i < tree.classes.length; i++, from++) {
                    int index = (int) classes[from];
                    tree.classes[i] = index;
                    tree.entry[i] = (int) (classes[from] >> Integer.SIZE) - start;
                    tree.limit[i] = limited[index] ? forest.limit[index] : Double.POSITIVE_INFINITY;
                }
                tree.limitStep = Steps.ofLimits(tree);
                trees.add(tree);
            }
        }
        return trees;
    }

    /** Numbers the kept links so that each subtree is a run that ends at its root. */
    private int[] postorder(int[] above, int[] size) {
        int[] place = new int[kept.length];
        int[] free = new int[kept.length];
        int next = 0;
        for (int l : forest.order) {
            if (kept[l] && above[l] == NONE) {
                free[l] = next;
                next += size[l];
            } else if (kept[l]) {
                free[l] = free[above[l]];
                free[above[l]] += size[l];
            }
            place[l] = free[l] + size[l] - 1;
        }
        return place;
    }

    private long[] classesByPlace(int[] place) {
        long[] keys = new long[limited.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ((long) place[host[forest.entry[i]]] << Integer.SIZE) + i;
        }
        Arrays.sort(keys);
        return keys;
    }

    private static int countTo(long[] classes, int from, int lastPlace) {
        int to = from;
        while (to < classes.length && classes[to] >> Integer.SIZE <= lastPlace) {
            to++;
        }
        return to - from;
    }

    private int hostAbove(int link) {
        return forest.parent[link] == NONE ? NONE : host[forest.parent[link]];
    }

    private static boolean set(boolean[] flags, int index, boolean value) {
        boolean changed = flags[index] != value;
        flags[index] = value;
        return changed;
    }
}
