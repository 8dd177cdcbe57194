package org.fairflow.engine.internal.sweep.points;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/** Reads every file that a varied value names, so that the scenario can be sent where those files are not. */
public final class NamedFiles {
    private NamedFiles() {}

    public static void read(Grid grid) {
        IntStream.of(grid.applied()).filter(grid::holdsWords).forEach(parameter -> read(grid, parameter));
    }

    private static void read(Grid grid, int parameter) {
        Points one = new Points(grid.parameters(), 1);
        Set<String> seen = new HashSet<>();
        try (Grid.Cursor cursor = grid.new Cursor()) {
            for (long step = 0; step < grid.steps(parameter); step++) {
                cursor.fill(one, step * grid.stride(parameter), 1);
                String value = grid.parameters().get(parameter).path() + one.word(0, parameter);
                if (value.toLowerCase(Locale.ROOT).contains("file") && seen.add(value)) {
                    try {
                        grid.modelAt(one, 0);
                    } catch (InvalidInputException | LimitException e) {
                        // The point is reported as failed when its turn comes.
                    }
                }
            }
        }
    }
}
