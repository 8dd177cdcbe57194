package org.fairflow.lp.internal.pools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Classes that each use a set of servers at once, exactly, by the recursion of T. Bonald, C. Comte and F. Mathieu,
 * "Performance of balanced fairness in resource pools: a recursive approach" (2017). For a set S of servers, with only the
 * classes that lie within it,
 *
 * <pre>G(S) = Σ over k in S of Cₖ G(S without k) / (Σ Cₖ − Σ ρᵢ)</pre>
 *
 * <p>G is a product over connected parts, so a line or a ring of n servers takes n³ steps, and the worst case 2ⁿ. The sets
 * are found while the problem is assessed, since only that tells their number. Further loads then take two passes each.
 */
public final class PoolsSolver implements Solver<Problem> {
    /** The search recurses once or twice for each server. */
    private static final int MOST_SERVERS = 1000;

    private static final double HEAP_SHARE = 0.5;

    /** This keeps the table of sets within an array. */
    private static final double MOST_BYTES = 0x1p32;

    /** A search that fails must leave {@code auto} time for another method. */
    private static final double AUTOMATIC_SHARE = 0.6;

    /** An estimate is noisy, so it decides only if it passes a limit by this factor. */
    private static final double DOUBT = 1.5;

    /** A larger graph is not kept, since the memory may be needed by the next method. */
    private static final double MOST_KEPT_BYTES = 0x1p25;

    /** A finished search, which holds for any capacities and loads of a pool with the same kinds. */
    private record Searched(Pool pool, SubsetGraph graph, double seconds, double bytes) {}

    /** The last search, for a network that is solved again with other capacities. It counts as if it were made anew. */
    private volatile @Nullable Searched last;

    @Override
    public Method method() {
        return Method.POOLS;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED);
        obstacle = obstacle.isPresent() ? obstacle : Pool.obstacle(problem);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        double mostSeconds = Plan.budget(options) * (options.method() == Method.AUTO ? AUTOMATIC_SHARE : 1);
        double mostBytes = Math.min(MOST_BYTES, MemoryBudget.of(options).share(HEAP_SHARE));
        List<Pool> pools = Pool.of(problem);
        List<SubsetGraph> graphs = new ArrayList<>();
        double seconds = 0;
        double bytes = 0;
        for (Pool pool : pools) {
            if (pool.serverCount() > MOST_SERVERS) {
                return new Verdict.Declined(
                        "a pool has " + pool.serverCount() + " servers, and the limit is " + MOST_SERVERS);
            }
            ServerSets sets = new ServerSets(pool);
            SubsetCount count = SubsetCount.of(sets);
            boolean slow = seconds + SubsetSearch.seconds(count.sets(), count.terms(), sets) / DOUBT > mostSeconds;
            if (slow || bytes + SubsetSearch.bytes(count.sets(), count.terms(), sets) / DOUBT > mostBytes) {
                return tooMany(pool, slow, mostBytes);
            }
            Searched known = last;
            if (known != null
                    && Arrays.deepEquals(known.pool().kinds(), pool.kinds())
                    && known.seconds() <= mostSeconds - seconds
                    && known.bytes() <= mostBytes - bytes) {
                seconds += known.seconds();
                bytes += known.bytes();
                graphs.add(known.graph());
                continue;
            }
            SubsetSearch search = new SubsetSearch(sets, mostSeconds - seconds, mostBytes - bytes);
            Optional<SubsetGraph> graph = search.run();
            seconds += search.seconds();
            bytes += search.bytes();
            if (graph.isEmpty()) {
                return tooMany(pool, seconds > mostSeconds, mostBytes);
            }
            graphs.add(graph.get());
            if (search.bytes() <= MOST_KEPT_BYTES) {
                last = new Searched(pool, graph.get(), search.seconds(), search.bytes());
            }
        }
        return new PoolsPlan(problem, pools, graphs, seconds, bytes);
    }

    private static Verdict tooMany(Pool pool, boolean slow, double mostBytes) {
        return new Verdict.Declined(
                "a pool of " + pool.serverCount() + " servers has too many connected subsets for the "
                        + (slow ? "budget" : "memory"),
                !slow && mostBytes < MOST_BYTES);
    }
}
