package org.fairflow.benchmarks;

import java.util.List;

/** The targets of the Cross-protect analysis and packet simulator. */
final class CrossProtectTargets {
    private CrossProtectTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "Cross-protect delta, three tunnels of 100 flows: lattice recursion over convolution",
                        100,
                        80,
                        meter -> meter.seconds(DeltaBenchmark.class, "lattice")
                                / meter.seconds(DeltaBenchmark.class, "convolution")),
                Target.atMost(
                        "Cross-protect delta: ten tunnels of 1,000 flows over the lattice recursion for three of 100",
                        10,
                        9,
                        meter -> meter.seconds(DeltaBenchmark.class, "tenTunnels")
                                / meter.seconds(DeltaBenchmark.class, "lattice")),
                Target.atMost(
                        "Cross-protect packet: cost at 1,000 flows over cost at 10, where a logarithm triples",
                        3,
                        3.5,
                        meter -> packetSeconds(meter, 1000) / packetSeconds(meter, 10)),
                // So many flows outgrow the cache, by a cost that varies from run to run. Both sides here pay it.
                Target.atMost(
                        "Cross-protect packet: cost at 10,000 flows in one tunnel over 100 in each of 100, where a logarithm doubles",
                        2,
                        2,
                        meter -> packetSeconds(meter, 10_000)
                                / meter.seconds(PacketBenchmark.class, "packet", "flows=100", "tunnels=100")),
                Target.atMost(
                        "Cross-protect packet: bytes allocated per packet",
                        0.1,
                        0.1,
                        meter -> meter.bytes(PacketBenchmark.class, "packet", "flows=1000")));
    }

    private static double packetSeconds(Meter meter, int flows) {
        return meter.seconds(PacketBenchmark.class, "packet", "flows=" + flows);
    }
}
