package org.fairflow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.cli.internal.output.Format;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import picocli.AutoComplete;

/** Writes the shell completion of the archive, when it is built. */
public final class Completion {
    private Completion() {}

    /** Writes the script for bash and zsh to the file that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Terminal silent = new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        String script = AutoComplete.bash("fairflow", Main.withEveryCommand(silent));
        // picocli offers constants by their Java names.
        for (Enum<?>[] constants :
                new Enum<?>[][] {Kernel.values(), Metric.values(), Format.values(), InitCommand.Starter.values()}) {
            for (Enum<?> constant : constants) {
                script = script.replace('"' + constant.name() + '"', '"' + Messages.key(constant) + '"');
            }
        }
        Files.writeString(Path.of(arguments[0]), script);
    }
}
