package org.fairflow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.internal.Messages;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** Writes the shell completion of the archive, when it is built. */
public final class Completion {
    private Completion() {}

    /** Writes the script for bash and zsh to the file that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Terminal silent = new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        CommandLine all = Main.withEveryCommand(silent);
        String script = AutoComplete.bash("fairflow", all);
        // picocli offers constants by their Java names.
        for (CommandLine command : all.getSubcommands().values()) {
            for (ArgSpec argument : command.getCommandSpec().args()) {
                Class<?> type = argument.auxiliaryTypes()[0];
                for (Object value : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
                    Enum<?> constant = (Enum<?>) value;
                    script = script.replace('"' + constant.name() + '"', '"' + Messages.key(constant) + '"');
                }
            }
        }
        Files.writeString(Path.of(arguments[0]), script);
    }
}
