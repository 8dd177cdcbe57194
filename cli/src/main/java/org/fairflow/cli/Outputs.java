package org.fairflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.InvalidInputException;

/** Keeps a command from writing over a file that it needs. */
final class Outputs {
    private Outputs() {}

    static void checkNotInput(Path output, Path input) {
        if (Files.isRegularFile(output) && areSame(output, input)) {
            throw new InvalidInputException(output + ": the output would replace an input; write elsewhere");
        }
    }

    /** Returns whether two paths, which need not exist yet, lead to one file. */
    static boolean areSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }
}
