package org.fairflow.tree.internal.linktrees;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.multirate.internal.perlink.LinkOrder;
import org.fairflow.multirate.internal.perlink.LinkRefinement;
import org.fairflow.multirate.internal.perlink.PairCorrection;
import org.jspecify.annotations.Nullable;

/** The stretches as sums of each link's {@link LinkIncrement}. A link is analysed when it first binds, and only once. */
final class LinkTrees implements LinkRefinement {
    /** More trees for one link than this gain nothing that shows. */
    private static final int MOST_TREES = 32;

    private final Kinds kinds;
    private final LinkOrder order;
    private final Options options;
    private final double secondsPerHop;
    private final int mostTrees;
    private final LinkIncrement[] @Nullable [] increments;
    private final int[] slots;

    /**
     * Prepares for the trees of a network.
     *
     * @param seconds the time for the convolutions of all the links, which they share by their users
     * @param mostTrees how many trees a link may have, so that more kinds find one that suits them
     */
    LinkTrees(Kinds kinds, LinkOrder order, Options options, double seconds, int mostTrees) {
        this.kinds = kinds;
        this.order = order;
        this.options = options;
        this.mostTrees = Math.min(mostTrees, MOST_TREES);
        secondsPerHop = seconds / order.firstHop(kinds.count());
        slots = new int[kinds.polytope().constraintCount()];
        increments = new LinkIncrement[slots.length][];
    }

    @Override
    public void refine(ReducedPolytope network, PairCorrection estimate) {
        double[] stretches = new double[kinds.count()];
        double[] errors = new double[stretches.length];
        for (int link = 0; link < slots.length; link++) {
            if (estimate.binds(link)) {
                for (LinkIncrement increment : increments(link)) {
                    increment.add(network, stretches, errors, estimate);
                }
            }
        }
        for (int kind = 0; kind < stretches.length; kind++) {
            estimate.offer(kind, network.lineStretch(kind) + stretches[kind], errors[kind]);
        }
    }

    private LinkIncrement[] increments(int link) {
        LinkIncrement[] known = increments[link];
        if (known == null) {
            known = analyse(link);
            increments[link] = known;
        }
        return known;
    }

    /** The first tree serves the users that it suits, and those for which no other is made. */
    private LinkIncrement[] analyse(int link) {
        int[] hops = order.hops(link);
        List<LinkTree> trees = new ArrayList<>(List.of(new LinkTree(order, link, -1, slots)));
        int[] treeOfUser = new int[hops.length];
        boolean[] suited = trees.get(0).suits.clone();
        for (int next = heaviest(hops, suited); next >= 0 && trees.size() < mostTrees; next = heaviest(hops, suited)) {
            LinkTree tree = new LinkTree(order, link, next, slots);
            for (int user = 0; user < hops.length; user++) {
                if (!suited[user] && (tree.suits[user] || user == next)) {
                    suited[user] = true;
                    treeOfUser[user] = trees.size();
                }
            }
            trees.add(tree);
        }
        LinkIncrement[] made = new LinkIncrement[trees.size()];
        for (int t = 0; t < made.length; t++) {
            boolean[] served = new boolean[hops.length];
            for (int user = 0; user < served.length; user++) {
                served[user] = treeOfUser[user] == t;
            }
            double seconds = secondsPerHop * hops.length / made.length;
            made[t] = new LinkIncrement(kinds, order, trees.get(t), served, options, seconds);
        }
        return made;
    }

    private int heaviest(int[] hops, boolean[] suited) {
        int heaviest = -1;
        for (int user = 0; user < hops.length; user++) {
            if (!suited[user] && (heaviest < 0 || order.weight(hops[user]) > order.weight(hops[heaviest]))) {
                heaviest = user;
            }
        }
        return heaviest;
    }
}
