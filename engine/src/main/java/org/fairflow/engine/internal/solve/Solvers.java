package org.fairflow.engine.internal.solve;

import java.util.List;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.internal.Problem;
import org.fairflow.core.internal.Solver;
import org.fairflow.core.internal.approx.BoundsSolver;
import org.fairflow.core.internal.approx.InterpolationSolver;
import org.fairflow.core.internal.approx.SeriesSolver;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.ContinuousInterpolationSolver;
import org.fairflow.lp.internal.MonteCarloSolver;
import org.fairflow.markov.internal.DpsSolver;
import org.fairflow.markov.internal.MarkovSolver;
import org.fairflow.markov.internal.QuasiStationarySolver;
import org.fairflow.markov.internal.crossprotect.CrossProtectSolver;
import org.fairflow.multirate.internal.ContourSolver;
import org.fairflow.multirate.internal.MultirateSolver;
import org.fairflow.multirate.internal.PerLinkSolver;
import org.fairflow.simulator.internal.SimulationSolver;
import org.fairflow.simulator.internal.crossprotect.CrossProtectSimulationSolver;
import org.fairflow.simulator.internal.crossprotect.PacketSolver;
import org.fairflow.tree.internal.SaturationSetsSolver;
import org.fairflow.tree.internal.TreeSolver;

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
