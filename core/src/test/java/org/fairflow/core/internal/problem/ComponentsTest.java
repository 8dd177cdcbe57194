package org.fairflow.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComponentsTest {
    @Test
    void itemsAreTogetherExactlyWhenAChainOfResourcesJoinsThem() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 200; trial++) {
            int[][] uses = new int[12][];
            Arrays.setAll(uses, i -> random.ints(random.nextInt(3), 0, 14).toArray());
            int[] labels = IntStream.range(0, uses.length).toArray();
            for (int step = 0; step < 12 * 12 * 12; step++) {
                int[] one = uses[step % 12];
                if (Arrays.stream(uses[step / 12 % 12])
                        .anyMatch(r -> Arrays.stream(one).anyMatch(s -> s == r))) {
                    labels[step % 12] = Math.min(labels[step % 12], labels[step / 12 % 12]);
                }
            }
            int[][] expected = Arrays.stream(labels)
                    .distinct()
                    .mapToObj(label -> IntStream.range(0, 12)
                            .filter(i -> labels[i] == label)
                            .toArray())
                    .toArray(int[][]::new);
            assertThat(Components.of(12, 14, i -> uses[i])).containsExactly(expected);
        }
    }
}
