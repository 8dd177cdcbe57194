package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Connected components, by union-find: items are connected if they use a common resource, or through other items. */
public final class Components {
    private Components() {}

    /** Returns the classes of a polytope in groups that share no constraint. */
    public static List<int[]> of(Polytope polytope) {
        return of(
                polytope.classCount(),
                polytope.constraintCount(),
                i -> polytope.route(i).indices());
    }

    /**
     * Returns the items of each component, rising. The components are in the order of their first items.
     *
     * @param uses the resources of an item, in any order; an item that has none is a component by itself
     */
    public static List<int[]> of(int items, int resources, IntFunction<int[]> uses) {
        int[] leaders = new int[items];
        int[] firstUsers = new int[resources];
        Arrays.fill(firstUsers, -1);
        for (int item = 0; item < items; item++) {
            leaders[item] = item;
            for (int resource : uses.apply(item)) {
                if (firstUsers[resource] < 0) {
                    firstUsers[resource] = item;
                }
                int one = leader(leaders, item);
                int other = leader(leaders, firstUsers[resource]);
                leaders[Math.max(one, other)] = Math.min(one, other);
            }
        }
        int[] left = new int[items];
        for (int item = 0; item < items; item++) {
            leaders[item] = leaders[leaders[item]]; // a leader comes before its followers
            left[leaders[item]]++;
        }
        List<int[]> components = new ArrayList<>();
        int[][] members = new int[items][];
        for (int item = 0; item < items; item++) {
            int leader = leaders[item];
            if (leader == item) {
                members[item] = new int[left[item]];
                components.add(members[item]);
            }
            members[leader][members[leader].length - left[leader]--] = item;
        }
        return components;
    }

    /** Returns the resources that any of some items uses, rising. */
    public static int[] resources(int[] items, IntFunction<int[]> uses) {
        int count = 0;
        int[][] lists = new int[items.length][];
        for (int k = 0; k < items.length; k++) {
            lists[k] = uses.apply(items[k]);
            count += lists[k].length;
        }
        int[] all = new int[count];
        for (int[] list : lists) {
            count -= list.length;
            System.arraycopy(list, 0, all, count, list.length);
        }
        Arrays.sort(all);
        for (int resource : all) {
            if (count == 0 || resource != all[count - 1]) {
                all[count++] = resource;
            }
        }
        return Arrays.copyOf(all, count);
    }

    /** Returns the links that any of some routes crosses, rising. */
    public static int[] links(List<SparseVector> routes) {
        if (routes.size() == 1) {
            return routes.get(0).indices();
        }
        int[] all = new int[routes.size()];
        Arrays.setAll(all, r -> r);
        return resources(all, r -> routes.get(r).indices());
    }

    private static int leader(int[] leaders, int item) {
        int at = item;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
