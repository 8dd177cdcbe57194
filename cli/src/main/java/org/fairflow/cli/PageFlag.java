package org.fairflow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The page that a command writes beside its usual output. */
final class PageFlag {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "HTML",
            description = "Also write a page to hand on, to this .html file.")
    private @Nullable Path output;

    /** Refuses a file that could not be written, before the work starts. */
    void check(Path input) {
        if (output == null) {
            return;
        }
        if (!output.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
            throw new InvalidInputException(
                    "-o",
                    "this writes a page, so end " + output
                            + " in .html; for data use --format csv or json, and redirect the output");
        }
        Outputs.checkNotInput(output, input);
        AtomicFile.target(output);
    }

    void write(Supplier<String> html) {
        if (output != null) {
            String page = html.get();
            Outputs.write(AtomicFile.target(output), draft -> Files.writeString(draft, page));
        }
    }
}
