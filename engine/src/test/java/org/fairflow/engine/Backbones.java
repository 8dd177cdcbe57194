package org.fairflow.engine;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.fairflow.core.Link;
import org.fairflow.core.Network;

/** Random routed networks with many ties. */
final class Backbones {
    private Backbones() {}

    static Network random(Random random, int nodes) {
        Network.Builder builder = Network.builder();
        for (int k = 1; k < 2 * nodes; k++) {
            int a = k < nodes ? k : 1 + random.nextInt(nodes - 1);
            builder.between(
                    "e" + k,
                    "n" + a,
                    "n" + random.nextInt(a),
                    link(20 + random.nextInt(20), 1 + random.nextInt(2), "duct" + k % 3));
        }
        for (int k = 0; k < 3 * nodes; k++) {
            int from = random.nextInt(nodes);
            int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
            double load = 4 * random.nextDouble();
            builder.trafficClass("c" + k, c -> c.endpoints("n" + from, "n" + to).load(load));
        }
        return builder.build();
    }

    private static Consumer<Link.Builder> link(double capacity, double metric, String group) {
        return link -> link.capacity(capacity).metric(metric).riskGroups(List.of(group));
    }
}
