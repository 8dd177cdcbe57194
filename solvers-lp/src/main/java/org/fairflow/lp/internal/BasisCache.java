package org.fairflow.lp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Solves one covering program for many demands, by keeping its optimal bases. It belongs to one thread.
 *
 * <p>A basis stays dual feasible when the demand changes, so it is optimal again whenever its variables come out
 * positive. The search tries the last basis, then those that have followed it before, then those of the highest dual
 * value, and only then asks ojAlgo. A basis is accepted only if its variables exceed their rounding errors at the nudged
 * demand of {@link ExactSimplex}. The prices are then the only optimal ones, so they do not depend on what was cached.
 */
final class BasisCache {
    /** Past this size exact bases cost more than they save. */
    private static final int MOST_ROWS = 32;

    private static final int MOST_HOPS = 8;
    private static final double NEARLY = 1 - 1e-10;

    /**
     * An optimal basis.
     *
     * @param next for each variable, the basis that last proved optimal when that variable came out negative
     */
    @SuppressWarnings("ArrayRecordComponent") // read in the inner loop, and never compared
    private record Basis(double[] duals, double[] feasibilityRows, int[] next) {}

    private final CoveringProgram program;
    private final int rows;
    private final List<Basis> bases = new ArrayList<>();
    private final Map<BitSet, Integer> numbers = new HashMap<>();
    private final double[] nudges;
    private final double[] normalized;
    private int last;

    BasisCache(CoveringProgram program) {
        this.program = program;
        rows = program.rows();
        nudges = new double[rows];
        Arrays.setAll(nudges, ExactSimplex::nudge);
        normalized = new double[rows];
    }

    /** Returns roughly the bytes held. */
    long bytes() {
        return 200 + (100L + 12L * rows) * program.columns().size() + bases.size() * (250 + 8L * rows * (rows + 2));
    }

    /** Returns the optimal price of each row for a demand that is not zero. The array must not be changed. */
    double[] duals(double[] demand) {
        if (rows > MOST_ROWS) {
            return program.duals(demand);
        }
        program.normalize(demand, normalized);
        last = bases.isEmpty() ? solve() : search(demand);
        return bases.get(last).duals();
    }

    private int search(double[] demand) {
        int at = last;
        for (int hop = 0; ; hop++) {
            int variable = mostNegative(bases.get(at));
            if (variable < 0) {
                return at;
            }
            int[] next = bases.get(at).next();
            if (next[variable] < 0 || hop == MOST_HOPS) {
                next[variable] = scan(demand);
                return next[variable];
            }
            at = next[variable];
        }
    }

    private int scan(double[] demand) {
        double highest = 0;
        for (int at = 0; at < bases.size(); at++) {
            double value = CoveringProgram.value(bases.get(at).duals(), demand);
            if (value >= NEARLY * highest) {
                if (mostNegative(bases.get(at)) < 0) {
                    return at;
                }
                highest = Math.max(highest, value);
            }
        }
        return solve();
    }

    /** Returns the variable furthest from being surely positive, or -1 if all of them are. */
    private int mostNegative(Basis basis) {
        double[] matrix = basis.feasibilityRows();
        int worst = -1;
        double lowest = 0;
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            double magnitude = 0x1p-8;
            for (int k = 0; k < rows; k++) {
                double term = matrix[i * rows + k] * (normalized[k] + nudges[k]);
                sum += term;
                magnitude += Math.abs(term);
            }
            double surely = sum - (rows + 4) * 0x1p-53 * magnitude;
            if (surely <= lowest) {
                lowest = surely;
                worst = i;
            }
        }
        return worst;
    }

    private int solve() {
        int[] proposed = new FloatingSolution(program, normalized).likelyBasis();
        ExactSimplex optimum = ExactSimplex.solve(program, normalized, proposed);
        return numbers.computeIfAbsent(optimum.basicVariables(), unused -> {
            int[] next = new int[rows];
            Arrays.fill(next, -1);
            bases.add(new Basis(optimum.duals(), optimum.feasibilityRows(), next));
            return bases.size() - 1;
        });
    }
}
