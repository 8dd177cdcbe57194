package org.fairflow.lp.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.Examples;
import org.junit.jupiter.api.Test;

class CoveringProgramTest {
    private final SplittableRandom random = new SplittableRandom(5);

    /** Returns a vector that holds entry {@code sure}, whose entries span some orders of magnitude. */
    private SparseVector vector(int length, int sure, int orders) {
        double[] entries = new double[length];
        Arrays.setAll(entries, i -> i == sure || random.nextInt(3) == 0 ? number(orders) : 0);
        return Sparse.of(entries);
    }

    private double number(int orders) {
        return random.nextInt(1, 5) * Math.pow(10, -random.nextInt(orders + 1));
    }

    private CoveringProgram program(int trial, int orders) {
        int size = 1 + trial % 5;
        if (trial % 2 == 0) {
            return CoveringProgram.timeSharing(
                    IntStream.range(0, 12)
                            .mapToObj(k -> vector(size, k % size, orders))
                            .toList(),
                    size);
        }
        double[] capacities = new double[5];
        Arrays.setAll(capacities, l -> number(orders));
        List<List<SparseVector>> choices = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            choices.add(List.of(vector(5, random.nextInt(5), orders), vector(5, random.nextInt(5), orders)));
        }
        return CoveringProgram.routing(capacities, choices);
    }

    @Test
    void keptBasesAndOjAlgoAgreeWithExactArithmeticHoweverBadTheScaling() {
        for (int trial = 0; trial < 120; trial++) {
            CoveringProgram program = program(trial, new int[] {0, 9, 30}[trial % 3]);
            BasisTree bases = new BasisTree(program);
            for (int k = 0; k < 4; k++) {
                double[] demand = Examples.awkwardRates(random, program.rows());
                if (Sparse.largest(demand) > 0) {
                    double[] scaled = new double[demand.length];
                    new ScaledProgram(program).scale(demand, scaled);
                    double exact = CoveringProgram.value(ExactSimplex.duals(program, scaled, new int[0]), demand);
                    assertClose(CoveringProgram.value(bases.duals(demand), demand), exact, 1e-10);
                    assertClose(CoveringProgram.value(BasisTree.checkedDuals(program, demand), demand), exact, 1e-10);
                }
            }
        }
    }

    @Test
    void theCheckRefusesWhatIsNotOptimal() {
        List<SparseVector> vectors =
                List.of(Sparse.single(0, 1), Sparse.single(1, 1), Sparse.of(new double[] {0.75, 0.75}));
        ScaledProgram program = new ScaledProgram(CoveringProgram.timeSharing(vectors, 2));
        double[] prices = {1, 1 / 3.0};
        assertThat(program.feasible(prices)).isTrue();
        assertThat(program.feasible(new double[] {1, 1})).isFalse();
        assertThat(program.attains(new int[] {2}, new double[] {4 / 3.0}, prices, new double[] {1, 1}))
                .isTrue();
        assertThat(program.attains(new int[] {0, 1}, new double[] {1, 1}, prices, new double[] {1, 1}))
                .isFalse();
        assertThat(program.attains(new int[] {0}, new double[] {4 / 3.0}, prices, new double[] {1, 1}))
                .isFalse();
    }

    @Test
    void aProgramTooLargeForMemoryIsRefused() {
        List<SparseVector> vectors =
                IntStream.range(0, 3000).mapToObj(i -> Sparse.single(i, 1)).toList();
        assertThatThrownBy(() -> new BasisTree(CoveringProgram.timeSharing(vectors, 3000)))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("3000 rows");
    }
}
