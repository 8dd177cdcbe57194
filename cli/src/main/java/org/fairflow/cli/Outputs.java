package org.fairflow.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.AtomicFile;
import org.fairflow.engine.internal.text.BrokenPipe;
import org.fairflow.engine.internal.text.OutputPath;
import org.fairflow.engine.internal.text.TextFile;

/** Writes the files of a command, but never over one that it needs. */
final class Outputs {
    private Outputs() {}

    static void checkNotInput(Path output, Path input) {
        if (Files.isRegularFile(output) && areSame(output, input)) {
            throw new InvalidInputException(output + ": the output would replace an input; write elsewhere");
        }
    }

    static void write(Path file, AtomicFile.Content content) {
        try {
            AtomicFile.write(file, content);
        } catch (IOException e) {
            if (!BrokenPipe.caused(e)) {
                throw new UncheckedIOException(file + ": cannot write: " + TextFile.reason(e) + "; write elsewhere", e);
            }
        }
    }

    /** Returns whether two paths, which need not exist yet, lead to one file. */
    static boolean areSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return OutputPath.follow(one)
                    .toAbsolutePath()
                    .normalize()
                    .equals(OutputPath.follow(other).toAbsolutePath().normalize());
        }
    }
}
