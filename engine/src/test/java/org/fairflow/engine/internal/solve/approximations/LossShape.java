package org.fairflow.engine.internal.solve.approximations;

import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.testing.RandomNetworks;

/** Seeded loss networks that an exact method can solve. */
enum LossShape {
    /** Trees of 20 to 60 classes, from blocking that is all but impossible to overload. */
    LARGE_TREE {
        @Override
        Network network(int seed, SplittableRandom random) {
            int classes = random.nextInt(20, 61);
            Network tree = RandomNetworks.tree(seed, classes / 3, classes, 1, random.nextDouble(0.3, 1.2));
            int scale = random.nextInt(3, 20);
            Network.Builder builder = Network.builder().sharing(Sharing.LOSS);
            tree.links()
                    .forEach(link -> builder.link(link.name(), l -> {
                        l.capacity(scale * link.capacity());
                        link.parent().ifPresent(l::parent);
                    }));
            for (TrafficClass original : tree.classes()) {
                builder.trafficClass(
                        original.name(),
                        c -> c.routes(original.routes())
                                .load(scale * original.load())
                                .rateLimit(original.rateLimit().orElseThrow()));
            }
            return builder.build();
        }
    },

    /** Four or five equal links, equally loaded by classes that each cross two neighbours. */
    RING {
        @Override
        Network network(int seed, SplittableRandom random) {
            int links = random.nextInt(4, 6);
            Network.Builder builder = Network.builder().sharing(Sharing.LOSS);
            for (int l = 0; l < links; l++) {
                builder.link("l" + l, 30.5);
                SmallMeshes.addClass(builder, "c" + l, SmallMeshes.path(l, 2, links), 1, random.nextInt(1, 7));
            }
            return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.3, 1.3));
        }
    },

    /** A line of busy links, and along it a class of which only two to five flows fit. */
    WIDE_FLOWS {
        @Override
        Network network(int seed, SplittableRandom random) {
            Network.Builder builder = Network.builder().sharing(Sharing.LOSS);
            for (int l = 0; l < 3; l++) {
                double capacity = random.nextDouble(70, 110);
                builder.link("l" + l, capacity);
                SmallMeshes.addClass(
                        builder,
                        "c" + l,
                        List.of("l" + l),
                        capacity * random.nextDouble(0.1, 0.95),
                        random.nextInt(1, 4));
            }
            SmallMeshes.addClass(
                    builder, "wide", SmallMeshes.path(0, 3, 3), random.nextDouble(1, 30), random.nextDouble(18, 35));
            return builder.build();
        }
    };

    abstract Network network(int seed, SplittableRandom random);
}
