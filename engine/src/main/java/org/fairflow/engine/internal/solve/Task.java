package org.fairflow.engine.internal.solve;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.choice.Chooser;
import org.fairflow.engine.internal.solve.result.Answer;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.solve.result.Readout;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.solve.result.Solved;

/**
 * A model on its way to the solvers. A subclass holds all that the engine knows of one kind of model.
 *
 * @param <P> what the solvers of this kind read
 */
public abstract class Task<P> {

    /** The utilization at which methods are ranked for points that are yet to come. */
    public static final double TYPICAL_UTILIZATION = 0.7;

    Task() {}

    public static Task<?> of(Model model) {
        if (model instanceof Network network) {
            return new NetworkTask(network);
        }
        if (model instanceof CrossProtect crossProtect) {
            return new CrossProtectTask(crossProtect);
        }
        if (model instanceof ContinuousModel continuous) {
            return new ContinuousTask(continuous);
        }
        throw new InvalidInputException(
                model.getClass().getName() + " is not one of Fairflow's models; build a Network");
    }

    public abstract Model model();

    /** Returns the load of the busiest resource over its capacity. */
    public abstract double utilization();

    /** Returns the names of the items of a scope: the whole model is one item with an empty name. */
    public final List<String> names(Scope scope) {
        return switch (scope) {
            case CLASS -> classNames();
            case LINK -> linkNames();
            case OVERALL -> List.of("");
        };
    }

    /** Returns the metrics that some method gives in a scope. */
    public abstract Set<Metric> metrics(Scope scope);

    /** Returns whether this model refuses flows, so that its answer is their blocking and overload is valid. */
    public abstract boolean blocks();

    /** Returns the metric that answers the model's question. */
    public final Metric headline() {
        return blocks() ? Metric.BLOCKING : Metric.THROUGHPUT;
    }

    abstract List<String> classNames();

    abstract List<String> linkNames();

    abstract List<Solver<P>> solvers();

    /** Returns the solvers among which the options choose. */
    List<Solver<P>> solvers(Options options) {
        return solvers();
    }

    /** Returns whether a class has no path. */
    public boolean isCutOff(int trafficClass) {
        return false;
    }

    abstract P subject();

    /** Says which resource is overloaded, with its load and capacity. */
    abstract String overload();

    /** Names the other overloaded resources, as a clause that follows the first. */
    String alsoOverloaded() {
        return "";
    }

    Readout readout() {
        return new Readout();
    }

    /** Returns the methods for this kind of model, in the order that {@code auto} tries them. */
    public final List<Method> methods() {
        return solvers().stream().map(Solver::method).toList();
    }

    /** Returns the task with the same mix of traffic at another utilization, or unchanged if it has no traffic. */
    public Task<?> at(double utilization) {
        return utilization() == 0 ? this : of(model().scaled(scaleFor(utilization)));
    }

    /** Returns the factor on every load that puts the busiest resource at a utilization. */
    public final double scaleFor(double utilization) {
        return scaleFor(utilization, utilization());
    }

    public static double scaleFor(double wanted, double utilization) {
        if (utilization == 0) {
            throw new InvalidInputException(
                    "utilization", "every load is 0, so none can be scaled; give a class a load");
        }
        return wanted / utilization;
    }

    public final boolean isStableAt(double utilization) {
        return !Stability.isOverloadedAt(utilization) || blocks();
    }

    public void checkStable() {
        double utilization = utilization();
        if (!isStableAt(utilization)) {
            throw new UnstableException(
                    "unstable: " + overload() + " (" + Messages.number(utilization, 6) + " times what it can carry)"
                            + alsoOverloaded() + "; lower the load or add capacity",
                    utilization);
        }
    }

    /** Returns the plan for a stable model, leaving the given methods out of an automatic choice. */
    public final Choice choose(Options options, Set<Method> excluded) {
        return new Chooser<>(solvers(options), subject(), options).choose(excluded);
    }

    public final Result solve(Options options) {
        return solve(options, plan -> {});
    }

    final Result solve(Options options, Consumer<Plan> starting) {
        if (options.kernel() == Kernel.SIMD) {
            Kernels.choose(Kernel.SIMD, 0);
        }
        Solved solved = solved(options, starting);
        String methodName = options.variant().orElse(Messages.key(solved.method()));
        return new Answer(solved, methodName, model().unit(), readout().at(solved), this::names);
    }

    /**
     * Solves the model, or throws {@link UnstableException}.
     *
     * @param starting is told each plan that is about to run
     */
    Solved solved(Options options, Consumer<Plan> starting) {
        checkStable();
        return run(options, starting);
    }

    /** Solves the model as the point {@code index} of many. */
    public final void solve(Options options, int index, PointSink answers) {
        if (!options.overloadAllowed() && !isStableAt(utilization())) {
            answers.unstable(index);
            return;
        }
        Solved solved;
        try {
            solved = solved(options, plan -> answers.reserve(plan.bytes()));
        } catch (UnstableException e) {
            answers.unstable(index);
            return;
        } catch (InvalidInputException | LimitException e) {
            answers.failed(index, e);
            return;
        }
        answers.solved(index, solved.method(), solved.accuracy(), readout().at(solved));
    }

    /** A method can meet a limit only once it runs, and {@code auto} then takes the next best. */
    private Solved run(Options options, Consumer<Plan> starting) {
        Set<Method> excluded = EnumSet.noneOf(Method.class);
        LimitException first = null;
        while (true) {
            Choice choice;
            try {
                choice = choose(options, excluded);
            } catch (LimitException e) {
                throw first == null ? e : first;
            }
            try {
                starting.accept(choice.plan());
                return run(choice);
            } catch (LimitException e) {
                if (options.method() != Method.AUTO) {
                    throw e;
                }
                first = first == null ? e : first;
                excluded.add(choice.method());
            }
        }
    }

    private static Solved run(Choice choice) {
        Solution solution = choice.plan().solve();
        Accuracy accuracy = solution.accuracy(0);
        if (accuracy == null) {
            throw new LimitException(
                    "method " + Messages.key(choice.method()) + " cannot promise its accuracy here; use auto");
        }
        choice.annotate(solution);
        return new Solved(choice.method(), accuracy, solution);
    }
}
