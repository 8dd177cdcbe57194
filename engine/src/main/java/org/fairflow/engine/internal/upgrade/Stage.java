package org.fairflow.engine.internal.upgrade;

import java.util.List;
import java.util.stream.IntStream;

/** The level of each link in one year. */
record Stage(int year, List<Integer> levels) {
    static Stage of(int year, int[] levels) {
        return new Stage(year, IntStream.of(levels).boxed().toList());
    }

    int[] array() {
        return levels.stream().mapToInt(level -> level).toArray();
    }
}
