package org.fairflow.core.internal.problem;

import java.util.List;
import java.util.Optional;

/**
 * The capacity set Σᵢ φᵢ Aᵢₗ ≤ Cₗ for each constraint l. Where each class has one route, constraint l is link l, used or
 * not. Otherwise a constraint is a cut or a facet.
 */
public final class Polytope implements Region, Gauge {
    private final List<String> names;
    private final double[] capacities;
    private final SparseVector[] routes;
    private final SparseVector[] users;

    /**
     * Builds the set from its sparse matrix.
     *
     * @param names each constraint as a message calls it, such as {@code link 'pon'}
     * @param routes the constraints that each class loads
     */
    public Polytope(List<String> names, double[] capacities, List<SparseVector> routes) {
        this.names = List.copyOf(names);
        this.capacities = capacities.clone();
        this.routes = routes.toArray(new SparseVector[0]);
        this.users = transpose(this.routes, capacities.length);
    }

    public int classCount() {
        return routes.length;
    }

    public int constraintCount() {
        return capacities.length;
    }

    public String name(int constraint) {
        return names.get(constraint);
    }

    public double capacity(int constraint) {
        return capacities[constraint];
    }

    /** Returns the constraints that a class loads. */
    public SparseVector route(int trafficClass) {
        return routes[trafficClass];
    }

    /** Returns the classes that load a constraint. */
    public SparseVector users(int constraint) {
        return users[constraint];
    }

    /** Returns the load on a constraint over its capacity. */
    public double utilization(int constraint, double[] loads) {
        return users[constraint].dot(loads, 0) / capacities[constraint];
    }

    /** Returns the first constraint of highest utilization. */
    public int busiest(double[] loads) {
        int busiest = 0;
        double highest = -1;
        for (int l = 0; l < capacities.length; l++) {
            double utilization = utilization(l, loads);
            if (utilization > highest) {
                highest = utilization;
                busiest = l;
            }
        }
        return busiest;
    }

    @Override
    public double of(double[] rates) {
        double highest = 0;
        for (int l = 0; l < capacities.length; l++) {
            highest = Math.max(highest, utilization(l, rates));
        }
        return highest;
    }

    @Override
    public Gauge gauge() {
        return this;
    }

    @Override
    public Optional<Polytope> polytope() {
        return Optional.of(this);
    }

    /** Swaps the rows and columns of a sparse matrix. */
    public static SparseVector[] transpose(SparseVector[] rows, int columnCount) {
        int[] sizes = new int[columnCount];
        for (SparseVector row : rows) {
            for (int column : row.indices()) {
                sizes[column]++;
            }
        }
        SparseVector[] columns = new SparseVector[columnCount];
        for (int column = 0; column < columnCount; column++) {
            columns[column] = new SparseVector(new int[sizes[column]], new double[sizes[column]]);
        }
        for (int row = rows.length - 1; row >= 0; row--) {
            for (int k = 0; k < rows[row].size(); k++) {
                int column = rows[row].indices()[k];
                int at = --sizes[column];
                columns[column].indices()[at] = row;
                columns[column].costs()[at] = rows[row].costs()[k];
            }
        }
        return columns;
    }
}
