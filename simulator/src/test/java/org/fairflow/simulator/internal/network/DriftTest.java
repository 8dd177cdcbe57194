package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.core.SizeDistribution;
import org.fairflow.simulator.internal.run.SizeSampler;
import org.fairflow.simulator.internal.run.VirtualTimeQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftTest {
    private static final int FLOWS = 1000;

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9, 1e15})
    void equalFlowsEndTogetherHoweverLongTheQueueHasBeenBusy(double clock) {
        VirtualTimeQueue queue = new VirtualTimeQueue();
        queue.add(1e18, -1);
        queue.serve(clock);
        for (int k = 0; k < FLOWS; k++) {
            queue.add(0.1, k);
        }
        for (int k = 0; k < FLOWS; k++) {
            queue.serve(1e-5);
        }
        assertClose(queue.leastRemaining(), 0.09, 1e-12);
        queue.finishNext();
        for (int k = 1; k < FLOWS; k++) {
            assertThat(queue.leastRemaining()).isZero();
            assertThat(queue.finishNext()).isNotNegative();
        }
        assertThat(queue.size()).isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void equalFlowsLeaveALinkTogetherAndOnTime(double clock) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        SizeSampler[] sizes = {SizeSampler.of(SizeDistribution.deterministic(), random)};
        ElasticFlows flows = new ElasticFlows(sizes, random);
        flows.useOwnSizes(0);
        Speeds link = new Speeds((state, rates) -> rates[0] = 3, new double[] {0.1});
        flows.elapse(flows.share(link, clock));
        for (int k = 0; k < FLOWS; k++) {
            flows.arrive(0);
        }
        for (int k = 0; k < FLOWS; k++) {
            double gap = flows.share(link, Double.POSITIVE_INFINITY);
            assertClose(gap, k == 0 ? FLOWS * 0.1 / 3 : 0, 1e-14);
            flows.elapse(gap);
            flows.depart(flows.ending());
        }
        assertClose(flows.harvestWork(0), FLOWS, 1e-14);
    }

    @Test
    void theQueueAgreesWithAListOfRemainingSizes() {
        SplittableRandom random = new SplittableRandom(1);
        VirtualTimeQueue queue = new VirtualTimeQueue();
        List<double[]> plain = new ArrayList<>();
        for (int label = 0; label < 5000; label++) {
            if (plain.isEmpty() || random.nextDouble() < 0.52) {
                double size = Math.exp(random.nextDouble(-20, 1));
                queue.add(size, label);
                plain.add(new double[] {size, label});
                continue;
            }
            plain.sort(Comparator.comparingDouble(flow -> flow[0]));
            double[] first = plain.remove(0);
            assertClose(queue.leastRemaining(), first[0], 1e-6);
            assertThat(queue.finishNext()).isEqualTo((int) first[1]);
            plain.forEach(flow -> flow[0] -= first[0]);
        }
    }
}
