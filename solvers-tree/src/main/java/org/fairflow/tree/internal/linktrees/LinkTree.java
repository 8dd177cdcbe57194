package org.fairflow.tree.internal.linktrees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.fairflow.multirate.internal.perlink.LinkOrder;
import org.fairflow.tree.internal.topology.Forest;
import org.jspecify.annotations.Nullable;

/**
 * The traffic of one link, arranged as a tree with that link at its root.
 *
 * <p>Among the earlier links, the one that carries most of the load not yet placed becomes a child with those kinds, and
 * is split in the same way among the links that are smaller still. The tree <em>suits</em> a kind if at each level its
 * child is the link of its own route that carries most, with all of that load. A <em>user</em> is a kind by its place among
 * the hops of the root. Nodes come after their parents, and the root is node 0.
 */
final class LinkTree {
    final IntArrayList parents = new IntArrayList();

    /** The link that each node stands for. */
    final IntArrayList links = new IntArrayList();

    /** Each user's lowest node. */
    final int[] entries;

    final boolean[] suits;

    private final LinkOrder order;
    private final int[] hops;
    private final int preferred;
    private final int[] slots;

    /** An earlier link, with the users of a node that cross it. */
    private static final class Candidate implements Comparable<Candidate> {
        final int link;
        final int rank;
        final IntArrayList users = new IntArrayList();
        long whole;
        long unplaced;

        /** What was unplaced when it last entered the queue. */
        long queued;

        Candidate(int link, int rank) {
            this.link = link;
            this.rank = rank;
        }

        /** The heaviest comes first, and of equals the later, which may hold the other. */
        @Override
        public int compareTo(Candidate other) {
            return queued == other.queued ? Integer.compare(other.rank, rank) : Long.compare(other.queued, queued);
        }
    }

    /**
     * Arranges the users of a link.
     *
     * @param preferred the user whose own route is taken first, so that the tree suits it, or -1
     * @param slots a zero for each link, which is borrowed
     */
    LinkTree(LinkOrder order, int link, int preferred, int[] slots) {
        this.order = order;
        this.preferred = preferred;
        this.slots = slots;
        hops = order.hops(link);
        entries = new int[hops.length];
        suits = new boolean[hops.length];
        Arrays.fill(suits, true);
        int[] users = new int[hops.length];
        for (int user = 0; user < users.length; user++) {
            users[user] = user;
        }
        parents.add(Forest.NONE);
        links.add(link);
        split(0, users);
    }

    private void split(int node, int[] users) {
        List<Candidate> candidates = candidates(node, users);
        for (Candidate candidate : candidates) {
            candidate.unplaced = candidate.whole;
            candidate.queued = candidate.whole;
        }
        PriorityQueue<Candidate> queue = new PriorityQueue<>(candidates);
        List<int[]> children = new ArrayList<>();
        Candidate next = preferred >= 0 && entries[preferred] == node ? heaviest(preferred, candidates) : null;
        for (next = next == null ? poll(queue) : next; next != null; next = poll(queue)) {
            children.add(place(next, node, candidates));
        }
        for (Candidate candidate : candidates) {
            slots[candidate.link] = 0;
        }
        for (int[] child : children) {
            links.set(entries[child[0]], earliestCommon(child));
            split(entries[child[0]], child);
        }
    }

    /** Below the first level, a link that is no smaller than the node's would change nothing. */
    private List<Candidate> candidates(int node, int[] users) {
        List<Candidate> candidates = new ArrayList<>();
        for (int user : users) {
            for (int hop = firstHop(user); hop < hops[user]; hop++) {
                int link = order.link(hop);
                if (node > 0 && !order.smaller(link, links.get(node))) {
                    break;
                }
                if (slots[link] == 0) {
                    candidates.add(new Candidate(link, order.rank(link)));
                    slots[link] = candidates.size();
                }
                Candidate candidate = candidates.get(slots[link] - 1);
                candidate.users.add(user);
                candidate.whole += order.weight(hops[user]);
            }
        }
        return candidates;
    }

    private static @Nullable Candidate poll(PriorityQueue<Candidate> queue) {
        for (Candidate head = queue.poll(); head != null; head = queue.poll()) {
            if (head.unplaced == head.queued) {
                return head;
            }
            if (head.unplaced > 0) {
                head.queued = head.unplaced;
                queue.add(head);
            }
        }
        return null;
    }

    private @Nullable Candidate heaviest(int user, List<Candidate> candidates) {
        Candidate heaviest = null;
        for (int hop = firstHop(user); hop < hops[user] && slots[order.link(hop)] > 0; hop++) {
            Candidate candidate = candidates.get(slots[order.link(hop)] - 1);
            heaviest = heaviest == null || candidate.whole >= heaviest.whole ? candidate : heaviest;
        }
        return heaviest;
    }

    /** Makes a child of the users of a candidate that are still at the node, and returns them. */
    private int[] place(Candidate chosen, int node, List<Candidate> candidates) {
        long weight = chosen.unplaced;
        IntArrayList placed = new IntArrayList();
        for (int k = 0; k < chosen.users.size(); k++) {
            int user = chosen.users.get(k);
            if (entries[user] == node) {
                entries[user] = parents.size();
                placed.add(user);
                for (int hop = firstHop(user); hop < hops[user] && slots[order.link(hop)] > 0; hop++) {
                    Candidate crossed = candidates.get(slots[order.link(hop)] - 1);
                    crossed.unplaced -= order.weight(hops[user]);
                    suits[user] &= crossed.whole <= weight;
                }
            }
        }
        parents.add(node);
        links.add(chosen.link);
        return placed.toArray();
    }

    /** Returns the earliest link that some users all cross, which implies any later one that they all do. */
    private int earliestCommon(int[] users) {
        for (int user : users) {
            for (int hop = firstHop(user); hop < hops[user]; hop++) {
                slots[order.link(hop)]++;
            }
        }
        int earliest = firstHop(users[0]);
        while (slots[order.link(earliest)] < users.length) {
            earliest++;
        }
        for (int user : users) {
            for (int hop = firstHop(user); hop < hops[user]; hop++) {
                slots[order.link(hop)] = 0;
            }
        }
        return order.link(earliest);
    }

    private int firstHop(int user) {
        return order.firstHop(order.kind(hops[user]));
    }
}
