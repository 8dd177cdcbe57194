package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.crossprotect.TunnelSimulationPlan;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;
import org.fairflow.simulator.internal.crossprotect.fluid.CrossProtectSimulationSolver;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.Simulation;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/** Simulates the Cross-protect router itself, with TCP and constant-rate sources. {@code auto} never chooses it. */
public final class PacketSolver implements Solver<CrossProtect> {
    /** Below this a run would be spent measuring idle tunnels. */
    private static final double LEAST_UTILIZATION = 1e-4;

    @Override
    public Method method() {
        return Method.PACKET;
    }

    @Override
    public Verdict assess(CrossProtect model, Options options) {
        TunnelTraffic traffic = new TunnelTraffic(model);
        if (traffic.utilization < LEAST_UTILIZATION) {
            return new Verdict.Declined("the load is below 0.01% of the capacity, too little to simulate by packets");
        }
        PacketParameters parameters = new PacketParameters(traffic);
        if (parameters.bytes() > Simulation.replicationBytes(options)) {
            return new Verdict.Declined(
                    "the flows and packets in progress could take " + Messages.number(parameters.bytes() / 1e6, 2)
                            + " MB in each replication, too much for the memory",
                    true);
        }
        List<String> notes = new ArrayList<>(CrossProtectSimulationSolver.notes(traffic));
        notes.add(parameters.describe());
        return new TunnelSimulationPlan(model, new Packets(parameters), options, false, List.copyOf(notes));
    }

    private record Packets(PacketParameters parameters) implements Experiment {
        @Override
        public int ratios() {
            return Ratios.count(parameters.traffic.model.tunnels().size());
        }

        @Override
        public double burst(int ratio) {
            return Ratios.countsTrials(ratio) ? 1 : 0;
        }

        @Override
        public long warmUp() {
            TunnelTraffic traffic = parameters.traffic;
            double settling = 5 * (parameters.measurementInterval + parameters.roundTripTime);
            return (long) (parameters.eventRate() * (traffic.warmUpFlows() / traffic.arrivals() + settling));
        }

        @Override
        public double secondsPerEvent() {
            return SimulatorTimings.PACKET_EVENT
                    + SimulatorTimings.PACKET_TUNNEL
                            * parameters.traffic.model.tunnels().size();
        }

        @Override
        public Replication start(UniformRandomProvider random) {
            return new PacketNetwork(parameters.traffic.model, random);
        }

        @Override
        public boolean needsPrecision(int ratio) {
            return switch (ratio) {
                case Ratios.PADDED_BLOCKING -> true;
                case Ratios.ELASTIC + Ratios.THROUGHPUT -> parameters.traffic.elasticArrivals > 0;
                case Ratios.STREAMING + Ratios.DELAY -> parameters.traffic.streamArrivals > 0;
                default -> false;
            };
        }
    }
}
