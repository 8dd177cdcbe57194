package org.fairflow.multirate.internal.recursion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;
import static org.fairflow.multirate.internal.Links.UNLIMITED;
import static org.fairflow.multirate.internal.Links.array;
import static org.fairflow.multirate.internal.Links.congestion;
import static org.fairflow.multirate.internal.Links.link;
import static org.fairflow.multirate.internal.Links.perClass;
import static org.fairflow.multirate.internal.Links.randomLoads;
import static org.fairflow.multirate.internal.Links.solve;

import java.util.Arrays;
import java.util.Random;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.multirate.internal.Links;
import org.fairflow.multirate.internal.link.GridLink;
import org.junit.jupiter.api.Test;

class SparseRecursionTest {
    private static GridLink grid(Problem problem) {
        double[] costs = new double[problem.classCount()];
        Arrays.fill(costs, 1);
        return GridLink.of(0, problem.sharing() == Sharing.LOSS, problem.capacities()[0], problem.rateLimits(), costs)
                .orElseThrow();
    }

    @Test
    void limitsWithManyDigitsAgreeWithTheDefinitions() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] limits = random.longs(3, 200_000_000, 1_500_000_000)
                    .mapToDouble(k -> k / 1e9)
                    .toArray();
            double capacity = 2 + random.nextInt(1000) / 700.0;
            Problem elastic = link(Sharing.BALANCED, capacity, limits, randomLoads(random, 3, 0.3 * capacity));
            Problem loss = link(Sharing.LOSS, capacity, limits, randomLoads(random, 3, 1.5 * capacity));
            assertThat(Links.recursion(loss, Options.defaults()).seconds()).isLessThan(1e-3);
            assertClose(perClass(solve(elastic), 0), DefiningRecursion.throughputs(elastic), 1e-12);
            assertClose(perClass(solve(loss), 0), DefiningRecursion.blocking(loss), 1e-12);
        }
    }

    /** The loads reach from probabilities of 1e-200 to terms far past the range of a double. */
    @Test
    void everyCapacityAgreesWithAPassOverTheWholeGrid() {
        Random random = new Random(2);
        for (int trial = 0; trial < 60; trial++) {
            Sharing sharing = trial % 2 == 0 ? Sharing.BALANCED : Sharing.LOSS;
            double[] limits = array(
                    2 + random.nextInt(5),
                    7 + random.nextInt(40),
                    900,
                    9000,
                    sharing == Sharing.LOSS ? 9500 : UNLIMITED);
            double total = array(1e-3, 300, 5000, sharing == Sharing.LOSS ? 1e9 : 8900)[random.nextInt(4)];
            double[] loads = randomLoads(random, limits.length, total);
            if (trial % 3 == 0) {
                Arrays.fill(loads, 2, loads.length, 0);
            }
            double[] capacities =
                    array(9000, 8950.5, sharing == Sharing.LOSS ? 1.5 : total + 1, Math.min(8999, total + 700));
            Solution all = new Solution(capacities.length, limits.length, 1);
            new SparseRecursion(grid(link(sharing, 9000, limits, loads)))
                    .solveCapacityRange(loads, 0, capacities, capacities.length, all);
            for (int k = 0; k < capacities.length; k++) {
                Solution whole = solve(link(sharing, capacities[k], limits, loads));
                assertClose(perClass(all, k), perClass(whole, 0), 1e-11);
                if (sharing == Sharing.BALANCED) {
                    assertClose(congestion(all, k), congestion(whole, 0), 1e-11);
                    Links.assertSameWaiting(all, k, whole, Arrays.stream(loads).sum() / capacities[k], 1e-11);
                }
            }
        }
    }

    @Test
    void aLoadSweepEqualsSingleSolvesBitForBit() {
        double[] limits = array(0.0525147, 3.7);
        double[] loads = array(1e4, 1e3, 1, 2);
        Solution both = new Solution(2, 2, 1);
        Links.recursion(link(Sharing.LOSS, 60, limits, array(1, 1)), Options.defaults())
                .batching()
                .solver()
                .solveLoads(loads, 2, both);
        assertThat(perClass(both, 0))
                .containsExactly(perClass(solve(link(Sharing.LOSS, 60, limits, array(1e4, 1e3))), 0));
        assertThat(perClass(both, 1)).containsExactly(perClass(solve(link(Sharing.LOSS, 60, limits, array(1, 2))), 0));
    }
}
