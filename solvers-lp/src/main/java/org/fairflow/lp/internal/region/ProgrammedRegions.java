package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Link;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The capacity sets of schedules and of classes with several routes.
 *
 * <p>Where the facets can be listed with little work, the region is that polytope.
 * Otherwise its gauge solves a linear program, from kept bases where it can.
 */
public final class ProgrammedRegions {
    /** The steps spent on listing facets before giving up, which take some tens of milliseconds. */
    private static final long LISTING_WORK = 20_000_000;

    private ProgrammedRegions() {}

    /** Returns the region of a problem that lacks only that. A class that joins the shortest queue counts as split. */
    public static Region of(Problem draft) {
        return of(draft, LISTING_WORK);
    }

    /** Returns the region as a linear program, however few its facets. */
    public static Region unlisted(Problem draft) {
        return of(draft, 0);
    }

    /** Returns the facets of what links can carry when each class spreads over its routes, if they can be listed. */
    public static Optional<Polytope> cuts(double[] capacities, List<List<SparseVector>> routes) {
        return new Multipath(Integer::toString, capacities, routes)
                .region(LISTING_WORK)
                .polytope();
    }

    private static Region of(Problem draft, long work) {
        if (!draft.network().schedules().isEmpty()) {
            return new Schedules(draft).region(work);
        }
        List<List<SparseVector>> routes = new ArrayList<>();
        for (int i = 0; i < draft.classCount(); i++) {
            routes.add(draft.routes(i));
        }
        List<Link> links = draft.network().links();
        return new Multipath(l -> links.get(l).name(), draft.capacities(), routes).region(work);
    }
}
