package org.fairflow.engine.internal.solve.approximations;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.testing.ErrorTally;
import org.fairflow.engine.Fairflow;
import org.junit.jupiter.api.Test;

/** A class with too many equal paths to list, against the same with every path written out. No constant was fitted to these seeds. */
class StandInPathsTest {
    private static final int FIRST_SEED = 9000;

    /** The method has an error of its own either way, so what the stand-ins add to it must cover what they change. */
    @Test
    void theErrorOfAThroughputHolds() {
        ErrorTally tally = new ErrorTally();
        Options options = Options.defaults().withMethod(Method.LINK_TREES);
        for (int seed = FIRST_SEED; seed < FIRST_SEED + 40; seed++) {
            Figures few = solve(fabric(seed, Sharing.BALANCED, false), options);
            Figures all = solve(fabric(seed, Sharing.BALANCED, true), options);
            double added = few.get(Metric.ERROR) - all.get(Metric.ERROR);
            tally.add(few.get(Metric.THROUGHPUT), added, all.get(Metric.THROUGHPUT), 0);
        }
        tally.assertHolds("throughputs");
    }

    @Test
    void theErrorOfABlockingHolds() {
        ErrorTally tally = new ErrorTally();
        Options options = Options.defaults()
                .withMethod(Method.MONTE_CARLO)
                .withPrecision(0.02)
                .withBudget(Duration.ofMillis(200));
        for (int seed = FIRST_SEED; seed < FIRST_SEED + 8; seed++) {
            Figures few = solve(fabric(seed, Sharing.LOSS, false), options);
            Figures all = solve(fabric(seed, Sharing.LOSS, true), options);
            double truth = all.get(Metric.BLOCKING);
            tally.add(
                    few.get(Metric.BLOCKING),
                    few.get(Metric.BLOCKING_ERROR),
                    truth,
                    all.get(Metric.BLOCKING_ERROR) / truth / 4);
        }
        tally.assertHolds("blockings");
    }

    private static Figures solve(Network fabric, Options options) {
        return Fairflow.solve(fabric, options).classes().get(0);
    }

    private static Network fabric(int seed, Sharing sharing, boolean writtenOut) {
        SplittableRandom random = new SplittableRandom(~seed);
        Network.Builder builder = Network.builder().sharing(sharing);
        int widest = 3 << (seed % 4);
        List<Route> routes = RoutedMeshes.addStages(builder, 2 * widest / 3, widest, 65, random);
        String last = "n" + routes.get(0).costs().size();
        return SmallMeshes.atUtilization(
                builder.trafficClass("x", c -> {
                            c.load(1).rateLimit(sharing == Sharing.LOSS ? random.nextDouble(6, 15) / widest : 60);
                            if (writtenOut) {
                                c.routes(routes)
                                        .split(Split.STATIC)
                                        .shares(Collections.nCopies(routes.size(), 1.0 / routes.size()));
                            } else {
                                c.endpoints("n0", last);
                            }
                        })
                        .build(),
                random.nextDouble(0.3, 0.9));
    }
}
