package org.fairflow.benchmarks;

import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.PacketSettings;
import org.fairflow.core.Threshold;
import org.fairflow.simulator.internal.crossprotect.packet.PacketNetwork;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One packet through an overloaded Cross-protect tunnel, which admission control holds at about so many flows. */
@State(Scope.Thread)
public class PacketBenchmark {
    private static final int PACKETS = 10_000;
    private static final int LOOKS = 20;

    @Param("100")
    public int flows;

    /** Separate tunnels that take turns packet by packet, so that many small ones can fill the cache as a large one does. */
    @Param("1")
    public int tunnels;

    private PacketNetwork[] networks = {};

    /** Each flow's share is the same at any number of flows, so only the data structures grow. */
    @Setup
    public void fill() {
        CrossProtect model = CrossProtect.builder()
                .tunnel("tunnel", flows)
                .minFairRate(Threshold.rate(1))
                .elastic(1.2 * flows, 1)
                .streaming(0.1 * flows, 0.5, 10)
                .packetSettings(
                        PacketSettings.defaults().withStreamingSize(0.025).withRoundTripTime(0.01))
                .build();
        networks = new PacketNetwork[tunnels];
        for (int t = 0; t < tunnels; t++) {
            networks[t] = new PacketNetwork(model, RandomSource.XO_SHI_RO_256_PP.create(1L + t));
            networks[t].forward(600L * flows);
        }
        double mean = 0;
        for (int look = 0; look < LOOKS; look++) {
            mean += (double) packet() / LOOKS;
        }
        if (mean < 0.7 * flows || mean > 1.4 * flows) {
            throw new IllegalStateException(mean + " flows in progress, not about " + flows);
        }
    }

    @Benchmark
    @OperationsPerInvocation(PACKETS)
    public int packet() {
        for (int turn = 0; turn < PACKETS / tunnels; turn++) {
            for (PacketNetwork network : networks) {
                network.forward(1);
            }
        }
        return networks[0].flowsInProgress();
    }
}
