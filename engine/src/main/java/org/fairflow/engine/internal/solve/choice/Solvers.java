package org.fairflow.engine.internal.solve.choice;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.BoundsSolver;
import org.fairflow.core.internal.approx.interpolation.InterpolationSolver;
import org.fairflow.core.internal.approx.series.SeriesSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.continuous.ContinuousInterpolationSolver;
import org.fairflow.lp.internal.continuous.MonteCarloSolver;
import org.fairflow.lp.internal.pools.PoolsSolver;
import org.fairflow.markov.internal.chain.MarkovSolver;
import org.fairflow.markov.internal.crossprotect.CrossProtectSolver;
import org.fairflow.markov.internal.dps.DpsSolver;
import org.fairflow.markov.internal.dps.QuasiStationarySolver;
import org.fairflow.multirate.internal.contour.ContourSolver;
import org.fairflow.multirate.internal.perlink.PerLinkSolver;
import org.fairflow.multirate.internal.recursion.MultirateSolver;
import org.fairflow.simulator.internal.crossprotect.fluid.CrossProtectSimulationSolver;
import org.fairflow.simulator.internal.crossprotect.packet.PacketSolver;
import org.fairflow.simulator.internal.network.SimulationSolver;
import org.fairflow.simulator.internal.sampling.LossSamplingSolver;
import org.fairflow.tree.internal.TreeSolver;
import org.fairflow.tree.internal.linktrees.LinkTreesSolver;
import org.fairflow.tree.internal.saturation.SaturationSetsSolver;

/** Every method, in the order that {@code auto} asks them. It stops at the first exact one within the budget. */
public final class Solvers {
    private Solvers() {}

    public static List<Solver<Problem>> forNetworks() {
        return List.of(
                new ContourSolver(),
                new MultirateSolver(),
                new TreeSolver(),
                new DpsSolver(),
                new SaturationSetsSolver(),
                new PoolsSolver(),
                new StateSpaceSolver(),
                new LinkTreesSolver(),
                new CrossChecked(new SeriesSolver(), new LinkTreesSolver()),
                new PerLinkSolver(),
                new CrossChecked(new InterpolationSolver(), new LinkTreesSolver()),
                new BoundsSolver(),
                new MarkovSolver(),
                new QuasiStationarySolver(),
                new LossSamplingSolver(),
                new SimulationSolver());
    }

    public static List<Solver<CrossProtect>> forCrossProtect() {
        return List.of(new CrossProtectSolver(), new CrossProtectSimulationSolver(), new PacketSolver());
    }

    public static List<Solver<ContinuousModel>> forContinuousClasses() {
        return List.of(new MonteCarloSolver(), new ContinuousInterpolationSolver());
    }

    /** Returns the methods that {@code auto} need not ask once it has this plan, which fits, since they cannot do better. */
    static Set<Method> outdoneBy(Choice choice, Options options) {
        Set<Method> outdone = EnumSet.noneOf(Method.class);
        boolean convergedTree = choice.method() == Method.TREE && choice.plan().expectedError() <= options.tolerance();
        if (convergedTree) {
            Collections.addAll(outdone, Method.SATURATION_SETS, Method.POOLS, Method.LINK_TREES);
        }
        if (convergedTree || choice.method() == Method.LINK_TREES) {
            Collections.addAll(outdone, Method.PER_LINK, Method.INTERPOLATION, Method.BOUNDS);
        }
        if (choice.plan().expectedError() <= Approximation.ranked(Approximation.GOOD_ENOUGH, options)) {
            outdone.add(Method.SERIES);
        }
        if (choice.plan().expectedError() < options.precision()) {
            outdone.add(Method.SIMULATION);
        }
        return outdone;
    }

    /** Returns whether a method can promise the tolerance. */
    static boolean mayConverge(Method method) {
        return switch (method) {
            case LINK_TREES,
                    PER_LINK,
                    SERIES,
                    INTERPOLATION,
                    BOUNDS,
                    QUASI_STATIONARY,
                    MONTE_CARLO,
                    SIMULATION,
                    PACKET -> false;
            default -> true;
        };
    }
}
