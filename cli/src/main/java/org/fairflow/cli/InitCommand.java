package org.fairflow.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.flags.HelpFlag;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Print a commented scenario to start from.",
        footerHeading = "%nExample:%n",
        footer = "  fairflow init access > access.yaml")
final class InitCommand implements Runnable {
    enum Starter {
        LINK,
        ACCESS,
        BACKBONE
    }

    private final Terminal terminal;

    @Parameters(paramLabel = "KIND", arity = "0..1", description = "link (default), access or backbone.")
    private Starter starter = Starter.LINK;

    @Mixin
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private HelpFlag help;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        try (InputStream text = Objects.requireNonNull(
                InitCommand.class.getResourceAsStream("starters/" + Messages.key(starter) + ".yaml"))) {
            terminal.print("# yaml-language-server: $schema=" + SchemaCommand.FILE
                    + "\n# An editor checks this file against the schema that 'fairflow schema > " + SchemaCommand.FILE
                    + "' writes.\n#\n"
                    + new String(text.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
