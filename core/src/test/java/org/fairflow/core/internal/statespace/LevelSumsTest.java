package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.statespace.kernel.TileKernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs levels of every shape: one block or many, long pieces or short, with rate limits and a class without load. */
class LevelSumsTest {
    @ParameterizedTest
    @CsvSource({"1, 40", "2, 1200", "3, 200", "4, 60", "6, 22", "9, 12", "14, 7"})
    void kernelsAndThreadsAgreeToTheBitAndEveryFlowIsCounted(int loaded, int depth) {
        SplittableRandom random = new SplittableRandom(loaded);
        double[][] costs = new double[4][loaded + 1];
        for (int l = 0; l < costs.length; l++) {
            int link = l;
            Arrays.setAll(costs[l], i -> i % costs.length == link ? 1 : Math.max(0, random.nextDouble(-1, 1)));
        }
        double[] limits = random.doubles(loaded + 1L, 0.3, 1.5).toArray();
        double[] loads = random.doubles(loaded + 1L, 0.1, 1).toArray();
        loads[loaded / 2] = 0;
        LoadLine line = new LoadLine(new CoupledClasses.Linear(costs, limits), loads);
        try (LevelSums scalar = new LevelSums(line, depth, TileKernels.of(Kernel.SCALAR), 1);
                LevelSums simd = new LevelSums(line, depth, TileKernels.of(Kernel.SIMD), 3)) {
            for (int level = 1; level <= depth; level++) {
                assertThat(simd.growth(level)).isEqualTo(scalar.growth(level));
                double flows = 0;
                for (int i = 0; i <= loaded; i++) {
                    assertThat(simd.slope(level, i)).isEqualTo(scalar.slope(level, i));
                    flows += line.boundary[i] * scalar.slope(level, i);
                }
                assertClose(flows, level * scalar.growth(level), 1e-12);
            }
        }
    }
}
