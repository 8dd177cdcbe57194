package org.fairflow.lp.internal.region;

import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;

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

    private static Region of(Problem draft, long work) {
        return draft.network().schedules().isEmpty()
                ? new Multipath(draft).region(work)
                : new Schedules(draft).region(work);
    }
}
