package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.simplex.CoveringProgram;
import org.fairflow.lp.internal.simplex.ProgramGauge;
import org.fairflow.lp.internal.simplex.Sparse;

/** A polytope with too many facets to list: the rates that meet some listed constraints and a covering program. */
final class ProgrammedRegion implements Region {
    /** The search for neighbouring facets solves the program twice a row, so it is made for few rows only. */
    private static final int MOST_ROWS_EXPLORED = 64;

    /** What is added to one class's load, in its lone rate, to reach facets that tie and facets nearby. */
    private static final double[] PUSHES = {1e-7, 0.25};

    private final int classCount;
    private final List<Constraint> listed;
    private final Polytope listedSet;
    private final CoveringProgram program;
    private final SparseVector[] demands;
    private final Function<double[], Constraint> facetOfDuals;

    /** Takes the classes that make up the demand of each row, and the constraint that prices of the rows give. */
    ProgrammedRegion(
            int classCount,
            List<Constraint> listed,
            CoveringProgram program,
            SparseVector[] demands,
            Function<double[], Constraint> facetOfDuals) {
        this.classCount = classCount;
        this.listed = listed;
        this.listedSet = Constraint.polytope(listed, classCount);
        this.program = program;
        this.demands = demands;
        this.facetOfDuals = facetOfDuals;
    }

    @Override
    public Gauge gauge() {
        Gauge programmed = new ProgramGauge(program, demands);
        return rates -> Math.max(listedSet.of(rates), programmed.of(rates));
    }

    /**
     * Returns the facet that the load line meets, the facet that each class meets alone, the listed constraints, and
     * for a small program the facets that the line meets when one class's load is raised.
     */
    @Override
    public Optional<Polytope> facets(double[] loads) {
        ProgramGauge gauge = new ProgramGauge(program, demands);
        List<Constraint> found = new ArrayList<>(listed);
        double utilization = addFacet(gauge, loads, found);
        BitSet classes = programmedClasses();
        boolean explores = utilization > 0 && Math.max(program.rows(), classes.cardinality()) <= MOST_ROWS_EXPLORED;
        double[] lone = new double[classCount];
        for (int i = classes.nextSetBit(0); i >= 0; i = classes.nextSetBit(i + 1)) {
            lone[i] = 1;
            double loneRate = 1 / addFacet(gauge, lone, found);
            lone[i] = 0;
            for (int k = 0; k < PUSHES.length && explores; k++) {
                double[] pushed = loads.clone();
                pushed[i] += PUSHES[k] * utilization * loneRate;
                addFacet(gauge, pushed, found);
            }
        }
        return Optional.of(Constraint.polytope(ImpliedConstraints.withoutDominated(found, classCount), classCount));
    }

    /** Adds the facet that some rates meet, unless they ask nothing of the program, and returns their gauge. */
    private double addFacet(ProgramGauge gauge, double[] rates, List<Constraint> found) {
        double[] duals = gauge.duals(rates);
        if (Sparse.largest(duals) == 0) {
            return 0;
        }
        Constraint facet = facetOfDuals.apply(duals);
        found.add(facet);
        return facet.users().dot(rates, 0) / facet.capacity();
    }

    private BitSet programmedClasses() {
        BitSet classes = new BitSet();
        for (SparseVector demand : demands) {
            for (int trafficClass : demand.indices()) {
                classes.set(trafficClass);
            }
        }
        return classes;
    }
}
