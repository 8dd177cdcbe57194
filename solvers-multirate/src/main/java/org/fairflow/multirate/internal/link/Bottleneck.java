package org.fairflow.multirate.internal.link;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Verdict;

/** Recognises a problem that is one link: every class crosses one constraint, which implies all the others. */
public final class Bottleneck {
    private Bottleneck() {}

    /** Returns what {@code planner} says of the problem's one link, or why the problem is not one link on a grid. */
    public static Verdict assess(Problem problem, Function<GridLink, Verdict> planner) {
        Polytope polytope = problem.region().polytope().orElse(null);
        if (polytope == null) {
            return new Verdict.Declined("the capacity set is not one link");
        }
        int constraint = tightestCommon(polytope);
        if (constraint < 0 || !impliesTheRest(polytope, constraint)) {
            return new Verdict.Declined("more than one link can be the bottleneck");
        }
        Optional<GridLink> link = GridLink.of(
                problem.singleRoutes() ? constraint : GridLink.NOT_A_LINK,
                problem.sharing() == Sharing.LOSS,
                polytope.capacity(constraint),
                problem.rateLimits(),
                polytope.users(constraint).costs());
        return link.isPresent()
                ? planner.apply(link.get())
                : new Verdict.Declined("the rate limits have no usable common divisor; round them to fewer digits");
    }

    /** Returns the tightest of the constraints that every class crosses, or -1 if there is none. */
    private static int tightestCommon(Polytope polytope) {
        int tightest = -1;
        double greatest = 0;
        for (int constraint : polytope.route(0).indices()) {
            SparseVector users = polytope.users(constraint);
            if (users.size() == polytope.classCount()) {
                double weight = 0;
                for (double cost : users.costs()) {
                    weight += cost / polytope.capacity(constraint);
                }
                if (weight > greatest) {
                    greatest = weight;
                    tightest = constraint;
                }
            }
        }
        return tightest;
    }

    private static boolean impliesTheRest(Polytope polytope, int constraint) {
        return IntStream.range(0, polytope.constraintCount())
                .allMatch(other -> other == constraint || Dominance.implies(polytope, constraint, other));
    }
}
