package org.fairflow.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NestingTest {
    private static Nesting of(double[]... costsByClass) {
        List<SparseVector> routes = new ArrayList<>();
        for (double[] costs : costsByClass) {
            int[] links = IntStream.range(0, 3).filter(l -> costs[l] > 0).toArray();
            routes.add(new SparseVector(
                    links, Arrays.stream(links).mapToDouble(l -> costs[l]).toArray()));
        }
        return Nesting.of(new Polytope(List.of("a", "b", "c"), new double[] {1, 1, 1}, routes));
    }

    @Test
    void costsThatFactorStillMakeAForest() {
        Nesting nesting = of(new double[] {6, 2, 0}, new double[] {3, 1, 5}, new double[] {0, 4, 0});
        assertThat(nesting.isForest()).isTrue();
        assertThat(nesting.parent()).containsExactly(1, Nesting.NONE, 0);
        assertThat(nesting.entry()).containsExactly(0, 2, 1);
        assertThat(nesting.classCost()).containsExactly(2, 1, 4);
        assertThat(nesting.constraintCost()).containsExactly(3, 1, 5);
    }

    @Test
    void overlapsAndOtherCostsDoNot() {
        assertThat(of(new double[] {1, 1, 0}, new double[] {0, 1, 1}, new double[] {0, 0, 1})
                        .obstacle()
                        .orElseThrow())
                .contains("c and b share a class");
        assertThat(of(new double[] {1, 1, 0}, new double[] {1, 2, 0}).obstacle().orElseThrow())
                .contains("not in proportion");
    }
}
