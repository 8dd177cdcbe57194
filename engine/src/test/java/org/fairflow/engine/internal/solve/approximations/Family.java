package org.fairflow.engine.internal.solve.approximations;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/**
 * Seeded networks of one shape, and the way to their truth.
 *
 * @param title what the manual calls the family
 * @param count how many of them the manual's figures are for
 * @param sampled whether the truth is from the {@link FlowSampler}
 * @param problems gives the problem of a seed alone
 * @param examples gives it with its truth, which can take minutes
 */
record Family(String title, int count, boolean sampled, IntFunction<Problem> problems, IntFunction<Example> examples) {

    static final List<Family> ALL = List.of(
            small("meshes", 150, SmallMeshes::mesh),
            small("busy meshes", 100, SmallMeshes::busyMesh),
            small("rings", 100, SmallMeshes::ring),
            small("large rings", 24, SmallMeshes::largeRing),
            sampled("long rings", 8, 1.5e9, RoutedMeshes::longRing),
            small("lines with rate limits", 100, SmallMeshes::limitedLine),
            solved("long lines", 12, SolvedShapes::line),
            small("chains", 100, SmallMeshes::chain),
            small("small backbones", 150, SmallMeshes::backbone),
            small("all pairs", 24, SmallMeshes::allPairs),
            sampled("routed backbones", 12, 1.5e9, RoutedMeshes::backbone),
            small("hubs", 100, SmallMeshes::hub),
            small("dual homing", 100, SmallMeshes::dualHomed),
            small("fabrics", 24, SmallMeshes::fabric),
            sampled("hashed leaf-spines", 8, 1.5e9, RoutedMeshes::spine),
            small("small bundles", 60, SmallMeshes::bundles),
            sampled("bundles", 8, 4e8, RoutedMeshes::bundles),
            solved("grids", 100, SolvedShapes::grid),
            small("small near-trees", 150, SmallMeshes::nearTree),
            solved("large near-trees", 24, SolvedShapes::nearTree),
            solved("access near-trees", 24, SolvedShapes::accessNearTree),
            small("caches", 100, SmallMeshes::caches),
            small("costs", 100, SmallMeshes::costs),
            small("packet splits", 100, SmallMeshes::packetSplit),
            small("two-way rings", 60, SmallMeshes::twoWayRing),
            solved("pools", 40, SolvedShapes::pool),
            converging(
                    "unlisted cuts",
                    60,
                    seed -> Problem.of(network(SmallMeshes::packetSplit, seed), ProgrammedRegions::unlisted)),
            converging("smooth sets and schedules", 72, ApproximationCases::otherSet),
            small("metro rings", 100, UnseenShapes::metroRing),
            small("triples", 100, UnseenShapes::triples),
            small("radio chains", 100, UnseenShapes::radioChain),
            sampled("ladders", 8, 1e9, UnseenShapes::ladder),
            sampled("fat trees", 6, 1e9, UnseenShapes::fatTree),
            solved("campus near-trees", 24, UnseenShapes::campusNearTree));

    /** Draws a network. */
    interface Shape {
        Network network(int seed, SplittableRandom random);
    }

    static Family titled(String title) {
        return ALL.stream()
                .filter(family -> family.title.equals(title))
                .findFirst()
                .orElseThrow();
    }

    private static Family small(String title, int count, Shape shape) {
        return converging(title, count, seed -> listed(network(shape, seed)));
    }

    private static Family converging(String title, int count, IntFunction<Problem> problems) {
        return new Family(title, count, false, problems, seed -> converged(problems.apply(seed)));
    }

    private static Family sampled(String title, int count, double work, Shape shape) {
        IntFunction<Problem> problems = seed -> listed(network(shape, seed));
        return new Family(title, count, true, problems, seed -> sample(problems.apply(seed), work));
    }

    /** A run that spent its work on a few large states says too little, and is made again with more. */
    private static Example sample(Problem problem, double work) {
        Example first = new FlowSampler(problem).sample(work);
        return first.telling() ? first : new FlowSampler(problem).sample(8 * work);
    }

    private static Family solved(String title, int count, IntFunction<Example> examples) {
        return new Family(title, count, false, seed -> examples.apply(seed).problem(), examples);
    }

    private static Network network(Shape shape, int seed) {
        return shape.network(seed, new SplittableRandom(~seed));
    }

    private static Problem listed(Network network) {
        return Problem.of(network, ProgrammedRegions::of);
    }

    /** Returns a problem with the throughputs of {@code state-space}. */
    static Example converged(Problem problem) {
        Options options = Options.defaults().withThreads(1).withTolerance(problem.classCount() > 7 ? 3e-4 : 5e-5);
        Plan plan = (Plan) new StateSpaceSolver().assess(listed(problem.network()), options);
        return Example.within(
                options.tolerance(), problem, plan.solve().classes().column(Metric.THROUGHPUT));
    }

    @Override
    public String toString() {
        return title;
    }
}
