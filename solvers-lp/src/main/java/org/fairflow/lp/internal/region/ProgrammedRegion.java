package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.jspecify.annotations.Nullable;

/** A polytope with too many facets to list: the rates that meet some listed constraints and a covering program. */
final class ProgrammedRegion implements Region {
    /** The search for neighbouring facets solves the program twice a row, so it is made for few rows only. */
    private static final int MOST_ROWS_EXPLORED = 64;

    /** What is added to one class's load, in its lone rate, to reach facets that tie and facets nearby. */
    private static final double[] PUSHES = {1e-7, 0.25};

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Refined(double[] loads, Polytope facets) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Gauged(double[] rates, double value) {}

    private final int classCount;
    private final List<Constraint> listed;
    private final Polytope listedSet;
    private final CoveringProgram program;
    private final SparseVector[] demands;
    private final Function<double[], Constraint> facetOfDuals;

    // The last answers, which are the same to the bit as fresh ones.
    private volatile @Nullable Refined refined;
    private volatile @Nullable Gauged gauged;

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

    /** Many callers each take a gauge just to ask for the utilization, so the answer to a gauge's first call is shared. */
    @Override
    public Gauge gauge() {
        Gauge programmed = new ProgramGauge(program, demands);
        return new Gauge() {
            private boolean first = true;

            @Override
            public double of(double[] rates) {
                Gauged last = first ? gauged : null;
                if (last != null && Arrays.equals(last.rates(), rates)) {
                    return last.value();
                }
                double value = Math.max(listedSet.of(rates), programmed.of(rates));
                if (first) {
                    gauged = new Gauged(rates.clone(), value);
                    first = false;
                }
                return value;
            }
        };
    }

    /**
     * Returns the facet that the load line meets, the facet that each class meets alone, the listed constraints, and
     * for a small program the facets that the line meets when one class's load is raised.
     */
    @Override
    public Optional<Polytope> facets(double[] loads) {
        return Optional.of(polytope(metFacets(loads, new double[classCount])));
    }

    /** Adds the {@link CuttingPlanes}. Several methods ask for the same loads in turn, so the last answer is kept. */
    @Override
    public Optional<Polytope> refinedFacets(double[] loads) {
        Refined last = refined;
        if (last == null || !Arrays.equals(last.loads(), loads)) {
            double[] loneRates = new double[classCount];
            List<Constraint> met = metFacets(loads, loneRates);
            double utilization = Math.max(Double.MIN_NORMAL, polytope(met).of(loads));
            double[] boundary =
                    Arrays.stream(loads).map(load -> load / utilization).toArray();
            CuttingPlanes planes = new CuttingPlanes(program, demands, facetOfDuals, met);
            last = new Refined(
                    loads.clone(),
                    polytope(
                            planes.search(boundary, programmedClasses().stream().toArray(), loneRates)));
            refined = last;
        }
        return Optional.of(last.facets());
    }

    private Polytope polytope(List<Constraint> found) {
        return Constraint.polytope(ImpliedConstraints.withoutDominated(found, classCount), classCount);
    }

    /** Returns the facets of {@link #facets}, and writes the rate that the program gives each of its classes alone. */
    private List<Constraint> metFacets(double[] loads, double[] loneRates) {
        ProgramGauge gauge = new ProgramGauge(program, demands);
        List<Constraint> found = new ArrayList<>(listed);
        double utilization = addFacet(gauge, loads, found);
        BitSet classes = programmedClasses();
        boolean explores = utilization > 0 && Math.max(program.rows(), classes.cardinality()) <= MOST_ROWS_EXPLORED;
        double[] lone = new double[classCount];
        for (int i = classes.nextSetBit(0); i >= 0; i = classes.nextSetBit(i + 1)) {
            lone[i] = 1;
            loneRates[i] = 1 / addFacet(gauge, lone, found);
            lone[i] = 0;
            for (int k = 0; k < PUSHES.length && explores; k++) {
                double[] pushed = loads.clone();
                pushed[i] += PUSHES[k] * utilization * loneRates[i];
                addFacet(gauge, pushed, found);
            }
        }
        return found;
    }

    /** Adds the facet that some rates meet, unless they ask nothing of the program, and returns their gauge. */
    private double addFacet(ProgramGauge gauge, double[] rates, List<Constraint> found) {
        double[] duals = gauge.duals(rates);
        if (Sparse.largest(duals) == 0) {
            return 0;
        }
        Constraint facet = facetOfDuals.apply(duals);
        found.add(facet);
        return facet.utilization(rates);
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
