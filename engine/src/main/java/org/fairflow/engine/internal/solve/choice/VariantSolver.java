package org.fairflow.engine.internal.solve.choice;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.engine.SolverVariant;

/** Runs a user's solver as a method, and checks what it returns. */
public record VariantSolver(String name, SolverVariant variant) implements Solver<Problem> {
    @Override
    public Method method() {
        return Method.VARIANT;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        return new Plan() {
            @Override
            public double expectedError() {
                return 1;
            }

            @Override
            public double seconds() {
                return 0;
            }

            @Override
            public Solution solve() {
                return solution(problem);
            }
        };
    }

    private Solution solution(Problem problem) {
        Network network = WrittenRoutes.of(problem);
        double[] values = run(network);
        Map<String, Integer> places = new HashMap<>();
        network.classes().forEach(each -> places.put(each.name(), places.size()));
        boolean loss = network.sharing() == Sharing.LOSS;
        Solution solution = Solution.of(problem);
        double[] column = solution.classes().column(loss ? Metric.BLOCKING : Metric.THROUGHPUT);
        for (int part = 0; part < column.length; part++) {
            double value = values[
                    Objects.requireNonNull(places.get(problem.trafficClass(part).name()))];
            if (!(loss ? value >= 0 && value <= 1 : value > 0 && Double.isFinite(value))) {
                throw faulty("gave " + Messages.number(value) + " for class '"
                        + problem.trafficClass(part).name() + "', where a "
                        + (loss ? "blocking from 0 to 1" : "finite throughput above 0") + " is needed");
            }
            column[part] = value;
        }
        solution.answered(0, Accuracy.APPROXIMATE);
        return solution;
    }

    /** Returns whether a refusal is the variant's own, and no fault of it. */
    public static boolean declined(RuntimeException refusal) {
        return refusal.getCause() instanceof LimitException;
    }

    private double[] run(Network network) {
        double[] values;
        try {
            values = variant.solve(network);
        } catch (LimitException e) {
            LimitException declined = new LimitException("variant '" + name + "' declines: " + e.getMessage());
            declined.initCause(e);
            throw declined;
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            LimitException fault = faulty("threw " + e);
            fault.initCause(e);
            throw fault;
        }
        if (values == null || values.length != network.classes().size()) {
            throw faulty("returned " + (values == null ? "null" : values.length + " values") + " for "
                    + network.classes().size() + " classes");
        }
        return values;
    }

    private LimitException faulty(String what) {
        return new LimitException("variant '" + name + "' " + what + "; mend the variant, or use another method");
    }
}
