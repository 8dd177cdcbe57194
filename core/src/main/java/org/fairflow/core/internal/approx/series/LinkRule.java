package org.fairflow.core.internal.approx.series;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The recursion on a polytope. A link that one flow alone crosses asks no more than that flow's rate limit, so only the
 * links of y matter, and one that a single flow of y crosses matters only to the kinds that share it.
 */
final class LinkRule implements Row.Rule {
    private final ReducedPolytope reduced;
    private final double[] sums;

    // The hops of y, as one linked list for each link. Hop 0 ends a list.
    private final int[] lastHop;
    private final int[] links;
    private int[] earlierHop = new int[1];
    private int[] memberOfHop = new int[1];
    private double[] shareOfHop = new double[1];

    LinkRule(ReducedPolytope reduced) {
        this.reduced = reduced;
        sums = new double[reduced.kindCount()];
        lastHop = new int[reduced.linkCount()];
        links = new int[reduced.linkCount()];
    }

    @Override
    public void raise(Row row, double[] below, double[] values) {
        int count = listHops(row);
        for (int k = 0; k < count; k++) {
            int hop = lastHop[links[k]];
            lastHop[links[k]] = 0;
            SparseVector users = reduced.users(links[k]);
            if (earlierHop[hop] == 0 && row.flows[memberOfHop[hop]] == 1) {
                raiseSharers(row, users, hop, below, values);
            } else {
                raiseAll(row, users, hop, below, values);
            }
        }
    }

    private int listHops(Row row) {
        int count = 0;
        int hop = 1;
        for (int member = 0; member < row.distinct; member++) {
            SparseVector route = reduced.route(row.kinds[member]);
            if (hop + route.size() > earlierHop.length) {
                earlierHop = Arrays.copyOf(earlierHop, 2 * (hop + route.size()));
                memberOfHop = Arrays.copyOf(memberOfHop, earlierHop.length);
                shareOfHop = Arrays.copyOf(shareOfHop, earlierHop.length);
            }
            for (int k = 0; k < route.size(); k++, hop++) {
                int link = route.indices()[k];
                if (lastHop[link] == 0) {
                    links[count++] = link;
                }
                earlierHop[hop] = lastHop[link];
                memberOfHop[hop] = member;
                shareOfHop[hop] = row.flows[member] * route.costs()[k];
                lastHop[link] = hop;
            }
        }
        return count;
    }

    private void raiseSharers(Row row, SparseVector users, int hop, double[] below, double[] values) {
        int[] kinds = users.indices();
        double[] shares = users.costs();
        int length = row.length();
        int start = row.starts[memberOfHop[hop]];
        double share = shareOfHop[hop];
        double own = below[row.rank];
        for (int u = 0; u < kinds.length && kinds[u] < length; u++) {
            int i = kinds[u];
            values[i] = Math.max(values[i], shares[u] * own + share * below[start + i]);
        }
    }

    private void raiseAll(Row row, SparseVector users, int firstHop, double[] below, double[] values) {
        int[] kinds = users.indices();
        double[] shares = users.costs();
        int length = row.length();
        double own = below[row.rank];
        for (int u = 0; u < kinds.length && kinds[u] < length; u++) {
            sums[kinds[u]] = shares[u] * own;
        }
        for (int hop = earlierHop[firstHop]; hop != 0; hop = earlierHop[hop]) {
            int start = row.starts[memberOfHop[hop]];
            double share = shareOfHop[hop];
            for (int i = 0; i < length; i++) {
                sums[i] += share * below[start + i];
            }
        }
        int start = row.starts[memberOfHop[firstHop]];
        double share = shareOfHop[firstHop];
        for (int i = 0; i < length; i++) {
            values[i] = Math.max(values[i], sums[i] + share * below[start + i]);
            sums[i] = 0;
        }
    }
}
