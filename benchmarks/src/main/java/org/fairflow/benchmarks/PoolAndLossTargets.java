package org.fairflow.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The targets of pools and of sampled loss networks, as whole processes. */
final class PoolAndLossTargets {
    private static final int SERVERS = 100;
    private static final int RING_LINKS = 12;

    private PoolAndLossTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atMost(
                        "a ring of 100 servers, each class on three, over a small solve",
                        2,
                        2.6,
                        meter -> meter.fairflow("solve", Meter.scratch("pool-ring.yaml", poolRing()))
                                / meter.fairflow("solve", "examples/link.yaml")),
                Target.atMost(
                        "blocking to 2% on a ring of 12 links at a third of the load, where it is millions of times rarer",
                        2, 1.3, meter -> sampled(meter, "0.3") / sampled(meter, "0.9")));
    }

    private static double sampled(Meter meter, String utilization) {
        return meter.fairflow(
                "solve",
                Meter.scratch("loss-ring.yaml", lossRing()),
                "--method",
                "monte-carlo",
                "--precision",
                "2%",
                "--threads",
                "1",
                "--set",
                "utilization=" + utilization,
                "--format",
                "csv");
    }

    private static String poolRing() {
        StringBuilder text = new StringBuilder(links(SERVERS, 1));
        for (int i = 0; i < SERVERS; i++) {
            text.append(String.format(
                    Locale.ROOT,
                    "  - {name: c%1$d, load: 0.7, routes: [[l%1$d], [l%2$d], [l%3$d]]}\n",
                    i,
                    (i + 1) % SERVERS,
                    (i + 2) % SERVERS));
        }
        return text.toString();
    }

    private static String lossRing() {
        StringBuilder text = new StringBuilder("sharing: loss\n" + links(RING_LINKS, 100));
        for (int i = 0; i < RING_LINKS; i++) {
            for (int rate : new int[] {1, 4}) {
                text.append(String.format(
                        Locale.ROOT,
                        "  - {name: c%1$d-%3$d, load: 1, rate_limit: %3$d, route: [l%1$d, l%2$d]}\n",
                        i,
                        (i + 1) % RING_LINKS,
                        rate));
            }
        }
        return text.toString();
    }

    private static String links(int count, int capacity) {
        return IntStream.range(0, count)
                .mapToObj(l -> "  - {name: l" + l + ", capacity: " + capacity + "}\n")
                .collect(Collectors.joining("", "links:\n", "classes:\n"));
    }
}
