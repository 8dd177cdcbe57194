package org.fairflow.markov.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FairAllocators;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * Mean flows from the balance equations of the Markov chain of section 4.2 of Lieshout (2007), on any network of links.
 * Each independent component is truncated to its likely states ({@link Growth}), solved ({@link Multigrid}), and grown
 * until the error of truncation is below the tolerance ({@link ChainRefinement}). If the budget or the memory runs out first,
 * the answer is approximate and gives its error.
 */
public final class MarkovSolver implements Solver<Problem> {
    private static final double WORST_PLANNED = 0.1;
    private static final double WORST_REPORTED = 0.5;

    @Override
    public Method method() {
        return Method.MARKOV;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        if (problem.sharing() == Sharing.LOSS) {
            return new Verdict.Declined("it does not cover loss sharing");
        }
        if (problem.sharing() == Sharing.BALANCED && options.method() == Method.AUTO && productForm(problem)) {
            return new Verdict.Declined("balanced fairness has a product form, which other methods sum faster");
        }
        Optional<String> fault = Component.unlessMarkovian(problem);
        if (fault.isPresent()) {
            return new Verdict.Declined(fault.get());
        }
        List<Part> parts = new ArrayList<>();
        for (Component component : Component.of(problem)) {
            if (component.groupCount() > PackedState.MAX_GROUPS) {
                return new Verdict.Declined(component.groupCount() + " kinds of flow share links, and the chain holds "
                        + PackedState.MAX_GROUPS + " at most");
            }
            FlowGroups groups = component.groups();
            if (problem.sharing() == Sharing.BALANCED && groups.polytope().isEmpty()) {
                return new Verdict.Declined("its packet splits have too many cuts for balanced fairness");
            }
            parts.add(
                    new Part(component, groups, new ChainCost(component, groups, allocator(groups, options), options)));
        }
        return plan(problem, parts, options);
    }

    private static boolean productForm(Problem problem) {
        return problem.unlessSharedBy(Sharing.BALANCED).isEmpty();
    }

    private static Allocator allocator(FlowGroups groups, Options options) {
        return groups.problem().sharing() == Sharing.BALANCED
                ? FairAllocators.balanced(
                        groups, groups.polytope().orElseThrow(), 4 * ChainCost.maxStates(groups.count(), options))
                : FairAllocators.direct(groups);
    }

    private static Verdict plan(Problem problem, List<Part> parts, Options options) {
        double budget = Plan.budget(options);
        for (double error = options.tolerance(); error <= Math.max(WORST_PLANNED, options.tolerance()); error *= 2) {
            double seconds = 0;
            for (Part part : parts) {
                seconds += part.cost().seconds(error);
            }
            if (seconds <= budget) {
                return new Chains(problem, parts, options, error, seconds);
            }
        }
        return new Verdict.Declined(
                "the chain has too many likely states for the memory and a budget of " + Messages.number(budget)
                        + " s, even at an error of 10%",
                heapLimits(parts, options));
    }

    private static boolean heapLimits(List<Part> parts, Options options) {
        return parts.stream()
                .map(Part::cost)
                .anyMatch(cost -> cost.heapLimitsStates() && cost.states(options.tolerance()) > cost.maxStates());
    }

    private record Part(Component component, FlowGroups groups, ChainCost cost) {}

    private record Chains(Problem problem, List<Part> parts, Options options, double expectedError, double seconds)
            implements Plan {
        @Override
        public boolean shortOfMemory() {
            return heapLimits(parts, options);
        }

        @Override
        public double bytes() {
            return parts.stream()
                    .mapToDouble(part -> part.cost().bytes(expectedError))
                    .max()
                    .orElse(0);
        }

        @Override
        public Solution solve() {
            Solution solution = Solution.of(problem);
            double budget = Plan.budget(options);
            double forecast = seconds;
            double worst = 0;
            for (Part part : parts) {
                double own = part.cost().seconds(expectedError);
                ChainRefinement refinement = solve(part, budget * own / Math.max(own, forecast), solution);
                budget -= refinement.seconds();
                forecast -= own;
                worst = Math.max(worst, refinement.error());
                if (refinement.shortOfMemory()) {
                    solution.markShortOfMemory(0);
                }
            }
            boolean converged = worst <= options.tolerance();
            solution.answered(0, converged ? Accuracy.CONVERGED : Accuracy.APPROXIMATE);
            if (!converged) {
                solution.note("The chain stopped at a relative error of " + Messages.number(worst, 2)
                        + ", short of the tolerance; "
                        + (solution.shortOfMemory(0) ? "a larger heap" : "a larger budget") + " takes it further.");
            }
            return solution;
        }

        private ChainRefinement solve(Part part, double budget, Solution solution) {
            FlowChain chain = new FlowChain(part.component(), part.groups(), allocator(part.groups(), options));
            ChainRefinement refinement = new ChainRefinement(chain, part.cost(), options.tolerance(), budget);
            refinement.run();
            if (!(refinement.error() <= Math.max(WORST_REPORTED, options.tolerance()))) {
                throw new LimitException("the Markov chain has not settled within " + refinement.states()
                        + " states: the load is too near what this routing can carry, or past it; use simulation, or a"
                        + " larger budget");
            }
            double[] throughputs = refinement.throughputs();
            double[] errors = new double[throughputs.length];
            Arrays.setAll(errors, i -> refinement.error() * throughputs[i]);
            part.component().spread(throughputs, solution.classes().column(Metric.THROUGHPUT));
            part.component().spread(errors, solution.classes().column(Metric.ERROR));
            return refinement;
        }
    }
}
