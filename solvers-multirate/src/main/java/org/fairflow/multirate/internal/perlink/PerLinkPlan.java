package org.fairflow.multirate.internal.perlink;

import java.util.Optional;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.LinkSpeeds;

/** The sum over links with its {@link PairCorrection}, as finely as the time allows, and perhaps with a {@link LinkRefinement}. */
public final class PerLinkPlan implements Plan {
    private static final int FINEST = 128;
    private static final int COARSEST = 4;

    /** The time past which a finer grid is not worth its gain. */
    private static final double REFINING_SECONDS = 0.25;

    /** About how many pairs are solved for each link. */
    private static final double PAIRS_PER_LINK = 3;

    private static final int FARTHEST_REACH = 1 << 12;
    private static final double MOST_CELLS = 4e6;
    private static final double BYTES_PER_HOP = 100;
    private static final double BYTES_PER_CELL = 40;

    private final Problem problem;
    private final Bounds bounds;
    private final int reach;
    private final int resolution;
    private final double seconds;
    private final double bytes;
    private final double expectedError;
    private final Optional<LinkRefinement.Planned> refinement;

    /** Plans for the polytope of the bounds. */
    public PerLinkPlan(Problem problem, Bounds bounds, double budget) {
        this.problem = problem;
        this.bounds = bounds;
        expectedError = 1;
        refinement = Optional.empty();
        ReducedPolytope network = bounds.reduced();
        double mostCells = Math.min(MOST_CELLS, budget / 2 / LinkSpeeds.MESH_CELL);
        int farthest = FARTHEST_REACH;
        while (farthest > 1 && LinkPairs.cells(network.kinds(), farthest) > mostCells) {
            farthest /= 2;
        }
        reach = farthest;
        double cells = LinkPairs.cells(network.kinds(), reach);
        double hops = LinkPairs.cells(network.kinds(), 1) + network.kindCount();
        double analysis = LinkSpeeds.MESH_HOP * hops + LinkSpeeds.MESH_CELL * cells;
        LoneLink[] links = new LoneLink[network.linkCount()];
        for (int l = 0; l < links.length; l++) {
            links[l] = LoneLink.of(network, l);
        }
        double affordable = Math.min((budget - analysis) / 2, REFINING_SECONDS + 2 * seconds(links, COARSEST));
        int finest = FINEST;
        while (finest > COARSEST && seconds(links, finest) > affordable) {
            finest /= 2;
        }
        resolution = finest;
        seconds = analysis + seconds(links, resolution);
        bytes = BYTES_PER_HOP * hops + BYTES_PER_CELL * cells;
    }

    private PerLinkPlan(PerLinkPlan plain, Optional<LinkRefinement.Planned> refinement, double expectedError) {
        this.refinement = refinement;
        this.expectedError = expectedError;
        problem = plain.problem;
        bounds = plain.bounds;
        reach = plain.reach;
        resolution = plain.resolution;
        seconds = plain.seconds;
        bytes = plain.bytes;
    }

    public PerLinkPlan refined(LinkRefinement.Planned refinement) {
        return new PerLinkPlan(this, Optional.of(refinement), expectedError);
    }

    public PerLinkPlan expecting(double relativeError) {
        return new PerLinkPlan(this, refinement, relativeError);
    }

    /** Returns about the mean relative error that will be stated, with or without trees. It costs what the pair correction does. */
    public double meanError(boolean refined) {
        ReducedPolytope network = bounds.reduced();
        LinkPairs pairs = new LinkPairs(network, reach);
        PairCorrection estimate = new PairCorrection(pairs, network, COARSEST);
        Interactions interactions = new Interactions(pairs, network, estimate, refined);
        double sum = 0;
        for (int kind = 0; kind < network.kindCount(); kind++) {
            sum += interactions.of(kind).error(estimate.stretches[kind]) / estimate.stretches[kind];
        }
        return sum / network.kindCount();
    }

    private static double seconds(LoneLink[] links, int resolution) {
        double seconds = 0;
        for (LoneLink link : links) {
            seconds += link.seconds(resolution);
        }
        return (1 + PAIRS_PER_LINK) * seconds;
    }

    @Override
    public double expectedError() {
        return expectedError;
    }

    @Override
    public double seconds() {
        return seconds + (refinement.isPresent() ? refinement.get().seconds() : 0);
    }

    @Override
    public double bytes() {
        return bytes + (refinement.isPresent() ? refinement.get().bytes() : 0);
    }

    @Override
    public Solution solve() {
        Solution solution = Solution.of(problem);
        start().solve(bounds, solution, 0);
        return solution;
    }

    @Override
    public Batching batching() {
        return Batching.of(this::start, Batching.Kind.LOADS);
    }

    private PerLinkBatch start() {
        return new PerLinkBatch(bounds, reach, resolution, refinement);
    }
}
