package org.fairflow.engine.internal.solve;

import java.util.List;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.internal.approx.bounds.BoundsSolver;
import org.fairflow.core.internal.approx.interpolation.InterpolationSolver;
import org.fairflow.core.internal.approx.series.SeriesSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.continuous.ContinuousInterpolationSolver;
import org.fairflow.lp.internal.continuous.MonteCarloSolver;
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
import org.fairflow.tree.internal.TreeSolver;
import org.fairflow.tree.internal.linktrees.LinkTreesSolver;
import org.fairflow.tree.internal.saturation.SaturationSetsSolver;

/** Every method, in the order that {@code auto} asks them. It stops at the first exact one within the budget. */
final class Solvers {
    private Solvers() {}

    static List<Solver<Problem>> forNetworks() {
        return List.of(
                new ContourSolver(),
                new MultirateSolver(),
                new TreeSolver(),
                new DpsSolver(),
                new SaturationSetsSolver(),
                new StateSpaceSolver(),
                new LinkTreesSolver(),
                new SeriesSolver(),
                new PerLinkSolver(),
                new InterpolationSolver(),
                new BoundsSolver(),
                new MarkovSolver(),
                new QuasiStationarySolver(),
                new SimulationSolver());
    }

    static List<Solver<CrossProtect>> forCrossProtect() {
        return List.of(new CrossProtectSolver(), new CrossProtectSimulationSolver(), new PacketSolver());
    }

    static List<Solver<ContinuousModel>> forContinuousClasses() {
        return List.of(new MonteCarloSolver(), new ContinuousInterpolationSolver());
    }
}
