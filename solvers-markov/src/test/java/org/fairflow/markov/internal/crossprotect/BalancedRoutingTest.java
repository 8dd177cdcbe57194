package org.fairflow.markov.internal.crossprotect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BalancedRoutingTest {
    /** The recursion (11) as the paper prints it. */
    static double delta(List<ElasticQueue> queues, Map<List<ElasticQueue>, Double> known) {
        Double delta = known.get(queues);
        if (delta == null) {
            delta = 1.0;
            for (int i = 0; i < queues.size(); i++) {
                if (queues.get(i).places() > 0) {
                    delta += queues.get(i).speed() * delta(less(queues, i, 1), known);
                }
            }
            known.put(queues, delta);
        }
        return delta;
    }

    private static List<ElasticQueue> less(List<ElasticQueue> queues, int index, int places) {
        List<ElasticQueue> less = new ArrayList<>(queues);
        less.set(
                index,
                new ElasticQueue(queues.get(index).speed(), queues.get(index).places() - places));
        return less;
    }

    @Test
    void matchesTheLatticeRecursion() {
        Random random = new Random(1);
        for (int trial = 0; trial < 120; trial++) {
            int count = 1 + trial % 4;
            int most = new int[] {150, 60, 14, 7}[count - 1];
            List<ElasticQueue> queues = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                queues.add(new ElasticQueue(Math.exp(1.2 * random.nextGaussian()) / count, random.nextInt(most)));
            }
            Map<List<ElasticQueue>, Double> known = new HashMap<>();
            double delta = delta(queues, known);
            assertClose(BalancedRouting.blocking(queues), 1 / delta, 1e-12);
            ElasticOccupancy[] occupancies = BalancedRouting.occupancies(queues);
            for (int i = 0; i < count; i++) {
                double mean = 0; // a tunnel has m flows or more with probability δ(n - m) / δ(n)
                for (int flows = 1; flows <= queues.get(i).places(); flows++) {
                    mean += delta(less(queues, i, flows), known) / delta;
                }
                assertClose(occupancies[i].meanFlows(), mean, 1e-12);
                assertClose(occupancies[i].blocking(), 1 / delta, 1e-12);
            }
        }
    }

    @Test
    void aTunnelAloneMatchesTheRecursionAtAndAroundCriticalLoad() {
        for (double speed : new double[] {1e-30, 0.3, 1 - 1e-3, 1 - 1e-12, 1, 1 + 1e-9, 1.0009, 1.01, 7, 1e30}) {
            for (int places : new int[] {1, 8, 100}) {
                ElasticQueue queue = new ElasticQueue(speed, places);
                ElasticOccupancy closed = ElasticOccupancy.alone(queue);
                ElasticOccupancy summed = BalancedRouting.occupancies(List.of(queue))[0];
                assertClose(closed.blocking(), summed.blocking(), 1e-12);
                assertClose(closed.acceptance(), summed.acceptance(), 1e-12);
                assertClose(closed.meanFlows(), summed.meanFlows(), 1e-12);
                assertClose(closed.busy(), summed.busy(), 1e-12);
            }
        }
    }

    @Test
    void tenTunnelsOfAThousandFlowsCarryWhatTheyAccept() {
        for (double utilization : new double[] {1e-200, 0.01, 0.7, 0.99, 1, 1.3, 1e100}) {
            List<ElasticQueue> queues = new ArrayList<>();
            queues.addAll(Collections.nCopies(5, new ElasticQueue(1 / (25 * utilization), 1000)));
            queues.addAll(Collections.nCopies(5, new ElasticQueue(4 / (25 * utilization), 1000)));
            ElasticOccupancy[] occupancies = BalancedRouting.occupancies(queues);
            double carried = 0;
            for (int i = 0; i < queues.size(); i++) {
                carried += queues.get(i).speed() * occupancies[i].busy();
            }
            assertClose(carried, occupancies[0].acceptance(), 1e-10);
            assertClose(occupancies[0].blocking(), occupancies[9].blocking(), 1e-10);
            assertThat(occupancies[0].meanFlows()).isStrictlyBetween(0.0, 1000.001);
        }
    }
}
