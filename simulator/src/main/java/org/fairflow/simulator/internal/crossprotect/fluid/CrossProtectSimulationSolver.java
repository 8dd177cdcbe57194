package org.fairflow.simulator.internal.crossprotect.fluid;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Admissions;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.markov.internal.crossprotect.CrossProtectSolver;
import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.crossprotect.TunnelSimulationPlan;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.Simulation;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * Simulates the flows of Cross-protect tunnels under any policy and any distributions, with none of the approximations of
 * the analysis. An event costs time in proportion to the tunnels and to the logarithm of the flows.
 */
public final class CrossProtectSimulationSolver implements Solver<CrossProtect> {
    private static final double BYTES_PER_FLOW = 48;

    /** Below this the times between arrivals could add up to infinity. */
    private static final double FEWEST_ARRIVALS = 1e-150;

    @Override
    public Method method() {
        return Method.SIMULATION;
    }

    @Override
    public Verdict assess(CrossProtect model, Options options) {
        TunnelTraffic traffic = new TunnelTraffic(model);
        if (traffic.arrivals() < FEWEST_ARRIVALS) {
            return new Verdict.Declined("there is no traffic to simulate");
        }
        double flows = traffic.manyElasticFlows() + traffic.usualStreams();
        if (flows * BYTES_PER_FLOW > Simulation.replicationBytes(options)) {
            return new Verdict.Declined(
                    "the tunnels can hold about " + Messages.number(flows, 2) + " flows, too many for the memory",
                    true);
        }
        boolean analysed = new CrossProtectSolver().assess(model, options) instanceof Plan analysis
                && analysis.seconds() <= Plan.budget(options);
        return new TunnelSimulationPlan(model, new Flows(traffic), options, !analysed, notes(traffic));
    }

    /** Returns the warning that is due if streaming flows can lose their priority. */
    public static List<String> notes(TunnelTraffic traffic) {
        CrossProtect model = traffic.model;
        boolean tooFast = traffic.streamArrivals > 0
                && model.tunnels().stream()
                        .anyMatch(tunnel -> Admissions.of(model, tunnel).streamsExceedFairRate());
        return tooFast
                ? List.of(
                        "The streaming rate is above the minimum fair rate, which the analysis assumes away: in a busy"
                                + " tunnel, streaming flows get only the fair rate and lose the rest.")
                : List.of();
    }

    private record Flows(TunnelTraffic traffic) implements Experiment {
        @Override
        public int ratios() {
            return Ratios.count(traffic.model.tunnels().size());
        }

        @Override
        public double burst(int ratio) {
            return Ratios.countsTrials(ratio) ? 1 : 0;
        }

        @Override
        public long warmUp() {
            return (long) (2 * traffic.warmUpFlows());
        }

        @Override
        public double secondsPerEvent() {
            return SimulatorTimings.FLUID_EVENT
                    + SimulatorTimings.FLUID_TUNNEL * traffic.model.tunnels().size();
        }

        @Override
        public Replication start(UniformRandomProvider random) {
            return new FluidNetwork(traffic, random);
        }

        @Override
        public boolean needsPrecision(int ratio) {
            return switch (ratio) {
                case Ratios.ELASTIC + Ratios.BLOCKING, Ratios.ELASTIC + Ratios.THROUGHPUT ->
                    traffic.elasticArrivals > 0;
                case Ratios.STREAMING + Ratios.BLOCKING -> traffic.streamArrivals > 0;
                default -> false;
            };
        }
    }
}
