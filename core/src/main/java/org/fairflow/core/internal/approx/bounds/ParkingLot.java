package org.fairflow.core.internal.approx.bounds;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The parking-lot bound of Bonald and Virtamo (2004), section 5: a class's exact throughput once every constraint off
 * its route is dropped, the other classes' rate limits included.
 *
 * <p>It needs each link of the route to carry all the classes of the one before, at unit costs. With those links
 * numbered from the narrowest, of capacities Cₗ and loads ρₗ, 1/γ = T + Σ over l > 1 of 1/(Cₗ − ρₗ) − 1/(Cₗ − ρₗ₋₁), where T
 * is the delay on the first link alone.
 */
final class ParkingLot {
    /** Past this many flows the incomplete gamma function loses its digits. */
    private static final double MOST_FLOWS = 1e7;

    private final Polytope polytope;
    private final double[] loads;
    private final double[] limits;
    private final double[] linkLoads;
    private final boolean[] unitCosts;

    /** For each link, the last link that it was compared with, and whether that one carries all its classes. */
    private final int[] compared;

    private final boolean[] carried;

    ParkingLot(Problem problem, Polytope polytope) {
        this.polytope = polytope;
        loads = problem.loads();
        limits = problem.rateLimits();
        linkLoads = new double[polytope.constraintCount()];
        unitCosts = new boolean[linkLoads.length];
        for (int l = 0; l < linkLoads.length; l++) {
            linkLoads[l] = polytope.users(l).dot(loads, 0);
            unitCosts[l] = true;
            for (double cost : polytope.users(l).costs()) {
                unitCosts[l] &= cost == 1;
            }
        }
        compared = new int[linkLoads.length];
        Arrays.fill(compared, -1);
        carried = new boolean[linkLoads.length];
    }

    /** Returns the bound for a class, or NaN where its route is no parking lot. */
    double throughput(int trafficClass) {
        int[] links = Dominance.leastSharedFirst(
                polytope, polytope.route(trafficClass).indices());
        int outer = links[links.length - 1];
        double delay = 0;
        for (int k = links.length - 1; k >= 0; k--) {
            int link = links[k];
            if (!unitCosts[link] || (k + 1 < links.length && !carries(links[k + 1], link))) {
                return Double.NaN;
            }
            if (polytope.capacity(link) < polytope.capacity(outer)) {
                delay += 1 / slack(outer, outer) - 1 / slack(outer, link);
                outer = link;
            }
        }
        return 1 / (delay + 1 / slack(outer, outer) + limitDelay(trafficClass, polytope.capacity(outer)));
    }

    private double slack(int link, int loaded) {
        return polytope.capacity(link) - linkLoads[loaded];
    }

    private boolean carries(int outer, int inner) {
        if (compared[inner] != outer) {
            SparseVector users = polytope.users(inner);
            int u = 0;
            while (u < users.size() && Arrays.binarySearch(polytope.users(outer).indices(), users.indices()[u]) >= 0) {
                u++;
            }
            compared[inner] = outer;
            carried[inner] = u == users.size();
        }
        return carried[inner];
    }

    /** Returns what a class's own limit c adds to its delay on one link: H(C/c − 1)/(c H(C/c)). */
    private double limitDelay(int trafficClass, double capacity) {
        double limit = limits[trafficClass];
        if (limit >= capacity) {
            return 0;
        }
        double flows = loads[trafficClass] / limit;
        double room = capacity / limit;
        return flows > MOST_FLOWS ? 1 / limit : shortfall(room - 1, flows) / shortfall(room, flows) / limit;
    }

    /** Returns H(m), the mean of max(0, m − X) for a Poisson X. */
    private static double shortfall(double m, double mean) {
        if (mean == 0 || m > mean + 10 * Math.sqrt(mean) + 30) {
            return m - mean;
        }
        double whole = Math.floor(m);
        double below = whole < 1 ? 0 : Gamma.regularizedGammaQ(whole, mean);
        return m * Gamma.regularizedGammaQ(whole + 1, mean) - mean * below;
    }
}
